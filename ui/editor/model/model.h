/* The editor without a terminal. Keys and clicks go in; the view reads what comes of them. */
#ifndef UI_EDITOR_MODEL_MODEL_H
#define UI_EDITOR_MODEL_MODEL_H

#include "src/load.h"
#include "ui/editor/model/history.h"
#include "ui/editor/model/task.h"

/* Each is a bit, so that an action can name the modes that it works in. */
typedef enum {
    MODE_MAP = 1,
    MODE_RULES = 2,
    MODE_TOOL = 4,     /* a shape or a paste is being previewed */
    MODE_PROPOSAL = 8, /* a fix is */
    MODE_PLAY = 16,
    MODE_GALLERY = 32,
    MODE_HELP = 64,
    MODE_QUESTION = 128,
    MODE_GLYPH = 256, /* the next key is a tile, whatever else it means */
    MODE_PROMPT = 512,
} Mode;

typedef enum { TOOL_LINE, TOOL_RECTANGLE, TOOL_BLOCK, TOOL_FLOOD, TOOL_PASTE } Tool;
typedef enum {
    OVERLAY_NONE,
    OVERLAY_ROUTE,
    OVERLAY_DISTANCE,
    OVERLAY_UNREACHABLE,
    OVERLAY_FORCED,
    OVERLAYS
} Overlay;
typedef enum { ASK_QUIT, ASK_OVERWRITE, ASK_OPEN, ASK_RECOVER } Question;

/* A key is a Glyph, or one of these. */
enum {
    KEY_ESCAPE = 27,
    KEYS_NAMED = 0x110000,
    ARROW_UP = KEYS_NAMED, /* in the order of Direction */
    ARROW_RIGHT,
    ARROW_DOWN,
    ARROW_LEFT,
    PAGE_UP,
    PAGE_DOWN,
    ROW_START,
    ROW_END,
    ERASE_BACK,
    ERASE_HERE,
};
#define CONTROL(letter) ((letter)&0x1F)

typedef struct {
    char *path;        /* NULL until it has a name */
    bool imported;     /* it is not a .warren file, and has not been overwritten by consent */
    uint64_t version;  /* of the file that the work is based on; see file_version() */
    char *recovery;    /* our recovery file, once there is one */
    int lock;          /* held while that is so, to tell others that we live */
    double recover_at; /* when it is next due; 0 if it is up to date */
} Document;

typedef struct {
    const Loader *loader;
    double time_limit;
    Level level;
    History history;
    Document document;
    Mode mode, mode_before; /* help, a question and the prompt go back to `mode_before` */
    bool quit, play_only;

    Point cursor, anchor; /* the anchor is the other end of the selection or the shape */
    bool selecting, stroking, stroke_recorded;
    TileId brush;
    Tool tool;
    Grid clipboard;
    Grid preview; /* in MODE_TOOL and MODE_PROPOSAL: what would change; other cells are free */
    int rule_row, flaw, help_row, choice;
    Overlay overlay;
    bool live;

    /* Work for the solver. Any change makes a new ticket, and so all tasks in hand stale. */
    int ticket;
    TaskKind wanted;
    Request request;
    bool amends, opening; /* the result joins the last step; it is no edit at all */
    bool check_due, breaches_due, force_due, outlook_due;
    VEC(uint64_t) seeds;
    int seed_index;

    /* What it has said. */
    Report report;
    char *report_trouble; /* why there is no report */
    Conflict conflict;
    Solution proposal;
    SuggestionList suggestions;
    Grid forced, before_live;
    double flash_until, solved_in;
    Text moves;
    Walk walk;

    Text message;
    bool alarm; /* the message is bad news */
    Question question;
    char *subject; /* the path that the question is about; what the prompt begins with */
    bool quit_after_save;
} Editor;

/* ---- model.c ---- */

/* Takes over the level. */
void editor_init(Editor *editor, const Loader *loader, Level level, double time_limit);
void editor_free(Editor *editor);

/* Starts afresh on another level, which it takes over. */
void editor_adopt(Editor *editor, Level level);
void editor_say(Editor *editor, const char *format, ...) PRINTF_LIKE(2);
void editor_warn(Editor *editor, const char *format, ...) PRINTF_LIKE(2);

/* Adds the job's notes to the message; or, if it failed, makes its error the message. */
void editor_hear(Editor *editor, const Job *job, bool succeeded);

/* Records what has been done to the level, and says whether anything was. */
bool editor_commit(Editor *editor, bool amend);

