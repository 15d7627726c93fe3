/* The two full-screen commands. Each leaves the terminal as it found it, and its error in `job`. */
#ifndef UI_EDITOR_EDITOR_H
#define UI_EDITOR_EDITOR_H

#include "src/load.h"

/* Edits `path`, which need not exist yet; with NULL, a fresh level that fits the terminal. Each
 * solve gets `time_limit` seconds. */
Outcome editor_run(const Loader *loader, const char *path, double time_limit, Job *job);

Outcome editor_play(const Loader *loader, const char *path, double time_limit, Job *job);

#endif
