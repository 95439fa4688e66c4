/* The `segsim` program on large files, from its start to its exit. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "benchmark.h"
#include "inputs.h"
#include "scratch.h"

#define OUTPUT "output.txt"

enum {
    REPLAY_BYTES = 110000, /* which take 2.2 million changes */
    SCALING_ROUNDS = 5,
    ROUNDS = 3,
    RUNS_A_ROUND = 5 /* of what is short, as it has more to fear from noise */
};

static const cost UNKNOWN = {INFINITY, INFINITY};

/* It exits with 0 only if no rule is broken and the display ends up as the traffic left it. */
static bool run(const input_file *input, cost *best, sg_error *error)
{
    const char *const argv[] = {SEGSIM_PROGRAM, "run",       input->name, input->expectation,
                                "--part",       "bu97981kv", NULL};

    return run_program(argv, OUTPUT, best, error);
}

/* ---- Beside sigrok-cli ---- */

/* Both print a line a transfer, with the bytes after `leading_words`. */
static uint64_t digest_of_bytes(FILE *file, int leading_words)
{
    uint64_t digest = 0;
    char line[1024];

    while (fgets(line, sizeof line, file) != NULL) {
        const char *word = strtok(line, " \n");

        for (int i = 0; i < leading_words && word != NULL; i++) {
            word = strtok(NULL, " \n");
        }
        for (; word != NULL && strlen(word) == 2; word = strtok(NULL, " \n")) {
            digest = digest_add(digest, strtoul(word, NULL, 16));
        }
    }
    return digest;
}

static bool decodes(const char *const *argv, int leading_words, const input_file *input, cost *best,
                    sg_error *error)
{
    FILE *file = run_program(argv, OUTPUT, best, error) ? scratch_open(OUTPUT, "r", error) : NULL;

    if (file == NULL) {
        return false;
    }

    const uint64_t digest = digest_of_bytes(file, leading_words);
    return scratch_close(file, OUTPUT, error) &&
           (digest == input->digest || SG_FAIL(error, "%s decoded other bytes", argv[0]));
}

bool benchmark_replay(effort how, sg_error *error)
{
    input_file input = {.format = INPUT_VCD,
                        .bytes = scaled(how, REPLAY_BYTES),
                        .name = "bus.vcd",
                        .expectation = "bus.seg"};
    const char *const ours[] = {SEGSIM_PROGRAM, "decode", input.name, "--part", "bu97981kv", NULL};
    const char *const theirs[] = {"sigrok-cli",
                                  "--input-file=bus.vcd",
                                  "--input-format=vcd:downsample=250",
                                  "--protocol-decoders=spi:cs=CSB:clk=SCL:mosi=SD",
                                  "--protocol-decoder-annotations=spi=mosi-transfer",
                                  NULL};
    const char *const idle[] = {SEGSIM_PROGRAM, "--version", NULL};
    cost starting = UNKNOWN;
    cost running = UNKNOWN;
    cost decoding = UNKNOWN;
    cost sigrok = UNKNOWN;
    char label[64];
    bool ok = input_write(&input, error);

    for (size_t round = 0; ok && round < scaled(how, ROUNDS); round++) {
        ok = decodes(theirs, 1 /* spi-1: */, &input, &sigrok, error);
        for (size_t i = 0; ok && i < scaled(how, RUNS_A_ROUND); i++) {
            ok = run_program(idle, OUTPUT, &starting, error) && run(&input, &running, error) &&
                 decodes(ours, 2 /* 1 us */, &input, &decoding, error);
        }
    }

    if (ok) {
        snprintf(label, sizeof label, "A VCD of %.1f MB and %.2f million changes",
                 (double)input.size / 1e6, (double)input.changes / 1e6);
        print_heading(label, "segsim", "sigrok-cli");
        print_speed_up("run", running.seconds, sigrok.seconds, 50);
        print_speed_up("decode", decoding.seconds, sigrok.seconds, 50);
        print_time("of which starting the program", starting.seconds, 0);
    }
    scratch_clear();
    return ok;
}

