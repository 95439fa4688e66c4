#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/support.h"

#define WATCH "\"$SOURCE_DIR\"/examples/scripts/watch.seg"
#define WATCH_LIT                                                                                 \
    "[\"COM0.SEG18\",\"COM0.SEG19\",\"COM1.SEG17\",\"COM1.SEG18\",\"COM2.SEG17\",\"COM2.SEG18\"," \
    "\"COM2.SEG19\"]"

/* One member of the JSON object in `text`, written compactly. */
static const char *member(const char *text, const char *key)
{
    static char value[4096];
    json_t *object = json_loads(text, 0, NULL);

    assert_non_null(json_object_get(object, key));
    value[json_dumpb(json_object_get(object, key), value, sizeof value - 1,
                     JSON_COMPACT | JSON_ENCODE_ANY)] = '\0';
    json_decref(object);
    return value;
}

static void the_watch_lights_its_segments_from_a_script(void **state)
{
    const outcome result = shell("segsim run " WATCH " --json --strict");

    (void)state;
    assert_status(result, 0);
    assert_string_equal(member(result.out, "part"), "\"bu97931fv\"");
    assert_string_equal(member(result.out, "lit"), WATCH_LIT);
    assert_string_equal(member(result.out, "blinking"), "[]");
    assert_string_equal(member(result.out, "diagnostics"), "[]");
}

/* One CSB window in SPI mode 0 at 1 MHz. Times are in units of 100 ns. */
static long write_window(FILE *vcd, long time, const char *hex)
{
    fprintf(vcd, "#%ld 0c\n", time);
    for (char *rest; *hex != '\0'; hex = rest) {
        const unsigned long byte = strtoul(hex, &rest, 16);

        for (int bit = 7; bit >= 0; bit--, time += 10) {
            fprintf(vcd, "#%ld %lud\n#%ld 1k\n#%ld 0k\n", time + 1, byte >> bit & 1, time + 5,
                    time + 10);
        }
    }
    fprintf(vcd, "#%ld 1c\n", time + 5);
    return time + 20;
}

static void the_watch_lights_its_segments_from_a_vcd(void **state)
{
    static const char *const WINDOWS[] = {
        "81 00",
        "82 06",
        "84 00",
        "83 00",
        "A0 0 0 0 0 0 0 0 0 0 0 0 0 0 0",
        "81 0A",
        "83 00",
        "A0 0 0 0 0 0 0 0 0 06 EA 0 0 0 0",
    };
    FILE *vcd = fopen("watch.vcd", "w");

    (void)state;
    assert_non_null(vcd);
    fputs("$timescale 100ns $end $var wire 1 c A $end $var wire 1 k B $end $var wire 1 d C $end\n"
          "$enddefinitions $end #0 1c 0k 0d\n",
          vcd);

    long time = write_window(vcd, 20000, "92") + 10000;
    for (size_t i = 0; i < COUNT(WINDOWS); i++) {
        time = write_window(vcd, time, WINDOWS[i]);
    }
    assert_int_equal(fclose(vcd), 0);

    const outcome result = shell("segsim run watch.vcd --part BU97931FV-LBE2 --pin CSB=A "
                                 "--pin=SCL=B --pin SD=C --json --strict");
    assert_status(result, 0);
    assert_string_equal(member(result.out, "lit"), WATCH_LIT);
    assert_string_equal(member(result.out, "diagnostics"), "[]");
}

static void a_trace_opens_in_gtkwave_and_replays_to_the_same_end(void **state)
{
    (void)state;
    assert_status(shell("segsim run " WATCH " --vcd out.vcd && vcd2fst out.vcd out.fst"), 0);
    assert_contains(shell("fst2vcd out.fst").out, " SEG27 $end");

    const outcome replay = shell("segsim run - --part bu97931fv --json <out.vcd");
    assert_string_equal(member(replay.out, "lit"), WATCH_LIT);

    assert_status(shell("segsim run " WATCH " --vcd - | cmp - out.vcd"), 0);
}

