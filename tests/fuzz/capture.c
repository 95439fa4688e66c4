/* Captures. The targets vcd and csv are this, each with its own samples and words. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    replay_capture(part_for(size), data, size);
    return 0;
}
