/* What keys do, where that is more than one call of the model. Each has the form of Action.run. */
#ifndef UI_EDITOR_MODEL_ACTIONS_H
#define UI_EDITOR_MODEL_ACTIONS_H

#include "ui/editor/model/model.h"

/* Each takes a Direction, and moves whatever has the focus. */
void act_step(Editor *editor, int way);
void act_stride(Editor *editor, int way);
void act_leap(Editor *editor, int way);

void act_back_out(Editor *editor, int unused);
void act_confirm(Editor *editor, int unused);
void act_switch_mode(Editor *editor, int mode);
void act_erase(Editor *editor, int unused);

void act_paint(Editor *editor, int unused);
void act_pin(Editor *editor, int everything);
void act_free(Editor *editor, int everything);
void act_select(Editor *editor, int everything);
void act_copy(Editor *editor, int unused);
void act_name_pattern(Editor *editor, int unused);

void act_generate(Editor *editor, int unused);
void act_suggest(Editor *editor, int unused);
void act_fix(Editor *editor, int unused);
void act_toggle_live(Editor *editor, int unused);
void act_next_look(Editor *editor, int unused);

void act_overlay(Editor *editor, int overlay); /* for OVERLAYS, the next */
void act_zoom(Editor *editor, int outwards);
void act_toggle_panels(Editor *editor, int unused);

void act_step_level(Editor *editor, int direction);
void act_save(Editor *editor, int unused);
void act_quit(Editor *editor, int unused);

#endif
