/* What a careless firmware, and its user's fingers, might do to BU97540. */
#include <string.h>

#include "base/text.h"
#include "lockstep/traffic.h"

enum {
    MASTER_ADDRESS = 0x47,
    SLAVE_ADDRESS = 0x48,
    KEY_ADDRESS = 0x43,

    WORD_BITS = 8 * SG_CCB_WORD_BYTES,
    DATA_BYTES = 12,
    CONTROL_BIT = 8 * DATA_BYTES, /* the first after the display data */

    KEY_LINES = 6,
    KEY_INPUTS = 5,
    REQUEST_TICKS = 9840
};

/* A field has its `usual` value except one time in `rarity`; 1 is no preference. */
typedef struct {
    const char *name;
    uint8_t dd;
    uint16_t values;
    uint16_t usual;
    uint8_t rarity;
} field;

static const field FIELDS[] = {
    {"DR", 0, 2, 0, 1},   {"SS", 0, 2, 1, 3},   {"DT", 0, 4, 0, 1},   {"KM", 0, 8, 0, 1},
    {"P", 0, 16, 0, 1},   {"FL", 0, 2, 0, 1},   {"FC", 0, 16, 0, 1},  {"OC", 0, 2, 0, 3},
    {"SC", 0, 2, 0, 4},   {"BU", 0, 8, 0, 5},   {"SSC", 1, 2, 0, 1},  {"PG", 1, 512, 0, 1},
    {"PF", 1, 18, 0, 1},  {"CT", 1, 16, 0, 1},  {"W1", 2, 300, 0, 1}, {"W2", 2, 300, 0, 1},
    {"W3", 2, 300, 0, 1}, {"W4", 2, 512, 0, 1}, {"W5", 3, 512, 0, 1}, {"W6", 3, 300, 0, 1},
    {"W7", 3, 300, 0, 1}, {"W8", 3, 300, 0, 1}, {"W9", 3, 300, 0, 1},
};

static bool has_slave(const sg_traffic *traffic)
{
    return segsim_read_config(&traffic->rig->chip).slave;
}

static uint32_t any_value(sg_traffic *traffic, const field *chosen)
{
    static const uint16_t EDGE_WIDTHS[] = {0, 1, 127, 128, 129, 255, 256, 257, 511};

    if (chosen->name[0] == 'W' && sg_one_in(traffic, 4)) {
        return EDGE_WIDTHS[sg_roll(traffic, SG_COUNT(EDGE_WIDTHS))];
    }
    return sg_one_in(traffic, chosen->rarity) ? sg_roll(traffic, chosen->values) : chosen->usual;
}

/* Changes some of a word, and leaves the rest as it was last sent. */
static void vary(sg_traffic *traffic, sg_ccb_image *image, unsigned dd)
{
    for (size_t i = 0; i < DATA_BYTES; i++) {
        image->word[dd][i] = (uint8_t)sg_roll_bits(traffic);
    }

    for (size_t i = 0; i < SG_COUNT(FIELDS); i++) {
        if (FIELDS[i].dd == dd && sg_one_in(traffic, 2)) {
            sg_ccb_set_field(image, FIELDS[i].name, any_value(traffic, &FIELDS[i]));
        }
    }
}

/* An address, a word and one byte too many. */
typedef struct {
    uint8_t bytes[1 + SG_CCB_WORD_BYTES + 1];
} transfer;

static transfer addressed(const sg_traffic *traffic, bool slave, unsigned dd)
{
    transfer made = {{slave ? SLAVE_ADDRESS : MASTER_ADDRESS}};

    /* DD is the last two bits, its higher one first. */
    memcpy(made.bytes + 1, traffic->words[slave].word[dd], SG_CCB_WORD_BYTES);
    made.bytes[SG_CCB_WORD_BYTES] |= (uint8_t)((dd >> 1) << 6 | (dd & 1) << 7);
    return made;
}

