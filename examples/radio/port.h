/* What the radio's driver asks of its board. The firmware has one port, and the tests another. */
#ifndef RADIO_PORT_H
#define RADIO_PORT_H

#include <stdbool.h>
#include <stdint.h>

/* Three outputs, which are low until they are first set. */
void port_set_sce(bool high);
void port_set_scl(bool high);
void port_set_sdi(bool high);

/* An input with a pull-up. */
bool port_read_sdo(void);

/* Waits at least this long. */
void port_delay_us(uint16_t us);

#endif
