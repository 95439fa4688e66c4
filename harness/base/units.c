#include "base/units.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include <segsim/segsim.h>

#include "base/text.h"

enum {
    MAX_EXPONENT = 9999
};

typedef struct {
    const char *name;
    int scale;      /* a power of ten */
    int64_t factor; /* for units that are none */
} unit;

static const unit TIME_UNITS[] = {
    {"ns", 0, 1},   {"us", 3, 1},    {"\xC2\xB5s", 3, 1}, {"\xCE\xBCs", 3, 1},
    {"ms", 6, 1},   {"s", 9, 1},     {"sec", 9, 1},       {"min", 9, 60},
    {"h", 9, 3600}, {"d", 9, 86400}, {NULL, 0, 0},
};

static const unit FREQUENCY_UNITS[] = {
    {"", 0, 1}, {"Hz", 0, 1}, {"k", 3, 1}, {"kHz", 3, 1}, {"M", 6, 1}, {"MHz", 6, 1}, {NULL, 0, 0},
};

static const unit VOLTAGE_UNITS[] = {{"", 3, 1}, {"V", 3, 1}, {"mV", 0, 1}, {NULL, 0, 0}};

static const char *skip_digits(const char *text)
{
    while (sg_is_digit(*text)) {
        text++;
    }
    return text;
}

static const char *scan_exponent(const char *text, int *exponent)
{
    *exponent = 0;
    if (sg_upper(*text) != 'E') {
        return text;
    }

    const char *digit = text[1] == '-' || text[1] == '+' ? text + 2 : text + 1;
    if (!sg_is_digit(*digit)) {
        return text;
    }

    for (; sg_is_digit(*digit); digit++) {
        if (*exponent <= MAX_EXPONENT) {
            *exponent = *exponent * 10 + (*digit - '0');
        }
    }
    if (text[1] == '-') {
        *exponent = -*exponent;
    }
    return digit;
}

const char *sg_scan_decimal(const char *text, int scale, int64_t *value)
{
    const char *first = *text == '-' || *text == '+' ? text + 1 : text;
    const char *point = skip_digits(first);
    const char *end = *point == '.' ? skip_digits(point + 1) : point;

    if (point == first && end - point < 2) {
        return NULL;
    }

    int exponent;
    const char *rest = scan_exponent(end, &exponent);

    /* Take the digits that scaling leaves before the point; the next one rounds. */
    int64_t whole = 0;
    const char *digit = first;
    for (ptrdiff_t left = (point - first) + scale + exponent; left >= 0; left--) {
        if (digit == point && digit < end) {
            digit++;
        }

        const int next = digit < end ? *digit++ - '0' : 0;
        if (left == 0) {
            whole += next >= 5;
        } else if (whole >= INT64_MAX / 10) {
            return NULL;
        } else {
            whole = whole * 10 + next;
        }
    }

    *value = *text == '-' ? -whole : whole;
    return rest;
}

static bool parse_quantity(const char *text, const unit *units, int64_t max, int64_t *value)
{
    const char *name = sg_scan_decimal(text, -MAX_EXPONENT, value);

    if (name == NULL || *text == '-') {
        return false;
    }

    name += sg_blank_length(name);
    for (; units->name != NULL; units++) {
        if (sg_same_text(name, units->name)) {
            if (sg_scan_decimal(text, units->scale, value) == NULL ||
                *value > max / units->factor) {
                return false;
            }
            *value *= units->factor;
            return true;
        }
    }
    return false;
}

bool sg_parse_time(const char *text, int64_t *ns, sg_error *error)
{
    *ns = 0;
    if (strcmp(text, "0") == 0 || parse_quantity(text, TIME_UNITS, SEGSIM_MAX_TIME, ns)) {
        return true;
    }
    return SG_FAIL(error,
                   "'%.60s' is not a time from 0 to 126 years: write a number and one of ns, us, "
                   "ms, s, min, h, d, as in 1.5ms",
                   text);
}

bool sg_parse_frequency(const char *text, uint32_t *hz, sg_error *error)
{
    int64_t value;

    if (!parse_quantity(text, FREQUENCY_UNITS, SEGSIM_MAX_HZ, &value) || value == 0) {
        return SG_FAIL(error, "'%.60s' is not a frequency from 1Hz to 500MHz, such as 40.96kHz",
                       text);
    }
    *hz = (uint32_t)value;
    return true;
}

bool sg_parse_voltage(const char *text, uint32_t *mv, sg_error *error)
{
    int64_t value;

    if (!parse_quantity(text, VOLTAGE_UNITS, SEGSIM_MAX_MILLIVOLTS, &value)) {
        return SG_FAIL(error, "'%.60s' is not a voltage from 0 to 100V, such as 3.3V", text);
    }
    *mv = (uint32_t)value;
    return true;
}

bool sg_parse_count(const char *text, uint64_t max, uint64_t *count, sg_error *error)
{
    const char *hex = sg_after_prefix(text, "0x");
    const char *at = hex != NULL ? hex : text;
    const uint64_t base = hex != NULL ? 16 : 10;

    *count = 0;
    do {
        const int value = sg_digit_value(*at, (int)base);
        const uint64_t digit = (uint64_t)value;

        if (value < 0 || digit > max || *count > (max - digit) / base) {
            return SG_FAIL(error, "'%.60s' is not a whole number from 0 to %" PRIu64, text, max);
        }
        *count = *count * base + digit;
    } while (*++at != '\0');

    return true;
}

sg_label sg_format_decimal(int64_t value, int scale)
{
    uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    uint64_t one = 1;
    sg_label label;

    for (; scale > 0 && magnitude % 10 == 0; scale--) {
        magnitude /= 10;
    }
    for (int i = 0; i < scale; i++) {
        one *= 10;
    }

    /* A precision of 0 prints a zero as nothing. */
    if (snprintf(label.text, sizeof label.text, "%s%" PRIu64 "%s%.*" PRIu64, value < 0 ? "-" : "",
                 magnitude / one, scale > 0 ? "." : "", scale, magnitude % one) < 0) {
        label.text[0] = '\0';
    }
    return label;
}

sg_label sg_format_rounded(double value, int decimals)
{
    double one = 1;

    for (int i = 0; i < decimals; i++) {
        one *= 10;
    }
    return sg_format_decimal(llround(value * one), decimals);
}

sg_label sg_format_time(int64_t ns)
{
    static const char *const NAMES[] = {"ns", "us", "ms", "s"};
    int step = 0;
    sg_label label;

    for (int64_t rest = ns / 1000; rest != 0 && step < 3; rest /= 1000) {
        step++;
    }

    snprintf(label.text, sizeof label.text, "%.24s %s", sg_format_decimal(ns, 3 * step).text,
             NAMES[step]);
    return label;
}
