/* The editor's model with no terminal. */
#include "src/base/file.h"
#include "src/base/random.h"
#include "src/save.h"
#include "tests/support/support.h"
#include "ui/editor/worker.h"

#include <unistd.h>

static const Loader LOADER = {.catalog = KINDS, .purpose = PURPOSE_EDIT};

static void settle(Editor *editor) {
    for (Task task; editor_next_task(editor, &task); editor_finish_task(editor, &task))
        task_run(&task);
}

static void type(Editor *editor, const char *keys) {
    for (; *keys; keys++) {
        editor_key(editor, (Glyph)*keys);
        settle(editor);
    }
}

static void open_editor(Editor *editor, const char *header, const char *rows) {
    Level level = test_level(header);
    if (rows)
        test_set_map(&level, rows);
    editor_init(editor, &LOADER, level, 60);
    if (!rows)
        solve_with_seed(editor, 1);
    editor->wish.opening = !rows;
    settle(editor);
}

static void assert_map(const Editor *editor, const char *expected) {
    char *rows = test_rows(&editor->level, &editor->level.map);
    assert_string_equal(rows, expected);
    free(rows);
}

static char *saved(const Editor *editor) {
    Text text = {0};
    Job job = {0};
    assert_true(save_to_text(&editor->level, save_format("warren", NULL, &job), &(Annotations){0},
                             NULL, &text, &job));
    job_free(&job);
    return text.data;
}

static void act_at_random(Editor *editor, Random *random) {
    static const char KEYS[] =
        "hjklhjklhjklW.W.GAKD  pxxgvv/OHFYPZ|_\n\n\x1b\x1b\t+-iu[]nofzJt)ff&;,IRy\n";
    static const char *const LINES[] = {
        "size 12x9", "size 8x11",    "preset bare", "rule walls 40..", "tile ~ water needs fins",
        "kind maze", "kind dungeon", "nonsense"};
    if (random_percent(random, 6) && editor->mode == MODE_MAP)
        command_run(editor, LINES[random_below(random, LENGTH(LINES))]);
    else
        editor_key(editor, (Glyph)KEYS[random_below(random, LENGTH(KEYS) - 1)]);
}

static void assert_undoes_and_redoes(Editor *editor, char *first) {
    char *last = saved(editor);
    int steps = editor->history.done;
    for (int i = 0; i < steps; i++)
        editor_travel(editor, -1);
    char *undone = saved(editor);
    assert_string_equal(undone, first);
    assert_false(history_is_modified(&editor->history));
    for (int i = 0; i < steps; i++)
        editor_travel(editor, 1);
    char *redone = saved(editor);
    assert_string_equal(redone, last);
    char *all[] = {first, last, undone, redone};
    for (int i = 0; i < LENGTH(all); i++)
        free(all[i]);
}

/* Keys come while tasks are running, and so many are cancelled. */
static void any_run_of_actions_undoes_to_the_start_and_redoes_to_the_end(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(30); seed++) {
        Random random = random_seeded(seed);
        Editor editor;
        Worker worker;
        open_editor(&editor, "preset default; size 12x12", NULL);
        assert_true(worker_init(&worker, &(Job){0}));
        char *first = saved(&editor);
        for (int i = 0; i < 150; i++) {
            act_at_random(&editor, &random);
            worker_serve(&worker, &editor, random_percent(&random, 70) ? 0.003 : 0);
        }
        worker_free(&worker);
        assert_undoes_and_redoes(&editor, first);
        editor_free(&editor);
    }
}

static void tools_paint_what_they_preview(void **state) {
    (void)state;
    Editor editor;
    open_editor(&editor, "", "...../...../...../.....");
    type(&editor, "Ollljj");
    assert_int_equal(grid_count(&editor.preview, TILE_WALL), 10);
    type(&editor, "\nhkF$\n");
    assert_map(&editor, "WWWW./W$$W./WWWW./.....");
    type(&editor, "uukhh>lWvhYjjjPZ\x1bkP\n");
    assert_map(&editor, ">W.../...../v..../W....");
    type(&editor, "lSllS");
    assert_map(&editor, ">W.../...../v..S./W....");
    editor_free(&editor);
}