/* The same for the designer's own edit, which live mode answers. */
bool editor_edited(Editor *editor, bool amend);
void editor_travel(Editor *editor, int direction);
void editor_move_to(Editor *editor, Point at);
Rect editor_selection(const Editor *editor); /* the cursor's cell if there is none */
void editor_enter(Editor *editor, Mode mode);
void editor_ask(Editor *editor, Question question, const char *subject);
void editor_prompt(Editor *editor, const char *start);

/* ---- paint.c and tools.c ---- */

void paint_selection(Editor *editor, TileId tile);
void paint_glyph(Editor *editor, Glyph glyph);
void paint_pin(Editor *editor, Rect area);
void paint_free(Editor *editor, Rect area);

/* Paints the cells of `shape` that are not free. */
void paint_shape(Editor *editor, const Grid *shape);

/* A drag of the mouse, from the cursor on; all of it is one step. TILE_FREE frees. */
void paint_stroke(Editor *editor, Point to, TileId tile);
PointList line_between(Point from, Point to);

void tool_begin(Editor *editor, int tool);
void tool_preview(Editor *editor);
void tool_apply(Editor *editor);
void clipboard_copy(Editor *editor);

typedef enum { TURN_CLOCKWISE, MIRROR_SIDEWAYS, MIRROR_UPRIGHT } Transform;
void clipboard_transform(Editor *editor, int transform);

/* ---- rule_panel.c ---- */

/* The level's rules, and then an example of each other one that could be switched on. */
RuleList rule_panel_rows(const Editor *editor);
void rule_panel_move(Editor *editor, int rows);

typedef enum { RULE_LESS = -1, RULE_TOGGLE, RULE_MORE, RULE_OFF, RULE_EDIT } RuleChange;
void rule_panel_change(Editor *editor, int change);

/* ---- solving.c ---- */

void solve_with_seed(Editor *editor, uint64_t seed);
void solve_step_seed(Editor *editor, int direction); /* past the last one seen, a fresh seed */
void solve_ask(Editor *editor, int kind);
void solve_live(Editor *editor);

/* Makes the task that is most due; false if there is none. */
bool editor_next_task(const Editor *editor, Task *task);

/* Takes in the result unless it is stale, and frees the task. */
void editor_finish_task(Editor *editor, Task *task);
void proposal_take(Editor *editor);
void suggestion_take(Editor *editor, int index);

/* Goes to the next or previous member of the conflict, or else flaw. */
void show_next_problem(Editor *editor, int direction);
void show_flaw(Editor *editor, int index);

/* ---- playing.c ---- */

void play_begin(Editor *editor);
void play_move(Editor *editor, Direction way);
void play_take_back(Editor *editor, int steps);

/* ---- files.c and recovery.c ---- */

/* With NULL, to the document's own file. Without `force` it may ask first. */
void file_save(Editor *editor, const char *path, bool force);
void file_open(Editor *editor, const char *path, bool force);

/* Opens it with no question asked. */
bool file_load(Editor *editor, const char *path, Job *job);

/* A hash of what the file holds now, since dates can lie either way; 0 if there is no such file. */
uint64_t file_version(const char *path);

/* Makes `path`, as it is on disk now, the document's file. */
void file_attach(Editor *editor, const char *path);
void editor_quit(Editor *editor, bool force);
void editor_answer(Editor *editor, Glyph key);

/* A file in the folder for what is kept between runs, which is made if need be; or NULL. */
char *state_path(const char *name);
void recovery_write(Editor *editor);
void recovery_discard(Editor *editor);
void recovery_offer(Editor *editor);
void recovery_answer(Editor *editor, bool wanted);

/* ---- commands.c ---- */

void command_run(Editor *editor, const char *line);

/* Adds the words that could follow `before`. False where a path should follow. */
bool command_complete(const Editor *editor, const char *before, StringList *words);

/* Adds a "usage\thelp" line for each command. */
void commands_describe(const Editor *editor, StringList *lines);

/* ---- actions.c ---- */

typedef struct {
    const char *name; /* at the prompt; NULL for one that needs none */
    Glyph keys[3];
    int modes;
    void (*run)(Editor *editor, int argument);
    int argument;
    const char *label; /* its keys as help shows them; NULL where the line above covers it */
    const char *help;
    const char *hint; /* for the bottom line, if it deserves a place there */
} Action;

/* Ends with a NULL `run`. */
extern const Action ACTIONS[];

void editor_key(Editor *editor, Glyph key);

#endif
