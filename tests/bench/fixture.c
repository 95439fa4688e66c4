#include "fixture.h"

segsim_bench *bench;

void open_bench(segsim_part part, const char *glass)
{
    close_bench(NULL);
    bench = segsim_bench_open(part, glass);
}

int close_bench(void **state)
{
    const bool ok = bench == NULL || segsim_bench_close(bench);

    (void)state;
    bench = NULL;
    return ok ? 0 : -1;
}

void send_bytes(const char *bytes, size_t length)
{
    segsim_bench_set_pin(bench, SEGSIM_CSB, false);
    segsim_bench_spi(bench, (const uint8_t *)bytes, NULL, length);
    segsim_bench_set_pin(bench, SEGSIM_CSB, true);
}

void show_time(void)
{
    SEND("\x92");
    SEND("\x83\x00");
    SEND("\xA0" TWELVE_34 "\x40");
    SEND("\x81\x08");
}

void check_passed(bool passed, const char *file, int line)
{
    _assert_true(passed, segsim_bench_message(bench), file, line);
    _assert_string_equal(segsim_bench_message(bench), "", file, line);
}

void check_failed(bool passed, const char *part, const char *file, int line)
{
    _assert_true(!passed, "the check passed", file, line);
    check_contains(segsim_bench_message(bench), part, true, file, line);
}