static void a_fill_in_a_selection_lets_faults_outside_be(void **state) {
    (void)state;
    Editor editor;
    open_editor(&editor, "preset default; size 24x24", NULL);
    command_run(&editor, "rule count treasure 1 in 1,1..3,3");
    for (int y = 20; y < 23; y++)
        for (int x = 1; x < 4; x++)
            level_pin(&editor.level, (Point){x, y}, x == 2 && y == 21 ? TILE_WALL : TILE_FLOOR);
    grid_fill(&editor.level.pins, TILE_FREE);
    editor_commit(&editor, false);
    Grid before = grid_copy(&editor.level.map);
    command_run(&editor, "goto 9,5");
    type(&editor, "vlllllllllllljjjjjjjjjjg");
    assert_null(editor.conflict.advice);
    assert_true(grid_difference(&before, &editor.level.map) > 0);
    for (int cell = 0; cell < grid_area(&before); cell++)
        assert_true(rect_contains(editor_selection(&editor), grid_point(&before, cell)) ||
                    before.cells[cell] == editor.level.map.cells[cell]);
    grid_free(&before);
    editor_free(&editor);
}

static void live_mode_keeps_the_level_sound_and_changes_little(void **state) {
    (void)state;
    Editor editor;
    Random random = random_seeded(1);
    open_editor(&editor, "preset default; size 32x32", NULL);
    type(&editor, "i");
    int changed = 0;
    for (int stroke = 0; stroke < 40; stroke++) {
        Grid before = grid_copy(&editor.level.map);
        editor_move_to(&editor, grid_point(&before, random_between(&random, 66, 950)));
        type(&editor, grid_get(&before, editor.cursor) == TILE_WALL ? "." : "W");
        assert_int_equal(report_count(&editor.report, SEVERITY_ERROR), 0);
        changed += grid_difference(&before, &editor.level.map);
        type(&editor, "u");
        assert_true(grid_equal(&before, &editor.level.map));
        grid_free(&before);
    }
    assert_in_range(changed, 40, 40 * 12);
    editor_free(&editor);
}

static void seeds_and_suggestions_can_be_gone_back_to(void **state) {
    (void)state;
    Editor editor;
    open_editor(&editor, "preset default; size 16x16", NULL);
    Grid first = grid_copy(&editor.level.map);
    type(&editor, "g[");
    assert_true(grid_equal(&first, &editor.level.map));
    type(&editor, "z");
    assert_int_equal(editor.gallery.list.count, SUGGESTIONS_MAX);
    grid_replace(&first, grid_copy(&editor.gallery.list.items[2].map));
    type(&editor, "3[]");
    assert_true(grid_equal(&first, &editor.level.map));
    grid_free(&first);
    editor_free(&editor);
}

static void a_ride_is_shown_a_tile_at_a_time_and_a_push_in_two_frames(void **state) {
    (void)state;
    Editor editor;
    open_editor(&editor, "stock ice block", "SIII.X../.......E");
    const Playing *playing = &editor.playing;
    const struct {
        const char *keys;
        int first, last;
    } moves[] = {{"tl", 1, 4}, {"l", 0, 1}};
    for (int i = 0; i < LENGTH(moves); i++) {
        type(&editor, moves[i].keys);
        double now = playing->moved_at;
        for (int shown = moves[i].first; shown <= moves[i].last; shown++) {
            assert_int_equal(play_ride_shown(playing, now), shown);
            assert_int_equal(play_next_frame(playing, now) > now, shown < moves[i].last);
            now = play_next_frame(playing, now) + 0.001;
        }
    }
    assert_true(playing->has_pushed && point_equal(playing->pushed, (Point){6, 0}));
    editor_free(&editor);
}

