#include "radio.h"

#include <stdbool.h>
#include <string.h>

#include "port.h"

/* ---- The bus: an address with SCE low, then data with SCE high, each from its lowest bit ---- */

enum {
    WRITE_ADDRESS = 0x47,
    KEY_ADDRESS = 0x43,
    WORDS = 4,
    WORD_BYTES = 19,
    DATA_BITS_PER_WORD = 96,
    KEYS = 30,
    READ_BITS = 32,
    SDO_SETTLE_US = 2 /* tdc, tdr and tclwr */
};

/* Positions in a word, from 1. The fields left at 0 give 1/3 bias, 30 keys and the display on. */
enum {
    DT1_POSITION = 132, /* 1/4 duty */
    DD_POSITION = 151
};

static uint8_t words[WORDS][WORD_BYTES];

static void set_position(unsigned word, unsigned position)
{
    uint8_t *byte = &words[word][(position - 1) / 8];

    *byte = (uint8_t)(*byte | 1U << (position - 1) % 8);
}

/* SCL rests high. */
static void write_byte(uint8_t byte)
{
    for (unsigned bit = 0; bit < 8; bit++) {
        port_set_scl(false);
        port_set_sdi((byte >> bit & 1) != 0);
        port_delay_us(1);
        port_set_scl(true);
        port_delay_us(1);
    }
}

static void begin(uint8_t address)
{
    write_byte(address);
    port_set_sce(true);
    port_delay_us(1);
}

static void end(void)
{
    port_set_sce(false);
    port_delay_us(SDO_SETTLE_US);
}

static void write_word(unsigned word)
{
    begin(WRITE_ADDRESS);
    for (unsigned i = 0; i < WORD_BYTES; i++) {
        write_byte(words[word][i]);
    }
    end();
}

/* Bit n - 1 is KDn. */
static uint32_t read_keys(void)
{
    uint32_t keys = 0;

    begin(KEY_ADDRESS);
    for (unsigned bit = 0; bit < READ_BITS; bit++) {
        port_set_scl(false);
        port_delay_us(SDO_SETTLE_US);
        if (port_read_sdo() && bit < KEYS) {
            keys |= UINT32_C(1) << bit;
        }
        port_set_scl(true);
        port_delay_us(1);
    }
    end();
    return keys;
}

/* ---- The glass: four bits for each pin, and four pins for each digit ---- */

enum {
    COMMONS = 4,
    FIRST_DIGIT_PIN = 10,
    PINS_PER_DIGIT = 4,
    ICON_PIN = 42,
    NAME_DIGITS = 4,
    DIGITS = 8
};

/* clang-format off */
enum {
    A = 0x0001, B = 0x0002, C  = 0x0004, D  = 0x0008,
    E = 0x0010, F = 0x0020, G1 = 0x0040, G2 = 0x0080,
    H = 0x0100, J = 0x0200, K  = 0x0400, L  = 0x0800,
    M = 0x1000, N = 0x2000, DP = 0x4000, G  = G1 | G2
};

static const uint16_t NUMERALS[10] = {
    A|B|C|D|E|F, B|C,         A|B|D|E|G, A|B|C|D|G,     B|C|F|G,
    A|C|D|F|G,   A|C|D|E|F|G, A|B|C,     A|B|C|D|E|F|G, A|B|C|D|F|G,
};

static const uint16_t LETTERS[26] = {
    A|B|C|E|F|G,  A|B|C|D|G2|J|M, A|D|E|F,     A|B|C|D|J|M, A|D|E|F|G1,    A|E|F|G1,
    A|C|D|E|F|G2, B|C|E|F|G,      A|D|J|M,     B|C|D|E,     E|F|G1|K|N,    D|E|F,
    B|C|E|F|H|K,  B|C|E|F|H|N,    A|B|C|D|E|F, A|B|E|F|G,   A|B|C|D|E|F|N, A|B|E|F|G|N,
    A|C|D|G2|H,   A|J|M,          B|C|D|E|F,   E|F|K|L,     B|C|E|F|L|N,   H|K|L|N,
    H|K|M,        A|D|K|L,
};
/* clang-format on */

