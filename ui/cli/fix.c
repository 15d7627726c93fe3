#include "src/stock.h"
#include "ui/cli/cli.h"
#include "ui/fix_words.h"

static void list_changes(const Level *level, const Fix *fix, TileMask movable, Text *out) {
    VEC_EACH (const Change, change, &fix->solution.changes) {
        if (!describe_change(level, fix, change, movable, false, out))
            continue;
        text_add(out, change->reason ? "; otherwise " : "");
        text_add_printable(out, change->reason ? change->reason : "");
        text_add_char(out, '\n');
    }
    int count = fix->solution.changes.count;
    if (count == 0)
        text_add(out, "nothing to fix: the level has no errors\n");
    else
        text_printf(out, "%d tile%s changed", count, plural(count));
}

static void report_fix(const Level *level, const FixRequest *request, const FixList *fixes,
                       int index) {
    const Fix *fix = &fixes->items[index];
    Text lines = {0};
    if (request->count > 1 && fix->solution.changes.count)
        text_printf(&lines, "fix %d:\n", index + 1);
    list_changes(level, fix, request->movable, &lines);
    if (fix->solution.changes.count) {
        text_add(&lines, fix->size > fixes->items[0].size ? ""
                         : !fix->solution.proved          ? ", the fewest found; not proved least"
                         : fix->size < fix->solution.changes.count
                             ? ", the fewest if a move counts as one"
                             : ", proved to be the fewest");
        text_add(&lines, fix->drawback ? "\nbut " : "");
        text_add_printable(&lines, fix->drawback ? fix->drawback : "");
        text_add_char(&lines, '\n');
    }
    fputs(lines.data, stderr);
    text_free(&lines);
}

static void add_briefly(const Level *level, const Fix *fix, TileMask movable, Text *out) {
    enum { LISTED_MAX = 6 };
    if (fix->size > LISTED_MAX) {
        text_printf(out, "%d changes", fix->size);
        return;
    }
    int listed = 0;
    VEC_EACH (const Change, change, &fix->solution.changes) {
        Text words = {0};
        if (describe_change(level, fix, change, movable, false, &words))
            text_printf(out, "%s%s", listed++ ? "; " : "", words.data);
        text_free(&words);
    }
}

static void offer_clean_fix(const Level *level, const FixRequest *request, const Fix *fix,
                            Job *job) {
    Text words = {0};
    add_briefly(level, fix, request->movable, &words);
    job_note(job, "another fix is clean (%s); `--count %d` writes it too", words.data,
             request->count + 1);
    text_free(&words);
}

/* Says so if a key or the like could be moved for a clean fix. */
static void offer_move(const Level *level, FixRequest request, Job *job) {
    Job quiet = job_within(job);
    Report report = {0};
    Fixes fixes = {0};
    if (solver_check(level, (CheckOptions){.distances = true}, &report, &quiet) == OUTCOME_OK)
        request.movable = solver_worth_moving(level, &report);
    request.count = 1;
    request.hasty = true;
    const Fix *clean = NULL;
    if (mask_any(request.movable) && solver_fixes(level, &request, &fixes, &quiet) == OUTCOME_OK)
        clean = fixes_first_clean(&fixes.list);
    TileMask moved = clean ? fix_tiles(clean) & request.movable : NO_TILES;
    Text options = {0}, words = {0};
    MASK_EACH (tile, moved)
        text_printf(&options, "%s--move %s", options.length ? " " : "",
                    tileset_name(&level->tiles, tile));
    if (clean && mask_any(moved)) {
        add_briefly(level, clean, request.movable, &words);
        job_note(job, "with `%s` there is a clean fix (%s)", options.data, words.data);
    }
    text_free(&options);
    text_free(&words);
    fixes_free(&fixes);
    report_free(&report);
    job_free(&quiet);
}

static Outcome write_fixes(const Invocation *invocation, const Level *level,
                           const FixRequest *request, const FixList *fixes, Job *job) {
    int count = int_min(fixes->count, request->count);
    Text stream = {0};
    Outcome outcome = OUTCOME_OK;
    console_report(job, outcome);
    for (int i = 0; outcome == OUTCOME_OK && i < count; i++) {
        Level fixed = level_copy(level);
        fix_apply(&fixed, &fixes->items[i].solution.map, request->movable);
        report_fix(level, request, fixes, i);
        outcome =
            output_numbered(invocation, &fixed, &fixes->items[i].solution, i + 1, &stream, job);
        level_free(&fixed);
    }
    if (outcome == OUTCOME_OK && stream.length)
        outcome = job_outcome(job, output_flush(invocation, &stream, job));
    text_free(&stream);
    if (count < request->count && fixes->items[0].solution.changes.count)
        job_note(job, "only %d %s found", count, count == 1 ? "fix was" : "fixes were");
    if (count < fixes->count)
        offer_clean_fix(level, request, &fixes->items[count], job);
    return outcome;
}

static Outcome fix_level(const Invocation *invocation, Level *level, Job *job) {
    FixRequest request = {.count = invocation->count, .all_warnings = invocation->warnings};
    VEC_EACH (char *const, name, &invocation->movable) {
        TileId tile = 0;
        if (!stock_parse(&level->tiles, *name, &tile, job) ||
            !(tile != TILE_FREE || job_fail(job, "a free tile is not one to move"))) {
            job_locate(job, "--move", 0, 0);
            return OUTCOME_ERROR;
        }
        request.movable |= mask_of(tile);
    }
    Fixes fixes = {0};
    Outcome outcome = solver_fixes(level, &request, &fixes, job);
    if (outcome == OUTCOME_OK)
        outcome = write_fixes(invocation, level, &request, &fixes.list, job);
    else
        outcome = output_failure(invocation, level, outcome, &fixes.failure, job);
    if (outcome != OUTCOME_ERROR && !mask_any(request.movable) && !fixes_first_clean(&fixes.list))
        offer_move(level, request, job);
    fixes_free(&fixes);
    return outcome;
}

static Outcome run(const Invocation *invocation, Job *job) {
    Level level;
    Outcome outcome = output_begin(invocation, &level, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    outcome = fix_level(invocation, &level, job);
    level_free(&level);
    return outcome;
}

const Command FIX_COMMAND = {
    .name = "fix",
    .operands = "FILE",
    .summary = "removes the errors by changing the fewest tiles",
    .examples = "  warren fix level.txt -o level.txt\n"
                "  warren fix level.txt --rule 'min-leg 12' --rule connected\n"
                "  warren fix level.txt --move key --count 3\n",
    .least_files = 1,
    .most_files = 1,
    .takes = TAKES_OUTPUT | TAKES_COUNT | TAKES_MOVE,
    .purpose = PURPOSE_INSPECT,
    .run = run,
};
