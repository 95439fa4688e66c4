/* The view library: pictures of a bench, and the radio example answering the window's keypad. */

#include <segsim/view.h>

#include "fixture.h"

/* Clicks KD2, at the window's top right, until the radio retunes. Then quits. */
static const char LISTENER[] = "timeout 120 \"$1\" > shown 2> tuned &\n"
                               "radio=$!\n"
                               "window=$(timeout 60 xdotool search --sync --name radio)\n"
                               "for try in $(seq 100); do\n"
                               "    eval \"$(xdotool getwindowgeometry --shell \"$window\")\"\n"
                               "    xdotool mousemove $((X + WIDTH - 147)) $((Y + 126)) click 1\n"
                               "    sleep 0.3\n"
                               "    grep -q 93.5 tuned && break\n"
                               "done\n"
                               "xdotool windowfocus \"$window\" key q\n"
                               "wait $radio || { cat tuned; exit 1; }\n";

static void a_picture_shows_the_last_write(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
    show_time();
    assert_passes(segsim_view_save_png(bench, "bench.png"));

    /* It looked just this far ahead. */
    segsim_bench_delay(bench, 100 * SEGSIM_MS);
    assert_passes(segsim_view_save_png(bench, "later.png"));
    assert_status(shell("cmp bench.png later.png"), 0);

    SEND("\x90");
    assert_passes(segsim_view_save_png(bench, "blank.png"));
    assert_status(shell("cmp bench.png blank.png"), 1);
}

static void without_a_glass_the_matrix_is_pictured(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97981KV, NULL);
    assert_passes(segsim_view_save_png(bench, "dark.png"));
    show_time();
    assert_passes(segsim_view_save_png(bench, "matrix.png"));
    assert_status(shell("cmp dark.png matrix.png"), 1);
}

static void failures_are_explained(void **state)
{
    (void)state;
    assert_fails(segsim_view_open(NULL, NULL), "there is no bench");
    assert_false(segsim_view_is_open(NULL));

    open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
    assert_fails(segsim_view_save_png(bench, "nowhere/a.png"), "nowhere/a.png");
    assert_fails(segsim_view_save_png(bench, NULL), "no path");

    const outcome headless = shell("SDL_VIDEODRIVER=absent '%s'", RADIO_LIVE);
    assert_status(headless, 1);
    assert_contains(headless.err, "window");
}

static void the_radio_answers_the_keypad(void **state)
{
    (void)state;
    write_file("listener.sh", LISTENER);

    assert_status(shell("SDL_VIDEODRIVER=x11 xvfb-run -a -s '-screen 0 1280x900x24' "
                        "sh listener.sh '%s'",
                        RADIO_LIVE),
                  0);
    assert_string_equal(read_file("shown"), "NEWS 93.5\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(a_picture_shows_the_last_write),
        BENCH_TEST(without_a_glass_the_matrix_is_pictured),
        BENCH_TEST(failures_are_explained),
        BENCH_TEST(the_radio_answers_the_keypad),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
