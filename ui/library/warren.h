/* libwarren: generate and playtest tile levels from a game or a tool.
 *
 *     cc game.c $(pkg-config --cflags --libs warren)
 *
 * Separate levels may be used from separate threads at once; one level, from one thread at a time.
 * Places count from 1,1 at the top left. A string that a function returns belongs to the level, and
 * holds until the next call that is given that level without `const`.
 *
 * If memory is refused, a call gives WARREN_GAVE_UP or NULL, with the level unchanged and nothing
 * leaked. The library starts no threads. */
#ifndef WARREN_H
#define WARREN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct warren_level warren_level;

/* The same as the program's exit codes. For all but the first, warren_message() says more. */
typedef enum {
    WARREN_OK,
    WARREN_NO,        /* the level has an error, or the request is proved impossible */
    WARREN_BAD_INPUT, /* nothing has changed */
    WARREN_GAVE_UP
} warren_status;

const char *warren_version(void);

/* A 10x10 dungeon with every tile free and the default rules; NULL if there is no memory. */
warren_level *warren_new(void);
void warren_free(warren_level *level);

/* These say how later calls of warren_load() and warren_read() are to read; NULL takes that back.
 * `legend` is a bundled one or a file. `name` picks one of a file's levels, and may be a number. */
warren_status warren_legend(warren_level *level, const char *legend);
warren_status warren_pick(warren_level *level, const char *name);

/* These replace the level with one from a file, or from its bytes, in any format. A plain grid with
 * free tiles is a sketch to fill, and one without them a hand-made level. */
warren_status warren_load(warren_level *level, const char *path);
warren_status warren_read(warren_level *level, const void *bytes, size_t size);

/* Applies one header line of a .warren file: "size 32x20", "preset keys", "rule min-leg 12". */
warren_status warren_set(warren_level *level, const char *line);

/* `tile` is a glyph or a name; "?" frees the place. */
warren_status warren_pin(warren_level *level, int x, int y, const char *tile);

/* Each gives up after `seconds`, or never for 0. */
warren_status warren_generate(warren_level *level, uint64_t seed, double seconds);
warren_status warren_check(warren_level *level, double seconds);

/* With 1, the call that is under way and all later ones give up, until it is called with 0. This
 * alone may be called from another thread, or from a signal handler. */
void warren_cancel(warren_level *level, int cancelled);

int warren_width(const warren_level *level);
int warren_height(const warren_level *level);

/* The name of a tile, such as "wall" or "free"; NULL outside the map. */
const char *warren_tile(const warren_level *level, int x, int y);

/* The level in a text format: "grid", "json", "warren" and so on. NULL if there is no such one. */
const char *warren_write(warren_level *level, const char *format);

/* The last warren_check()'s findings, as `warren check --json` has them; NULL if the level has
 * changed since. */
const char *warren_report(const warren_level *level);

/* What was wrong: the input's fault, the conflict, or the first error. "" after WARREN_OK. */
const char *warren_message(const warren_level *level);

/* ---- Playing, by the very rules that warren_check() goes by ---- */

typedef struct {
    int x, y;
} warren_place;

/* Later releases may add members at the end. */
typedef struct {
    warren_place at;
    int won;
    const char *moves;           /* all so far */
    const warren_place *entered; /* the tiles that the last step went over, in order */
    const warren_place *used;    /* those that have been picked up, opened, filled or crumbled */
    const warren_place *blocks;
    int entered_count, used_count, block_count;
} warren_state;

/* A move is N, E, S or W; with `moves 8`, also 7, 9, 1 or 3, as on a keypad. The first plays
 * `moves` from the start, so "" begins anew and a shorter string undoes. The second makes one more.
 * For a move that can't be made, or that loses, they give WARREN_NO, and the play stays as it was.
 */
warren_status warren_play(warren_level *level, const char *moves);
warren_status warren_step(warren_level *level, char move);

/* NULL until a play has begun, and again once the level changes. It holds as long as a string does.
 */
const warren_state *warren_play_state(const warren_level *level);
int warren_held(const warren_level *level, const char *item);

/* Sets the fewest steps that are left to a win, or gives WARREN_NO if the player is stuck for good.
 */
warren_status warren_outlook(warren_level *level, double seconds, int *steps);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
