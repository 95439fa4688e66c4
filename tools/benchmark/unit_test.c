/* What one unit test of the clock example's driver costs, from open to close. */
#include <math.h>

#include "benchmark.h"
#include "clock.h"
#include "port_host.h"

enum {
    BATCHES = 50,
    TESTS_A_BATCH = 200
};

static bool unit_test(sg_error *error)
{
    bench = segsim_bench_open(SEGSIM_BU97981KV, SOURCE_DIR "/examples/glass/clock.csv");
    clock_init();
    clock_show_time(12, 34);

    const bool passed =
        segsim_check_text(bench, "12:34") || SG_FAIL(error, "%s", segsim_bench_message(bench));
    segsim_bench_close(bench);
    return passed;
}

bool benchmark_unit_test(effort how, sg_error *error)
{
    const size_t tests = scaled(how, TESTS_A_BATCH);
    double best = INFINITY;

    for (size_t batch = 0; batch < scaled(how, BATCHES); batch++) {
        const double started = cpu_seconds();

        for (size_t i = 0; i < tests; i++) {
            if (!unit_test(error)) {
                return false;
            }
        }
        keep_best(&best, started, tests);
    }

    print_heading("Unit tests", "segsim", "");
    print_time("open, start, show a time, check, close", best, 100e-6);
    print_size("a chip's state", sizeof(segsim_chip), 2048);
    return true;
}
