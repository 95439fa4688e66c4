/*
 * A radio's front panel on a BU97540, bit-banged: eight 14-segment digits and eight keys.
 *
 *     radio_init();
 *     for (;;) {
 *         radio_poll();
 *         ... wait 1 ms ...
 *     }
 */
#ifndef RADIO_H
#define RADIO_H

#include <stdbool.h>
#include <stdint.h>

/* The n of the datasheet's KDn. Keys 1 to 5 (KS1 with KI1 to KI5) recall the presets. */
enum {
    RADIO_KEY_PRESET_1 = 1,
    RADIO_KEY_DOWN = 6, /* KS2 with KI1, and so on */
    RADIO_KEY_UP = 7,
    RADIO_KEY_MUTE = 8 /* a preset brings the sound back */
};

/* Switches the display and the keypad on, at the first preset: "JAZZ 88.1". */
void radio_init(void);

/*
 * Call it every millisecond. It acts once on each press of a key, and returns whether one is still
 * held. While none is, the calls may stop until SDO falls.
 */
bool radio_poll(void);

/* In steps of 100 kHz. */
uint16_t radio_frequency(void);

#endif