static void the_matrix_marks_each_kind_of_segment(void **state)
{
    (void)state;
    write_file("a.seg", "part bu97931fv\nsend 92 82 06 88 02 83 00 A0 48 00*4 20 00*6\n"
                        "send 87 00 C0 08 00*13\nsend 84 04 81 08\n");
    assert_contains(shell("segsim run a.seg").out,
                    "\n"
                    "  SEG                         1 1 1 1 1 1 1 1 1 1 2 2 2 2 2 2 2 2\n"
                    "          0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7\n"
                    "  COM0    . * . . . . . . . . . . . . . . . . . . . . . . ? ? - -\n"
                    "  COM1    # . . . . . . . . . . . . . . . . . . . . . . . ? ? - -\n"
                    "  COM2    . . . . . . . . . . # . . . . . . . . . . . . . ? ? - -\n"
                    "\n"
                    "  # lit   . off   * blinking   ? never written   - not a segment\n");
}

static void the_status_follows_severity(void **state)
{
    (void)state;
    write_file("note.seg", "part bu97981kv\nsend 92 A0 00\n");
    write_file("warning.seg", "part bu97981kv\nsend 81\n");
    write_file("error.seg", "part bu97981kv\nclock 5MHz\nsend 92\n");

    assert_status(shell("segsim run note.seg --strict"), 0);
    assert_status(shell("segsim run warning.seg"), 0);
    assert_status(shell("segsim run warning.seg --strict"), 1);
    assert_status(shell("segsim run warning.seg --strict --allow tCSS,incomplete-command"), 0);
    assert_status(shell("segsim run note.seg --vdd 4"), 1);
    assert_status(shell("segsim run note.seg --vdd 4 --allow supply-range"), 0);

    /* CSB falls at 0, and SCL rises at 200 ns and at 400 ns. Eight rises make seven cycles. */
    const outcome result = shell("segsim run error.seg --json");
    assert_status(result, 1);
    assert_contains(member(result.out, "diagnostics"),
                    "[{\"rule\":\"tSCYC\",\"severity\":\"error\",\"time_ns\":400,\"count\":7,");
    assert_contains(shell("segsim run error.seg").out,
                    "error.seg:3: error: tSCYC at 400 ns (7 times): ");
}

static void inputs_follow_one_another_and_options_win(void **state)
{
    (void)state;
    write_file("first.seg", "part bu97981kv\nosc 30kHz\nsend 92 91\nwait 1s\n");
    write_file("second.seg", "part bu97981kv\nsend 81 08\nat 2s\n");

    const outcome result = shell("segsim run first.seg second.seg --part bu97981muv --osc 64k "
                                 "--vlcd 4.5 --settle 1ms");
    assert_contains(result.out, "bu97981muv at 2.001 s: display on\n");
    assert_contains(result.out, "frame inversion, 100 Hz, 4.5 V\n");
}

static void the_seed_chooses_the_power_on_content(void **state)
{
    (void)state;
    write_file("a.seg", "part bu97981kv\nsend 92 81 08\n");
    assert_status(shell("for n in 1 01 2; do segsim run a.seg --json --seed $n >$n; done; "
                        "cmp 1 01 && ! cmp 1 2"),
                  0);
}

static void odd_file_names_stay_text(void **state)
{
    (void)state;
    write_file("a\"\x1B\xFF.seg", "part bu97981kv\nsend 00\nexpect display on\n");

    const outcome result = shell("segsim run a?\?\?.seg --json");
    assert_contains(member(result.out, "diagnostics"), "\"file\":\"a\\\"?\?.seg\"");
    assert_contains(member(result.out, "failures"), "\"file\":\"a\\\"?\?.seg\"");
    assert_lacks(result.err, "\x1B");
}

