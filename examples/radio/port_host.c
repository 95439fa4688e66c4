#include "port_host.h"

#include "port.h"

segsim_bench *bench;

void port_set_sce(bool high)
{
    segsim_bench_set_pin(bench, SEGSIM_SCE, high);
}

void port_set_scl(bool high)
{
    segsim_bench_set_pin(bench, SEGSIM_SCL, high);
}

void port_set_sdi(bool high)
{
    segsim_bench_set_pin(bench, SEGSIM_SDI, high);
}

bool port_read_sdo(void)
{
    return segsim_bench_read_sdo(bench);
}

void port_delay_us(uint16_t us)
{
    segsim_bench_delay(bench, us * SEGSIM_US);
}
