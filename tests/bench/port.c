/* The port layer: what its calls cost, how they reach the chip, and how a misuse is told. */
#include "fixture.h"

static int64_t now(void)
{
    return segsim_time(segsim_bench_chip(bench));
}

static void calls_take_their_time(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97540KV, NULL);

    segsim_bench_set_pin(bench, SEGSIM_SDI, true);
    assert_int_equal(now(), 125);

    segsim_bench_set_gpio_time(bench, 1000);
    assert_true(segsim_bench_read_sdo(bench));
    assert_int_equal(now(), 1125);

    segsim_bench_set_spi(bench, 2000000, 3, SEGSIM_LSB_FIRST);
    assert_true(segsim_read_input(segsim_bench_chip(bench), SEGSIM_SCL));
    segsim_bench_spi(bench, (const uint8_t[]){1, 2, 3}, NULL, 3);
    segsim_bench_delay(bench, 7);
    assert_int_equal(now(), 2125 + 24 * 500 + 7);
}

/* Three writes a bit, with no delays. */
static void bit_bang_reset(int64_t gpio_ns)
{
    open_bench(SEGSIM_BU97981KV, NULL);
    segsim_bench_set_gpio_time(bench, gpio_ns);

    segsim_bench_set_pin(bench, SEGSIM_CSB, false);
    for (unsigned mask = 0x80; mask != 0; mask >>= 1) {
        segsim_bench_set_pin(bench, SEGSIM_SD, (0x92 & mask) != 0);
        segsim_bench_set_pin(bench, SEGSIM_SCL, true);
        segsim_bench_set_pin(bench, SEGSIM_SCL, false);
    }
    segsim_bench_set_pin(bench, SEGSIM_CSB, true);
}

static void bit_banging_is_judged_by_the_gpio_time(void **state)
{
    (void)state;
    bit_bang_reset(84);
    assert_passes(segsim_check_clean(bench));

    bit_bang_reset(83);
    assert_fails(segsim_check_clean(bench), "the SCL cycle was 249 ns");
}

static void spi_just_over_the_limit_is_caught(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
    segsim_bench_set_spi(bench, 4000000, 0, SEGSIM_MSB_FIRST);
    show_time();
    assert_passes(segsim_check_clean(bench));

    segsim_bench_set_spi(bench, 4000001, 0, SEGSIM_MSB_FIRST);
    SEND("\x93");
    assert_passes(segsim_check_broken(bench, SEGSIM_RULE_TSCYC));
}

static void only_modes_0_and_3_work(void **state)
{
    (void)state;
    for (int mode = 0; mode < 4; mode++) {
        open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
        segsim_bench_set_spi(bench, 1000000, mode, SEGSIM_MSB_FIRST);
        show_time();
        assert_int_equal(segsim_check_clean(bench), mode == 0 || mode == 3);
    }
}

static void keys_are_read_over_spi(void **state)
{
    uint8_t word[1 + 19] = {0x47};
    uint8_t keys[4] = {0};

    (void)state;
    open_bench(SEGSIM_BU97540KV, NULL);
    segsim_bench_set_spi(bench, 250000, 3, SEGSIM_LSB_FIRST);
    segsim_bench_spi(bench, word, NULL, 1);
    segsim_bench_set_pin(bench, SEGSIM_SCE, true);
    segsim_bench_spi(bench, word + 1, NULL, 19);
    segsim_bench_set_pin(bench, SEGSIM_SCE, false);

    segsim_bench_set_key(bench, 11, true);
    while (segsim_bench_read_sdo(bench)) {
        assert_true(now() < 20 * SEGSIM_MS);
    }
    assert_passes(segsim_check_pin(bench, "SDO", SEGSIM_LOW));

    segsim_bench_spi(bench, (const uint8_t[]){0x43}, NULL, 1);
    segsim_bench_set_pin(bench, SEGSIM_SCE, true);
    segsim_bench_spi(bench, keys, keys, sizeof keys);
    assert_memory_equal(keys, "\x00\x04\x00\x00", 4);
}

static void a_part_without_sdo_answers_ff(void **state)
{
    uint8_t byte = 0x92;

    (void)state;
    open_bench(SEGSIM_BU97931FV, NULL);
    segsim_bench_spi(bench, &byte, &byte, 1);
    assert_int_equal(byte, 0xFF);
    assert_passes(segsim_check_ok(bench));
}

static void losing_vdd_blanks_the_glass(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
    show_time();
    segsim_bench_set_supply(bench, SEGSIM_VDD, 0);
    assert_passes(segsim_check_text(bench, ""));
}

static void count_input(void *user, int64_t time_ns, segsim_input input, bool level)
{
    (void)time_ns;
    *(int *)user += input == SEGSIM_SCL && level;
}

static void count_report(void *user, const segsim_report *report)
{
    *(int *)user += report->rule == SEGSIM_RULE_UNKNOWN_COMMAND ? 100 : 0;
}

static void the_config_and_its_observer_count(void **state)
{
    int count = 0;
    const segsim_config config = {
        .vlcd_mv = 4000,
        .observer = {.user = &count, .on_input = count_input, .on_report = count_report},
    };

    (void)state;
    bench = segsim_bench_open_with(&config, NULL);
    SEND("\xFF");
    assert_fails(segsim_check_clean(bench), "unknown-command");
    assert_int_equal(count, 108);
    assert_int_equal(segsim_read_config(segsim_bench_chip(bench)).vlcd_mv, 4000);
}

/* ---- Misuse ---- */

#define assert_breaks(call, reason)                   \
    do {                                              \
        open_bench(SEGSIM_BU97931FV, NULL);           \
        call;                                         \
        assert_fails(segsim_check_ok(bench), reason); \
    } while (0)