static void old_outputs_outlive_a_failed_run(void **state)
{
    (void)state;
    write_file("bad.seg", "part bu97981kv\nsend 92 91 81 08\nwait 1s\nsned\n");
    write_file("long.seg", "part bu97981kv\nsend 92 91 81 08\nwait 100d\n");
    assert_status(shell("mkdir kept; echo old >kept/a.vcd; echo old >kept/a.png"), 0);

    assert_status(shell("segsim run bad.seg --vcd kept/a.vcd --png kept/a.png"), 2);

    const outcome full = shell("ulimit -f 100; segsim run long.seg --vcd kept/a.vcd");
    assert_status(full, 2);
    assert_contains(full.err, "long.seg:3: kept/a.vcd: cannot write it: File too large");

    /* The script never ends, so the draft is there when the signal comes. */
    assert_status(shell("mkfifo pipe; segsim run pipe --vcd kept/a.vcd & exec 3>pipe; "
                        "printf 'part bu97981kv\\nsend 92\\n' >&3; "
                        "until ls kept/*.part; do sleep 0.05; done; kill $!; wait $!"),
                  128 + 15);

    assert_string_equal(shell("cat kept/*").out, "old\nold\n");
}

static void an_input_is_never_overwritten(void **state)
{
    (void)state;
    write_file("a.seg", "part bu97981kv\n");

    const outcome result = shell("segsim run a.seg --vcd ./a.seg");
    assert_status(result, 2);
    assert_contains(result.err, "a.seg: it is both an input and an output");
    assert_string_equal(read_file("a.seg"), "part bu97981kv\n");
}

static void artwork_is_never_overwritten(void **state)
{
    const outcome result =
        shell("cp \"$SOURCE_DIR\"/examples/glass/meter.* . && echo part bu97981kv | "
              "segsim run - --glass meter.csv --png meter.svg");

    (void)state;
    assert_status(result, 2);
    assert_contains(result.err, "meter.svg: it is both an input and an output");
    assert_contains(read_file("meter.svg"), "<svg");
}

static void a_named_pipe_is_read_once_it_has_a_writer(void **state)
{
    const outcome result = shell("mkfifo late && { segsim run late & sleep 0.2; "
                                 "timeout 60 sh -c 'echo part bu97931fv >late'; wait $!; }");

    (void)state;
    assert_status(result, 0);
    assert_contains(result.out, "bu97931fv at 100 ms");
}

static void lost_output_is_an_error(void **state)
{
    const outcome result = shell("segsim run " WATCH " >/dev/full");

    (void)state;
    assert_status(result, 2);
    assert_contains(result.err, "cannot write to standard output: No space left on device");
}

static void every_example_script_passes(void **state)
{
    (void)state;
    assert_status(shell("for script in \"$SOURCE_DIR\"/examples/scripts/*.seg; do "
                        "segsim run \"$script\" --strict --png out.png || exit; done"),
                  0);
    assert_memory_equal(read_file("out.png"), "\x89PNG", 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_watch_lights_its_segments_from_a_script),
        cmocka_unit_test(the_watch_lights_its_segments_from_a_vcd),
        cmocka_unit_test(a_trace_opens_in_gtkwave_and_replays_to_the_same_end),
        cmocka_unit_test(the_matrix_marks_each_kind_of_segment),
        cmocka_unit_test(the_status_follows_severity),
        cmocka_unit_test(inputs_follow_one_another_and_options_win),
        cmocka_unit_test(the_seed_chooses_the_power_on_content),
        cmocka_unit_test(odd_file_names_stay_text),
        cmocka_unit_test(old_outputs_outlive_a_failed_run),
        cmocka_unit_test(an_input_is_never_overwritten),
        cmocka_unit_test(artwork_is_never_overwritten),
        cmocka_unit_test(a_named_pipe_is_read_once_it_has_a_writer),
        cmocka_unit_test(lost_output_is_an_error),
        cmocka_unit_test(every_example_script_passes),
    };

    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
