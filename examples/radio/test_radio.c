#include <segsim/cmocka.h>

#include "port_host.h"
#include "radio.h"

/* The chip reports a key 9840 ticks after it goes down: 16.4 ms at 600 kHz. */
enum {
    ONE_REPORT_MS = 20
};

static int power_on(void **state)
{
    (void)state;
    bench = segsim_bench_open(SEGSIM_BU97540KV, GLASS);
    radio_init();
    return 0;
}

static int power_off(void **state)
{
    (void)state;
    return segsim_bench_close(bench) ? 0 : -1;
}

/* The firmware's main loop. */
static void run(int ms)
{
    for (int i = 0; i < ms; i++) {
        radio_poll();
        segsim_bench_delay(bench, SEGSIM_MS);
    }
}

static void press(int key, int ms)
{
    segsim_bench_set_key(bench, key, true);
    run(ms);
    segsim_bench_set_key(bench, key, false);
    run(2 * ONE_REPORT_MS);
}

static void starts_at_the_first_preset(void **state)
{
    (void)state;
    segsim_assert_text(bench, "JAZZ 88.1");
    segsim_assert_icons(bench, "FM PRESET MHz");
    segsim_assert_clean(bench);
}

static void recalls_each_preset(void **state)
{
    static const char *const SHOWN[] = {"JAZZ 88.1", "NEWS 93.5", "ROCK 97.9", "TALK 99.4",
                                        "POP 104.3"};

    (void)state;
    for (int preset = 4; preset >= 0; preset--) {
        press(RADIO_KEY_PRESET_1 + preset, ONE_REPORT_MS);
        segsim_assert_text(bench, SHOWN[preset]);
    }
    segsim_assert_clean(bench);
}

static void tunes_off_a_preset_and_back(void **state)
{
    (void)state;
    press(RADIO_KEY_UP, ONE_REPORT_MS);
    segsim_assert_text(bench, "     88.2");
    segsim_assert_off(bench, "PRESET");

    press(RADIO_KEY_DOWN, ONE_REPORT_MS);
    segsim_assert_text(bench, "JAZZ 88.1");
}

static void steps_once_for_a_long_press(void **state)
{
    (void)state;
    press(RADIO_KEY_UP, 1000);
    segsim_assert_text(bench, "     88.2");

    press(RADIO_KEY_UP, 100);
    segsim_assert_text(bench, "     88.3");
}

static void stops_at_the_end_of_the_band(void **state)
{
    (void)state;
    for (int step = 0; step < 10; step++) {
        press(RADIO_KEY_DOWN, ONE_REPORT_MS);
    }
    segsim_assert_text(bench, "     87.5");
    assert_int_equal(radio_frequency(), 875);
}

static void mutes_until_a_preset_is_chosen(void **state)
{
    (void)state;
    press(RADIO_KEY_MUTE, ONE_REPORT_MS);
    segsim_assert_on(bench, "MUTE");

    press(RADIO_KEY_PRESET_1, ONE_REPORT_MS);
    segsim_assert_off(bench, "MUTE");
}

static void ignores_a_bounce(void **state)
{
    (void)state;
    press(RADIO_KEY_UP, 1);
    segsim_assert_text(bench, "JAZZ 88.1");
}

/* The driver's own delays must make the timing, and not a slow processor. */
static void keeps_its_timing_on_a_fast_processor(void **state)
{
    (void)state;
    segsim_bench_set_gpio_time(bench, 2);
    press(RADIO_KEY_PRESET_1 + 1, ONE_REPORT_MS);
    segsim_assert_text(bench, "NEWS 93.5");
    segsim_assert_clean(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(starts_at_the_first_preset, power_on, power_off),
        cmocka_unit_test_setup_teardown(recalls_each_preset, power_on, power_off),
        cmocka_unit_test_setup_teardown(tunes_off_a_preset_and_back, power_on, power_off),
        cmocka_unit_test_setup_teardown(steps_once_for_a_long_press, power_on, power_off),
        cmocka_unit_test_setup_teardown(stops_at_the_end_of_the_band, power_on, power_off),
        cmocka_unit_test_setup_teardown(mutes_until_a_preset_is_chosen, power_on, power_off),
        cmocka_unit_test_setup_teardown(ignores_a_bounce, power_on, power_off),
        cmocka_unit_test_setup_teardown(keeps_its_timing_on_a_fast_processor, power_on, power_off),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