/* Whatever glyphs a level takes, and whichever of them are commands. */
static void every_key_in_the_palette_paints_its_tile(void **state) {
    (void)state;
    static const char *const HEADERS[] = {"", "stock all", "tile g goo; tile V vine; tile I idol",
                                          "kind rooms", "kind chromatic"};
    for (int i = 0; i < LENGTH(HEADERS); i++) {
        Editor editor;
        editor_init(&editor, &LOADER, test_level(HEADERS[i]), 60);
        SwatchList swatches = palette_swatches(&editor);
        StringList names = {0};
        VEC_EACH (const Swatch, swatch, &swatches)
            strings_add(&names, swatch->name);
        for (int index = 0; index < names.count; index++) {
            const Swatch *swatch = &swatches.items[index];
            if (swatch->escaped)
                editor_key(&editor, '\\');
            if (!swatch->key)
                continue;
            editor_key(&editor, swatch->key);
            assert_string_equal(tileset_name(&editor.level.tiles, editor.level.pins.cells[0]),
                                names.items[index]);
        }
        strings_free(&names);
        VEC_FREE(&swatches);
        editor_free(&editor);
    }
}

static void one_key_takes_the_nearest_miss_and_its_looser_rules(void **state) {
    (void)state;
    Editor editor;
    Task task;
    open_editor(&editor, "rule playable; rule route 9..", "S??E");
    editor_key(&editor, 'g');
    assert_true(editor_next_task(&editor, &task));
    task.outcome = OUTCOME_GAVE_UP;
    test_set_map(&task.level, "S..E");
    task.solution.miss.map = grid_copy(&task.level.map);
    VEC_PUSH(&task.solution.miss.loosenings, (Loosening){1, mem_string("route 3..")});
    editor_finish_task(&editor, &task);
    assert_int_equal(editor.mode, MODE_MISS);
    assert_map(&editor, "S??E");
    type(&editor, "\n");
    assert_map(&editor, "S..E");
    assert_int_equal(editor.report.flaws.count, 0);
    type(&editor, "u");
    assert_map(&editor, "S??E");
    assert_int_equal(editor.level.rules.items[1].range.min, 9);
    editor_free(&editor);
}

static void no_file_is_overwritten_in_silence(void **state) {
    (void)state;
    char folder[] = "/tmp/warren-test-XXXXXX";
    char *path = string_printf("%s/a.warren", mkdtemp(folder));
    Editor editor;
    open_editor(&editor, "", "S.E");
    type(&editor, "lW");
    file_save(&editor, "/nonexistent/a.warren", false);
    assert_true(editor.alarm && history_is_modified(&editor.history));
    file_save(&editor, path, false);
    assert_false(history_is_modified(&editor.history));
    assert_true(file_write(path, &(Text){"theirs", 6, 0}, &(Job){0}));
    command_run(&editor, "w");
    assert_contains(editor.message.data, "changed on disk");
    type(&editor, "n");
    Text contents = {0};
    assert_true(file_read(path, &contents, &(Job){0}));
    assert_string_equal(contents.data, "theirs");
    text_free(&contents);
    assert_int_equal(unlink(path) + rmdir(folder), 0);
    free(path);
    editor_free(&editor);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(any_run_of_actions_undoes_to_the_start_and_redoes_to_the_end),
                     cmocka_unit_test(tools_paint_what_they_preview),
                     cmocka_unit_test(a_fill_in_a_selection_lets_faults_outside_be),
                     cmocka_unit_test(live_mode_keeps_the_level_sound_and_changes_little),
                     cmocka_unit_test(seeds_and_suggestions_can_be_gone_back_to),
                     cmocka_unit_test(a_ride_is_shown_a_tile_at_a_time_and_a_push_in_two_frames),
                     cmocka_unit_test(every_key_in_the_palette_paints_its_tile),
                     cmocka_unit_test(one_key_takes_the_nearest_miss_and_its_looser_rules),
                     cmocka_unit_test(no_file_is_overwritten_in_silence));
}