static void each_misuse_is_named(void **state)
{
    (void)state;
    assert_breaks(segsim_bench_set_pin(bench, SEGSIM_INHB, true), "bu97931fv has no INHb pin");
    assert_breaks(segsim_bench_set_pin(bench, (segsim_input)9, true), "9 is no input");
    assert_breaks(segsim_bench_read_sdo(bench), "segsim_bench_read_sdo: bu97931fv has no SDO");
    assert_breaks(segsim_bench_set_gpio_time(bench, 0), "0 ns is not from 1 ns to 1 s");
    assert_breaks(segsim_bench_set_spi(bench, 0, 0, SEGSIM_MSB_FIRST), "0 Hz is not");
    assert_breaks(segsim_bench_set_spi(bench, 1, 4, SEGSIM_MSB_FIRST), "mode 4");
    assert_breaks(segsim_bench_set_spi(bench, 1, 0, (segsim_bit_order)2), "2 is no bit order");
    assert_breaks(segsim_bench_spi(bench, NULL, NULL, 1), "no bytes to send");
    assert_breaks(segsim_bench_spi(bench, (const uint8_t *)"", NULL, SIZE_MAX), "length");
    assert_breaks(segsim_bench_delay(bench, -1), "-1 ns is negative");
    assert_breaks(segsim_bench_delay(bench, INT64_MAX), "126 years");
    assert_breaks(segsim_bench_set_clock(bench, UINT32_MAX), "over 500 MHz");
    assert_breaks(segsim_bench_set_supply(bench, (segsim_supply)2, 0), "no such supply");
    assert_breaks(segsim_bench_set_supply(bench, SEGSIM_VDD, 3300000), "over 100 V");
    assert_breaks(segsim_bench_set_key(bench, 1, true), "bu97931fv has no key 1");
    assert_breaks(segsim_bench_allow(bench, SEGSIM_RULE_COUNT), "is no rule");
    assert_breaks(segsim_bench_record(bench, NULL), "no path");
    assert_breaks(segsim_bench_record(bench, "nowhere/a.vcd"), "nowhere/a.vcd");
    assert_breaks(segsim_bench_text(bench), "text needs a glass");
    assert_breaks(open_bench(SEGSIM_PART_COUNT, NULL), "no such part");
    assert_breaks(open_bench(SEGSIM_BU97981KV, "absent.csv"), "absent.csv: cannot open");
    assert_breaks(open_bench(SEGSIM_BU97540KV, CLOCK_GLASS), "clock.csv:4: bu97540kv has no pin");
}

static void assert_every_check_fails(const char *reason)
{
    assert_fails(segsim_check_ok(bench), reason);
    assert_fails(segsim_check_text(bench, "12:34"), reason);
    assert_fails(segsim_check_icons(bench, "PM"), reason);
    assert_fails(segsim_check_lit(bench, ""), reason);
    assert_fails(segsim_check_blinking(bench, ""), reason);
    assert_fails(segsim_check_on(bench, "PM"), reason);
    assert_fails(segsim_check_off(bench, "AM"), reason);
    assert_fails(segsim_check_pin(bench, "PWMOUT", SEGSIM_LOW), reason);
    assert_fails(segsim_check_duty(bench, "PWMOUT", 0, 1), reason);
    assert_fails(segsim_check_clean(bench), reason);
    assert_fails(segsim_check_broken(bench, SEGSIM_RULE_TSCYC), reason);
    assert_fails(segsim_check_golden(bench, "a.vcd", NULL), reason);
}

static void the_first_misuse_fails_every_later_check(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97981KV, CLOCK_GLASS);
    show_time();
    segsim_bench_delay(bench, -5);
    segsim_bench_set_key(bench, 1, true);
    assert_every_check_fails("segsim_bench_delay: -5 ns");
}

static void a_null_bench_is_broken(void **state)
{
    (void)state;
    show_time();
    segsim_bench_record(NULL, "a.vcd");
    assert_string_equal(segsim_bench_text(NULL), "");
    assert_every_check_fails("there is no bench");
    assert_false(segsim_bench_close(NULL));
}

static void a_misuse_that_no_check_told_fails_the_close(void **state)
{
    segsim_bench *other = segsim_bench_open(SEGSIM_BU97981KV, NULL);

    (void)state;
    assert_true(segsim_check_ok(other));
    segsim_bench_set_key(other, 1, true);
    assert_false(segsim_bench_close(other));
}

static void no_wait_for_sdo_hangs_on_a_broken_bench(void **state)
{
    (void)state;
    open_bench(SEGSIM_BU97540KV, "absent.csv");

    const bool first = segsim_bench_read_sdo(bench);
    assert_int_not_equal(segsim_bench_read_sdo(bench), first);
    assert_fails(segsim_check_ok(bench), "absent.csv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(calls_take_their_time),
        BENCH_TEST(bit_banging_is_judged_by_the_gpio_time),
        BENCH_TEST(spi_just_over_the_limit_is_caught),
        BENCH_TEST(only_modes_0_and_3_work),
        BENCH_TEST(keys_are_read_over_spi),
        BENCH_TEST(a_part_without_sdo_answers_ff),
        BENCH_TEST(losing_vdd_blanks_the_glass),
        BENCH_TEST(the_config_and_its_observer_count),
        BENCH_TEST(each_misuse_is_named),
        BENCH_TEST(the_first_misuse_fails_every_later_check),
        BENCH_TEST(a_null_bench_is_broken),
        BENCH_TEST(a_misuse_that_no_check_told_fails_the_close),
        BENCH_TEST(no_wait_for_sdo_hangs_on_a_broken_bench),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
