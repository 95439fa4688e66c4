/* The port for tests on the host: it drives this bench, which must be open before the driver runs.
 */
#ifndef RADIO_PORT_HOST_H
#define RADIO_PORT_HOST_H

#include <segsim/bench.h>

extern segsim_bench *bench;

#endif
