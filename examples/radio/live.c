/* The radio's firmware running in the preview window, whose keypad it answers. */
#include <stdio.h>

#include <segsim/view.h>

#include "port_host.h"
#include "radio.h"

int main(void)
{
    bench = segsim_bench_open(SEGSIM_BU97540KV, GLASS);
    if (!segsim_view_open(bench, "radio")) {
        fprintf(stderr, "%s\n", segsim_bench_message(bench));
        segsim_bench_close(bench);
        return 1;
    }

    radio_init();
    for (unsigned tuned = 0; segsim_view_is_open(bench);) {
        radio_poll();
        segsim_bench_delay(bench, SEGSIM_MS);

        /* Where a real radio would retune. */
        if (radio_frequency() != tuned) {
            tuned = radio_frequency();
            fprintf(stderr, "tuned to %u.%u MHz\n", tuned / 10, tuned % 10);
        }
    }

    printf("%s\n", segsim_bench_text(bench));
    return segsim_bench_close(bench) ? 0 : 1;
}
