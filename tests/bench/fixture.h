/* What the bench's suites share: one bench, a way to write to it, and a check that must fail. */
#ifndef TEST_BENCH_FIXTURE_H
#define TEST_BENCH_FIXTURE_H

#include <segsim/bench.h>

#include "support/support.h"

#define CLOCK_GLASS SOURCE_DIR "/examples/glass/clock.csv"

/* On that glass. */
#define TWELVE_34 "\x06\x7D\x5E\xC6"

/* A string of bytes, in one CSB window. */
#define SEND(bytes) send_bytes(bytes, sizeof(bytes) - 1)

#define assert_passes(check) check_passed(check, __FILE__, __LINE__)
#define assert_fails(check, part) check_failed(check, part, __FILE__, __LINE__)

#define BENCH_TEST(test) cmocka_unit_test_teardown(test, close_bench)

extern segsim_bench *bench;

/* Closes the last one first. */
void open_bench(segsim_part part, const char *glass);
int close_bench(void **state);

void send_bytes(const char *bytes, size_t length);

/* Resets a BU97981, writes "12:34" and PM, and switches the display on. */
void show_time(void);

void check_passed(bool passed, const char *file, int line);
void check_failed(bool passed, const char *part, const char *file, int line);

#endif
