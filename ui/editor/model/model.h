/* The editor without a terminal. Keys and clicks go in; the view reads what comes of them. */
#ifndef UI_EDITOR_MODEL_MODEL_H
#define UI_EDITOR_MODEL_MODEL_H

#include "src/load.h"
#include "ui/editor/model/history.h"
#include "ui/editor/model/keys.h"
#include "ui/editor/model/task.h"
#include "ui/editor/rects.h"

/* Each is a bit, so that an action can name the modes that it works in. */
typedef enum {
    MODE_MAP = 1 << 0,
    MODE_RULES = 1 << 1,
    MODE_TOOL = 1 << 2,     /* a shape or a stamp is being previewed */
    MODE_PROPOSAL = 1 << 3, /* a fix is */
    MODE_MISS = 1 << 4,     /* the nearest that a fill got */
    MODE_PLAY = 1 << 5,
    MODE_GALLERY = 1 << 6,
    MODE_HELP = 1 << 7,
    MODE_NOTES = 1 << 8,
    MODE_PALETTE = 1 << 9, /* in this and the next, letters narrow a list */
    MODE_RULE_SEARCH = 1 << 10,
    MODE_QUESTION = 1 << 11,
    MODE_GLYPH = 1 << 12, /* the next key is a tile, whatever else it means */
    MODE_PROMPT = 1 << 13,
} Mode;

enum {
    MODES_EDITING = MODE_MAP | MODE_RULES,
    MODES_SEARCHING = MODE_PALETTE | MODE_RULE_SEARCH,
    MODES_IN_RULES = MODE_RULES | MODE_RULE_SEARCH,
    MODES_READING = MODE_HELP | MODE_NOTES,
};

typedef enum { TOOL_LINE, TOOL_RECTANGLE, TOOL_BLOCK, TOOL_FLOOD, TOOL_PASTE } Tool;

/* What a flood fill covers: all within an outline of pins, or the tiles like the cursor's. */
typedef enum { FLOOD_EITHER, FLOOD_OUTLINE, FLOOD_ALIKE } Flood;

typedef enum {
    OVERLAY_NONE,
    OVERLAY_ROUTE,
    OVERLAY_DISTANCE,
    OVERLAY_UNREACHABLE,
    OVERLAY_FORCED,
    OVERLAY_ZONES,
    OVERLAYS
} Overlay;

/* Ends with NULL. */
extern const char *const OVERLAY_NAMES[];

typedef enum {
    ASK_QUIT,
    ASK_OVERWRITE,
    ASK_OPEN,
    ASK_LEVEL,
    ASK_RECOVER,
    ASK_REDRAW,
    ASK_PATTERN
} Question;

typedef struct {
    char *path;      /* NULL until it has a name */
    bool imported;   /* it is not a .warren file, and has not been overwritten by consent */
    bool hand_made;  /* it was imported with walls that nobody has agreed to redraw */
    bool from_shell; /* it is the file of the command line, whose options apply to all its levels */
    uint64_t version;  /* of the file that the work is based on; see file_version() */
    char *recovery;    /* our recovery file, once there is one */
    int lock;          /* held while that is so, to tell others that we live */
    double recover_at; /* when it is next due; 0 if it is up to date */
} Document;

/* What has been asked of the solver. */
typedef struct {
    TaskKind kind;
    Request request;
    bool amends;    /* the result joins the last step */
    bool opening;   /* it is no edit at all */
    bool announces; /* it redraws a hand-made level, and says so */
} Wish;

typedef struct {
    ProposalList list;
    int shown;
    Aim aim;
    char *warning; /* the code of the one that they fix; NULL for errors */
    bool more_due; /* others are still to be looked for */
    bool step_due; /* and the designer is waiting for the next */
} Proposals;

typedef struct {
    SuggestionList list;
    int choice;
    int columns;     /* as the view last laid it out */
    Grid model;      /* what they are variations of; no cells for fresh fills */
    Grid next_model; /* of those that are being made */
    Request request; /* that they answer */
    int percent;     /* how much of that each may change */
} Gallery;

/* A rule that refuses what was just painted, which Enter turns off. */
typedef struct {
    bool watching; /* the playtester has yet to see the stroke */
    bool probe_due;
    Rect stroke;
    int rule;      /* or NO_RULE */
    bool is_final; /* no map at all keeps both it and the pins */
} Objection;