enum {
    ICON_FM = 0x01,
    ICON_MUTE = 0x10,
    ICON_PRESET = 0x20,
    ICON_MHZ = 0x80
};

static void clear(void)
{
    memset(words, 0, sizeof words);
    set_position(0, DT1_POSITION);
    set_position(1, DD_POSITION + 1);
    set_position(2, DD_POSITION);
    set_position(3, DD_POSITION);
    set_position(3, DD_POSITION + 1);
}

/* Lights segments from COM1 of pin S`pin` onward, from the lowest bit. */
static void light(unsigned pin, unsigned segments)
{
    for (unsigned index = (pin - 1) * COMMONS; segments != 0; index++, segments >>= 1) {
        if ((segments & 1) != 0) {
            set_position(index / DATA_BITS_PER_WORD, index % DATA_BITS_PER_WORD + 1);
        }
    }
}

static void light_digit(unsigned digit, unsigned strokes)
{
    light(FIRST_DIGIT_PIN + digit * PINS_PER_DIGIT, strokes);
}

/* ---- The radio ---- */

enum {
    PRESETS = 5,
    BAND_BOTTOM = 875,
    BAND_TOP = 1080,
    GLASS_WORDS = 2, /* the others never change */

    /* A held key is reported every 16.4 ms, and its release never: only silence tells of that. */
    RELEASE_MS = 25
};

static const struct {
    char name[NAME_DIGITS + 1];
    uint16_t frequency;
} STATIONS[PRESETS] = {{"JAZZ", 881}, {"NEWS", 935}, {"ROCK", 979}, {"TALK", 994}, {"POP", 1043}};

static uint16_t frequency;
static bool muted;
static uint32_t held_keys;
static uint8_t silent_ms;

static void draw(void)
{
    clear();
    light(ICON_PIN, ICON_FM | ICON_MHZ | (muted ? ICON_MUTE : 0));

    for (unsigned preset = 0; preset < PRESETS; preset++) {
        const char *name = STATIONS[preset].name;

        if (STATIONS[preset].frequency == frequency) {
            light(ICON_PIN, ICON_PRESET);
            for (unsigned digit = 0; name[digit] != '\0'; digit++) {
                light_digit(digit, LETTERS[name[digit] - 'A']);
            }
        }
    }

    light_digit(DIGITS - 2, DP);
    for (unsigned digit = DIGITS - 1, rest = frequency; rest != 0; digit--, rest /= 10) {
        light_digit(digit, NUMERALS[rest % 10]);
    }
}

static bool is_down(uint32_t keys, unsigned key)
{
    return (keys >> (key - 1) & 1) != 0;
}

static void act_on(uint32_t keys)
{
    for (unsigned preset = 0; preset < PRESETS; preset++) {
        if (is_down(keys, RADIO_KEY_PRESET_1 + preset)) {
            frequency = STATIONS[preset].frequency;
            muted = false;
        }
    }

    if (is_down(keys, RADIO_KEY_DOWN) && frequency > BAND_BOTTOM) {
        frequency--;
    }
    if (is_down(keys, RADIO_KEY_UP) && frequency < BAND_TOP) {
        frequency++;
    }
    if (is_down(keys, RADIO_KEY_MUTE)) {
        muted = true;
    }
}

void radio_init(void)
{
    frequency = STATIONS[0].frequency;
    muted = false;
    held_keys = 0;
    draw();

    /* The first word switches the display on, so it goes last. */
    for (unsigned word = WORDS; word-- > 0;) {
        write_word(word);
    }
}

static void take_report(void)
{
    const uint32_t keys = read_keys();
    const uint32_t pressed = keys & ~held_keys;

    held_keys = keys;
    silent_ms = 0;
    if (pressed == 0) {
        return;
    }

    act_on(pressed);
    draw();
    for (unsigned word = 0; word < GLASS_WORDS; word++) {
        write_word(word);
    }
}

bool radio_poll(void)
{
    /* SDO falls to ask for a read. */
    if (!port_read_sdo()) {
        take_report();
    } else if (held_keys != 0 && ++silent_ms == RELEASE_MS) {
        held_keys = 0;
    }
    return held_keys != 0;
}

uint16_t radio_frequency(void)
{
    return frequency;
}