/* ---- Ten times the input ---- */

typedef struct {
    const char *title;
    size_t bytes; /* enough to dwarf the program's start */
    const char *names[2];
    input_format format;
    bool checks;
} subject;

static bool check(const input_file *input, bool update, cost *best, sg_error *error)
{
    const char *const argv[] = {SEGSIM_PROGRAM, "check", input->name, update ? "--update" : NULL,
                                NULL};

    return run_program(argv, OUTPUT, best, error);
}

static bool scale(const subject *row, effort how, sg_error *error)
{
    input_file inputs[2];
    cost best[2] = {UNKNOWN, UNKNOWN};
    cost ignored = UNKNOWN;
    char label[64];
    bool ok = true;

    for (size_t i = 0; ok && i < 2; i++) {
        inputs[i] = (input_file){.format = row->format,
                                 .bytes = scaled(how, row->bytes) * (i == 0 ? 1 : 10),
                                 .name = row->names[i],
                                 .expectation = i == 0 ? "lit1.seg" : "lit10.seg"};
        ok = input_write(&inputs[i], error) &&
             (!row->checks || check(&inputs[i], true, &ignored, error));
    }

    for (size_t turn = 0; ok && turn < 2 * scaled(how, SCALING_ROUNDS); turn++) {
        const size_t i = turn % 2;

        ok = row->checks ? check(&inputs[i], false, &best[i], error)
                         : run(&inputs[i], &best[i], error);
    }

    if (ok) {
        snprintf(label, sizeof label, "%s, %.2f MB: time", row->title,
                 (double)inputs[0].size / 1e6);
        print_growth(label, best[0].seconds, best[1].seconds, 11);
        print_sizes("    peak memory", best[0].peak_bytes, best[1].peak_bytes);
    }
    scratch_clear();
    return ok;
}

bool benchmark_scaling(effort how, sg_error *error)
{
    static const subject ROWS[] = {
        {"script", 1000000, {"1.seg", "10.seg"}, INPUT_SCRIPT, false},
        {"VCD", 60000, {"1.vcd", "10.vcd"}, INPUT_VCD, false},
        {"CSV", 30000, {"1.csv", "10.csv"}, INPUT_CSV, false},
        {"SPI table", 100000, {"1.csv", "10.csv"}, INPUT_TABLE, false},
        {"sigrok session", 60000, {"1.sr", "10.sr"}, INPUT_SESSION, false},
        {"check of a script", 10000, {"1.seg", "10.seg"}, INPUT_SCRIPT, true},
    };
    bool ok = true;

    print_heading("Ten times the input", "once", "ten times");
    for (size_t i = 0; ok && i < SG_COUNT(ROWS); i++) {
        ok = scale(&ROWS[i], how, error);
    }
    return ok;
}

/* ---- A gigabyte ---- */

static bool swallow(const char *title, input_file input, sg_error *error)
{
    cost best = UNKNOWN;
    char label[64];

    input.expectation = "lit.seg";

    const bool ok = input_write(&input, error) && run(&input, &best, error);
    if (ok) {
        snprintf(label, sizeof label, "%s %.2f GB: time", title, (double)input.size / 1e9);
        print_time(label, best.seconds, 0);
        print_size("    peak memory", best.peak_bytes, 32e6);
    }
    scratch_clear();
    return ok;
}

bool benchmark_gigabyte(effort how, sg_error *error)
{
    const input_file vcd = {.format = INPUT_VCD, .bytes = scaled(how, 3500000), .name = "big.vcd"};
    const input_file session = {
        .format = INPUT_SESSION, .bytes = scaled(how, 6700000), .name = "big.sr"};

    print_heading("A gigabyte", "segsim", "");
    return swallow("a VCD of", vcd, error) && swallow("a session that inflates to", session, error);
}