typedef struct {
    Text moves;
    Walk walk;
    double moved_at;    /* when the last move's ride or push began to be shown */
    Point from, pushed; /* where that move began, and left a block */
    bool has_pushed;
} Playing;

typedef struct {
    const Loader *loader;
    double time_limit;
    Level level;
    History history;
    Document document;
    Mode mode, mode_before; /* a page, a question and the prompt go back to `mode_before` */
    bool quit, play_only;

    Point cursor, anchor; /* the anchor is the other end of the selection or the shape */
    bool selecting, stroking, stroke_recorded;
    TileId brush;
    Tool tool;
    Flood flood;
    Grid clipboard;
    Grid preview; /* in MODE_TOOL and MODE_PROPOSAL: what would change; other cells are free */
    bool live;

    /* What is shown. The view keeps `zoom` and `page_row` within what there is to see. */
    Overlay overlay;
    int zoom; /* 0 is the closest */
    bool panels_hidden;
    int rule_row, flaw, page_row, palette_row;
    int palette_height;  /* of a column, as the view last laid it out */
    RuleList rules_seen; /* those that have been on, which keep their place in the panel */
    Text search;

    /* Work for the solver. Any change makes a new ticket, and so all tasks in hand stale. */
    int ticket;
    Wish wish;
    bool check_due, breaches_due, force_due, outlook_due;
    VEC(uint64_t) seeds;
    int seed_index;

    /* What it has said. */
    Report report;
    Account last_account; /* stands in until the next report, so that the screen keeps still */
    char *report_trouble; /* why there is no report */
    Conflict conflict;
    TaskKind refused; /* what it is the answer to */
    Miss miss;
    Objection objection;
    Proposals proposals;
    Gallery gallery;
    Grid forced, before_live;
    double flash_until, solved_in;
    Playing playing;

    Text message;
    bool alarm; /* the message is bad news */
    Question question;
    char *subject;  /* the path or name that the question is about; what the prompt begins with */
    Wish postponed; /* the fill that it is about */
    enum { THEN_STAY, THEN_QUIT, THEN_LEAVE_LEVEL } after_save;
    int next_level; /* of the file, from 1, to leave this one for */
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
const Account *editor_account(const Editor *editor);
int editor_pin_count(const Editor *editor);
void editor_enter(Editor *editor, Mode mode);
void editor_ask(Editor *editor, Question question, const char *subject);
void editor_prompt(Editor *editor, const char *start);

/* ---- bindings.c and questions.c ---- */

void editor_key(Editor *editor, Glyph key);
void editor_answer(Editor *editor, Glyph key);

/* ---- paint.c, tools.c, flood.c and clipboard.c ---- */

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

/* Which flood it is at the cursor; never FLOOD_EITHER. */
Flood flood_kind(const Editor *editor);
void flood_preview(Editor *editor);

void clipboard_copy(Editor *editor);

typedef enum { TURN_CLOCKWISE, MIRROR_SIDEWAYS, MIRROR_UPRIGHT } Transform;
void clipboard_transform(Editor *editor, int transform);

/* Text that the terminal has pasted: a stamp, or a word to search for; never keys. */
void editor_paste(Editor *editor, const char *text);

/* ---- palette.c ---- */

typedef struct {
    const char *name;
    int tile; /* -1 for a stock tile that has yet to join the level */
    Colour colour;
    Glyph key;    /* that paints it, or 0 */
    bool escaped; /* the key is a command too, and needs a backslash first */
} Swatch;

typedef VEC(Swatch) SwatchList;

/* The tiles that the design uses come first. In MODE_PALETTE, only those that the search finds. */
SwatchList palette_swatches(const Editor *editor);

/* Adds what the tile does, as a `tile` line has it. */
void swatch_describe(const Editor *editor, const Swatch *swatch, Text *out);

/* The tile that a glyph stands for, or -1. A stock tile joins the level for it. */
int palette_tile_for(Editor *editor, Glyph glyph);

/* Takes a tile's name, glyph or number as the brush. */
bool palette_choose(Editor *editor, const char *word, Job *job);
void palette_take(Editor *editor, int index);
void palette_step(Editor *editor, int direction);
void palette_move(Editor *editor, int rows);

/* Whether `text` has the words being searched for in it, in any case. */
bool search_finds(const Editor *editor, const char *text);

/* ---- rule_panel.c and objection.c ---- */

typedef struct {
    Rule rule;
    int index; /* among the level's rules, or NO_RULE for an example */
} RuleRow;

/* The rules in use, and then the others, which are folded behind one line until the cursor gets
 * there. During a search, only those that it finds. */
typedef struct {
    VEC(RuleRow) rows;
    int in_use;
} RuleRows;

RuleRows rule_panel_rows(const Editor *editor);
void rule_panel_move(Editor *editor, int rows);
void rule_panel_go_to(Editor *editor, const Rule *rule);
void rule_panel_end_search(Editor *editor);

typedef enum { RULE_LESS = -1, RULE_TOGGLE, RULE_MORE, RULE_OFF, RULE_EDIT } RuleChange;
void rule_panel_change(Editor *editor, int change);

/* Records a stroke, and watches for a rule that objects to it. */
bool objection_watch(Editor *editor, Rect stroke, bool amend);
void objection_from_report(Editor *editor);
void objection_from_conflict(Editor *editor, const Conflict *conflict);
void objection_overrule(Editor *editor);

/* ---- solving.c and answers.c ---- */

/* Asks for a fill. If it would redraw a hand-made level, the designer is asked first. */
void solve_with_seed(Editor *editor, uint64_t seed);
void solve_step_seed(Editor *editor, int direction); /* past the last one seen, a fresh seed */
void solve_wish(Editor *editor, Wish wish);
void solve_live(Editor *editor);
Request solve_request(const Editor *editor, uint64_t seed); /* for the selection, if any */

/* Makes the task that is most due; false if there is none. */
bool editor_next_task(const Editor *editor, Task *task);

/* Takes in the result unless it is stale, and frees the task. */
void editor_finish_task(Editor *editor, Task *task);

/* Makes `map` the level's, as the answer to the last wish. */
void editor_take_map(Editor *editor, const Grid *map, uint64_t seed);
void miss_accept(Editor *editor);

/* ---- flaws.c and proposals.c ---- */

/* Goes to the next or previous member of the conflict, or else flaw. */
void show_next_problem(Editor *editor, int direction);
void show_flaw(Editor *editor, int index);

/* Whether `f` has a chance with the flaws that there are. */
bool proposals_are_possible(const Editor *editor);
void proposals_ask(Editor *editor);
void proposals_receive(Editor *editor, Task *task);
void proposals_step(Editor *editor, int direction);
void proposal_take(Editor *editor);
void proposals_free(Proposals *proposals);

/* ---- gallery.c ---- */

void gallery_ask(Editor *editor);

/* Asks for variations of the map or of the chosen suggestion; with a `turn` of the dial, for more
 * or less different ones of the same model. */
void gallery_vary(Editor *editor, int turn);
void gallery_receive(Editor *editor, Task *task);
void gallery_take(Editor *editor, int index);

/* ---- playing.c ---- */

void play_begin(Editor *editor);
void play_move(Editor *editor, Move move);
void play_take_back(Editor *editor, int steps);

/* How many tiles of the last move's ride are shown by now; and when that next changes, or 0. */
int play_ride_shown(const Playing *playing, double now);
double play_next_frame(const Playing *playing, double now);

/* ---- files.c and recovery.c ---- */

/* With NULL, to the document's own file. Without `force` it may ask first. */
void file_save(Editor *editor, const char *path, bool force);
void file_open(Editor *editor, const char *path, bool force);

/* Opens level `number` of a file, from 1, with no question asked. */
bool file_load(Editor *editor, const char *path, int number, Job *job);

/* Goes to another level of the document's file. */
void file_go_to_level(Editor *editor, int number, bool force);
bool file_find_level(const Editor *editor, const char *name, int *number, Job *job);

/* A hash of what the file holds now, since dates can lie either way; 0 if there is no such file. */
uint64_t file_version(const char *path);

/* Makes `path`, as it is on disk now, the document's file. */
void file_attach(Editor *editor, const char *path);
void editor_quit(Editor *editor, bool force);

/* A file in the folder for what is kept between runs, which is made if need be; or NULL. */
char *state_path(const char *name);
void recovery_write(Editor *editor);
void recovery_discard(Editor *editor);
void recovery_offer(Editor *editor);
void recovery_answer(Editor *editor, bool wanted);

/* ---- commands.c and completion.c ---- */

void command_run(Editor *editor, const char *line);
bool command_takes_path(const char *name);

/* Adds a "usage\thelp" line for each command. */
void commands_describe(const Editor *editor, StringList *lines);

/* Adds the words that could follow `before`. False where a path should follow. */
bool command_complete(const Editor *editor, const char *before, StringList *words);

#endif
