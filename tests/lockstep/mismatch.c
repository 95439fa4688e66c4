/* What a mismatch tells its user. The RTL here has the other commit edge and duty codes. */
#include "support/support.h"

#define RUN "'" MISSTRAPPED "' "

/*
 * At 1 MHz, CSB falls, the first rising SCL comes 1 us later and a 16-bit transfer takes 17.5 us.
 * So GPOSET's 16th rising SCL is at 33.5 us: the model raises GPO1 there, and the RTL does not yet.
 */
static const char GPO_SCRIPT[] = "part bu97981kv\n"
                                 "send 88 01\n"
                                 "send 9A 01\n"
                                 "send 92\n";

static const char GPO_MISMATCH[] =
    "mismatch at 33.5 us: SEG45 is VLCD in the model and VSS in the RTL (1 of 57 pins differ)\n";

static void it_gives_the_time_pin_values_and_last_transfers(void **state)
{
    (void)state;
    write_file("gpo.seg", GPO_SCRIPT);

    const outcome result = shell(RUN "gpo.seg");
    assert_status(result, 1);
    assert_contains(result.err, "gpo.seg:3: ");
    assert_contains(result.err, GPO_MISMATCH);
    assert_contains(result.err, " 0 ns  88 01 (16 bits)\n");
    assert_contains(result.err, " 17.5 us  9A 01 (16 bits so far)\n");
    assert_lacks(result.out, "agree");
}

static void its_script_ends_there_and_reproduces_it(void **state)
{
    (void)state;
    write_file("gpo.seg", GPO_SCRIPT);
    assert_status(shell(RUN "- --reproduce again.seg <gpo.seg"), 1);
    assert_lacks(read_file("again.seg"), "send 92");

    assert_contains(shell(RUN "again.seg").err, GPO_MISMATCH);
    assert_status(shell("segsim-rtl again.seg --allow no-reset"), 0);
}

/*
 * The word starts 1/4 duty, which the RTL takes as 1/3 duty, where COM4 copies COM1. SCE falls
 * after 161.5 us, so the two part at the next tick, when the frame starts in phase B with COM1
 * selected.
 */
static void it_is_found_at_its_tick_within_a_wait(void **state)
{
    (void)state;
    write_file("duty.seg", "part bu97540kv\nosc 1kHz\nsend 47 00*16 78 00 02\nwait 1s\n");

    const outcome result = shell(RUN "duty.seg --reproduce tick.seg");
    assert_status(result, 1);
    assert_contains(result.err,
                    "at 1 ms: COM4 is 1/3 drive in the model and full drive in the RTL");
    assert_contains(result.err, " 00 78 00 02 (152 bits)\n");
    assert_contains(read_file("tick.seg"), " 78 00 02\nat 1000000ns\n");
}

static void a_random_runs_script_reproduces_it(void **state)
{
    static const char *const CHIPS[] = {"bu97931fv", "bu97540kv --slave"};

    (void)state;
    for (size_t i = 0; i < COUNT(CHIPS); i++) {
        assert_status(shell(RUN "--part %s --random 1000 2>first", CHIPS[i]), 1);
        assert_status(shell(RUN "mismatch.seg --reproduce second.seg 2>second"), 1);
        assert_status(shell("grep -o 'mismatch at .*' first >line && grep -Ff line second"), 0);
    }
}

static void its_script_replaces_no_input(void **state)
{
    (void)state;
    write_file("mismatch.seg", GPO_SCRIPT);

    const outcome result = shell(RUN "./mismatch.seg");
    assert_status(result, 1);
    assert_contains(result.err, "would replace an input");
    assert_string_equal(read_file("mismatch.seg"), GPO_SCRIPT);
}

static void it_is_reported_even_if_its_script_cannot_be_written(void **state)
{
    (void)state;
    write_file("gpo.seg", GPO_SCRIPT);

    const outcome result = shell(RUN "gpo.seg --reproduce nowhere/out.seg");
    assert_status(result, 1);
    assert_contains(result.err, GPO_MISMATCH);
    assert_contains(result.err, "nowhere/out.seg: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_gives_the_time_pin_values_and_last_transfers),
        cmocka_unit_test(its_script_ends_there_and_reproduces_it),
        cmocka_unit_test(it_is_found_at_its_tick_within_a_wait),
        cmocka_unit_test(a_random_runs_script_reproduces_it),
        cmocka_unit_test(its_script_replaces_no_input),
        cmocka_unit_test(it_is_reported_even_if_its_script_cannot_be_written),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
