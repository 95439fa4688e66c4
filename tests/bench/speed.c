/* A benchmark, and no test: what one unit test of the clock's driver costs, from open to close. */
#include <stdio.h>
#include <time.h>

#include "clock.h"
#include "port_host.h"

enum {
    BATCHES = 50,
    TESTS_PER_BATCH = 200
};

static double microseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static bool unit_test(void)
{
    bench = segsim_bench_open(SEGSIM_BU97981KV, GLASS);
    clock_init();
    clock_show_time(12, 34);

    const bool passed = segsim_check_text(bench, "12:34");
    return segsim_bench_close(bench) && passed;
}

int main(void)
{
    double best_us = 0;

    for (int batch = 0; batch < BATCHES; batch++) {
        const double start_us = microseconds();

        for (int i = 0; i < TESTS_PER_BATCH; i++) {
            if (!unit_test()) {
                fputs("the test failed\n", stderr);
                return 1;
            }
        }

        const double us = (microseconds() - start_us) / TESTS_PER_BATCH;
        best_us = batch == 0 || us < best_us ? us : best_us;
    }

    printf("%.1f us of processor time a test, in the best of %d batches\n", best_us, BATCHES);
    return 0;
}
