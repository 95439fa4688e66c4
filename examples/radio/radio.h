/*
 * A radio's front panel on a BU97540, bit-banged: eight 14-segment digits and eight keys.
 *
 *     radio_init();
 *     for (;;) {
 *         radio_poll();
 *     }
 */
#ifndef RADIO_H
#define RADIO_H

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

/* Acts on a key if the chip has one to report. A key that is held repeats. */
void radio_poll(void);

/* In steps of 100 kHz. */
uint16_t radio_frequency(void);

#endif
