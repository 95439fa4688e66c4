#include "traffic.h"

#include "base/text.h"

enum {
    /* BU97981's commands. */
    MODESET = 0x81,
    ADSET = 0x83,
    BLKSET = 0x84,
    BLKADSET = 0x87,
    OUTSET2 = 0x89,
    PWM1SET = 0x8A,
    PWM2SET = 0x8B,
    SWRST = 0x92,
    OSCSET = 0x98,
    RAMWR = 0xA0,
    BLKWR = 0xC0,
    RAM_BYTES = 23, /* SEG0 to SEG45; the rest are the LEDs */

    /* BU97540's words. */
    WRITE_ADDRESS = 0x47,
    WORD_BYTES = 19,
    WORD_DATA_BITS = 96,
    DATA_BITS = 355
};

/* Knuth's MMIX generator, of which only the top bits are good. */
static unsigned random_bits(traffic *source, unsigned count)
{
    source->random = source->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (unsigned)(source->random >> (64 - count));
}

/* ---- BU97981 ---- */

static transfer ram_write(traffic *source, bool blink, unsigned first_byte, size_t count)
{
    transfer next = {3,
                     {blink ? BLKADSET : ADSET, (uint8_t)(2 * first_byte), blink ? BLKWR : RAMWR}};

    while (count-- != 0) {
        next.bytes[next.length++] = (uint8_t)random_bits(source, 8);
    }
    return next;
}

static transfer next_3wire(traffic *source)
{
    const transfer set_up[] = {
        {1, {SWRST}},
        {2, {OUTSET2, 0x07}}, /* 8-bit PWM, three LEDs */
        ram_write(source, false, 0, RAM_BYTES),
        ram_write(source, true, 0, RAM_BYTES),
        {2, {BLKSET, source->blinks ? 0x07 : 0x00}}, /* 4 Hz */
        {6, {PWM1SET, 0x01, 0x00, PWM2SET, 0x02, 0x20}},
        {2, {OSCSET, 0x02}},  /* PWM from the oscillator */
        {2, {MODESET, 0x08}}, /* on, at 1/4 duty and 64 Hz */
    };

    if (source->transfers < SG_COUNT(set_up)) {
        return set_up[source->transfers];
    }

    switch (source->transfers % 4) {
    case 0:
        return (transfer){3, {PWM1SET, 0x01, (uint8_t)random_bits(source, 6)}};
    case 1:
        return ram_write(source, false, random_bits(source, 4), 4);
    default:
        return ram_write(source, source->transfers % 16 == 2, 0, RAM_BYTES);
    }
}

/* ---- BU97540 ---- */

/* `position` counts the clocks after the address from 1, and a field's highest bit goes first. */
static void put_field(transfer *word, unsigned position, unsigned width, unsigned value)
{
    for (unsigned index = position - 1; width-- != 0; index++) {
        word->bytes[1 + index / 8] |= (uint8_t)((value >> width & 1) << index % 8);
    }
}

static transfer next_ccb(traffic *source)
{
    const unsigned dd = 3 - source->transfers % 4; /* so that the display starts last */
    transfer word = {1 + WORD_BYTES, {WRITE_ADDRESS}};

    for (unsigned bit = 0; bit < WORD_DATA_BITS && dd * WORD_DATA_BITS + bit < DATA_BITS; bit++) {
        put_field(&word, 1 + bit, 1, random_bits(source, 1));
    }

    /* Zero elsewhere is 1/3 bias, line inversion, 30 keys and 146 Hz PWM, in normal mode. */
    if (dd == 0) {
        put_field(&word, 131, 2, 3); /* DT: 1/5 duty */
        put_field(&word, 136, 4, 3); /* P: three ports */
        put_field(&word, 141, 4, 3); /* FC: 78 Hz */
    }
    for (unsigned port = 0; dd == 2 && port < 3; port++) {
        put_field(&word, 114 + 9 * port, 9, 1 + 64 * port + random_bits(source, 6)); /* W1 to W3 */
    }

    put_field(&word, 151, 2, dd);
    return word;
}

/* ---- Either ---- */

transfer traffic_next(traffic *source)
{
    const transfer next = source->part == SEGSIM_BU97540KV ? next_ccb(source) : next_3wire(source);

    source->transfers++;
    source->bytes += next.length;
    return next;
}

void traffic_send(traffic *source, segsim_chip *chip, const segsim_spi *spi, size_t bytes)
{
    while (source->bytes < bytes) {
        const transfer next = traffic_next(source);

        segsim_send(chip, spi, next.bytes, NULL, 8 * next.length);
    }
}