static void send_word(sg_traffic *traffic)
{
    const bool slave = sg_one_in(traffic, has_slave(traffic) ? 2 : 20);
    const unsigned dd = sg_roll(traffic, SG_CCB_WORDS + 1) % SG_CCB_WORDS;

    vary(traffic, &traffic->words[slave], dd);

    transfer word = addressed(traffic, slave, dd);
    if (sg_one_in(traffic, 10)) {
        const uint32_t bit = sg_roll_between(traffic, CONTROL_BIT, WORD_BITS - 1);

        word.bytes[1 + bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
    if (sg_one_in(traffic, 25)) {
        word.bytes[0] ^= (uint8_t)(1U << sg_roll(traffic, 8));
    }

    const size_t bits =
        sg_one_in(traffic, 20) ? sg_roll_between(traffic, WORD_BITS - 2, WORD_BITS + 8) : WORD_BITS;
    sg_traffic_send(traffic, word.bytes, 8 + bits);
}

static void read_keys(sg_traffic *traffic)
{
    static const uint8_t READ[6] = {KEY_ADDRESS};

    sg_traffic_send(traffic, READ, sg_roll_between(traffic, 8 + 30, 8 * sizeof READ));
}

static void send_empty_pulse(sg_traffic *traffic)
{
    static const uint8_t ADDRESSES[] = {MASTER_ADDRESS, SLAVE_ADDRESS, KEY_ADDRESS};
    const uint8_t *address = &ADDRESSES[sg_roll(traffic, SG_COUNT(ADDRESSES))];

    sg_traffic_send(traffic, address, sg_one_in(traffic, 4) ? 0 : 8);
}

/* Sends the master's first word, and gives it a clock if it asks for one. */
static void send_mode(sg_traffic *traffic)
{
    sg_traffic_send_whole(traffic, addressed(traffic, false, 0).bytes, 8 + WORD_BITS);
    if (sg_ccb_field(&traffic->words[0], "OC") != 0) {
        sg_act_start_clock(traffic);
    } else {
        sg_act_stop_clock(traffic);
    }
}

static void watch_frames(sg_traffic *traffic)
{
    sg_ccb_set_field(&traffic->words[0], "BU", 0);
    send_mode(traffic);
    sg_act_watch_frames(traffic);
}

/* Three corners of a rectangle, awake or asleep, held for a whole scan and then read. */
static void press_and_read(sg_traffic *traffic)
{
    const int line = (int)sg_roll(traffic, KEY_LINES);
    const int input = 1 + (int)sg_roll(traffic, KEY_INPUTS);
    const int keys[] = {
        KEY_INPUTS * line + input,
        KEY_INPUTS * line + input % KEY_INPUTS + 1,
        KEY_INPUTS * (KEY_LINES - 1) + input,
    };

    sg_ccb_set_field(&traffic->words[0], "OC", 0);
    sg_ccb_set_field(&traffic->words[0], "KM", sg_roll(traffic, KEY_LINES));
    sg_ccb_set_field(&traffic->words[0], "BU", sg_roll(traffic, 8));
    send_mode(traffic);
    read_keys(traffic);

    for (size_t i = 0; i < SG_COUNT(keys); i++) {
        sg_traffic_set(traffic, SG_KEY, keys[i], true);
    }
    sg_traffic_wait_ticks(traffic,
                          sg_roll_between(traffic, REQUEST_TICKS + 1, 3 * REQUEST_TICKS / 2));
    read_keys(traffic);
}

const sg_action sg_ccb_actions[] = {
    {.weight = 600, .act = send_word},
    {.weight = 250, .act = read_keys},
    {.weight = 100, .act = sg_act_send_noise},
    {.weight = 40, .act = send_empty_pulse},
    {.weight = 20, .act = sg_act_glitch},
    {.weight = 200, .act = sg_act_pause},
    {.weight = 16, .act = watch_frames, .slow = true},
    {.weight = 2, .act = sg_act_watch_frames, .slow = true},
    {.weight = 6, .act = press_and_read, .slow = true},
    {.weight = 40, .act = sg_act_touch_key},
    {.weight = 6, .act = sg_act_start_clock},
    {.weight = 10, .act = sg_act_stop_clock},
    {.weight = 10, .act = sg_act_clock_edges},
    {.weight = 6, .act = sg_act_move_supply},
    {.weight = 3, .act = sg_act_cut_power},
    {0},
};
