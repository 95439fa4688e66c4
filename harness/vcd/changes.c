/* The VCD reader's second half: timestamps and values. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "base/units.h"
#include "vcd/tokens.h"

enum {
    MILLION = 1000000,
    SAFE_DIGITS = 18, /* so many cannot overflow */
    MAX_REAL_LENGTH = 400
};

static const char LEVELS[UCHAR_MAX + 1] = {
    ['0'] = '0', ['L'] = '0', ['l'] = '0', ['1'] = '1', ['H'] = '1',
    ['h'] = '1', ['Z'] = 'z', ['z'] = 'z', ['X'] = 'x', ['x'] = 'x',
    ['U'] = 'x', ['u'] = 'x', ['W'] = 'x', ['w'] = 'x', ['-'] = 'x',
};

/* ---- Time ---- */

static int64_t tick_to_ns(const sg_vcd_reader *vcd, int64_t tick)
{
    if (vcd->ns_per_tick != 0) {
        return tick * vcd->ns_per_tick;
    }
    return tick / MILLION * vcd->timescale_fs +
           (tick % MILLION * vcd->timescale_fs + MILLION / 2) / MILLION;
}

/* Any timestamp: also a repeated one, a negative one, and Migen's "#3.2". */
static bool read_time(sg_vcd_reader *vcd, char *text, sg_error *error)
{
    char *point = text + (*text == '-') + strspn(text + (*text == '-'), "0123456789");
    const char *rest = point;
    int64_t millionths = 0;
    int64_t tick;

    if (*point == '.' && *text != '-' && point[1 + strspn(point + 1, "0123456789")] == '\0') {
        rest = point[1] != '\0' ? sg_scan_decimal(point, 6, &millionths) : "";
    }
    if (point == text + (*text == '-') || rest == NULL || *rest != '\0') {
        return SG_VCD_FAIL(vcd, error, "'#%.40s' is not a timestamp", text);
    }

    *point = '\0';
    if (sg_scan_decimal(text, 0, &tick) == NULL || llabs(tick) > vcd->max_tick) {
        return SG_VCD_FAIL(vcd, error, "the time #%.40s is beyond the limit of #%" PRId64, text,
                           vcd->max_tick);
    }
    if (vcd->timed && (tick != vcd->tick ? tick < vcd->tick : millionths < vcd->tick_millionths)) {
        return SG_VCD_FAIL(vcd, error, "time runs backwards, from #%" PRId64 " to #%.40s%s",
                           vcd->tick, text,
                           vcd->ends_with_newline ? "" : ": the file seems to be cut off");
    }

    vcd->instant += tick != vcd->tick || millionths != vcd->tick_millionths;
    vcd->tick = tick;
    vcd->tick_millionths = millionths;
    vcd->time_ns = tick_to_ns(vcd, tick) +
                   llround((double)millionths * (double)vcd->timescale_fs / MILLION / MILLION);
    vcd->timed = true;
    vcd->ends_with_time = true;
    vcd->in_dump = false; /* some writers never close $dumpvars */
    return true;
}

/* ---- Values ---- */

/* strtod() wants the locale's decimal point, so it gets none: 1.25 goes in as 125e-2. */
static bool parse_real(const char *text, double *value)
{
    char plain[MAX_REAL_LENGTH + 32];
    const char *point = strchr(text, '.');
    char *end;

    if (point != NULL && strlen(text) <= MAX_REAL_LENGTH) {
        const int decimals = (int)strspn(point + 1, "0123456789");
        const char *rest = point + 1 + decimals;
        int64_t exponent = 0;

        if (sg_upper(*rest) == 'E') {
            rest = sg_scan_decimal(rest + 1, 0, &exponent);
        }
        if (rest == NULL || *rest != '\0' || llabs(exponent) > INT32_MAX) {
            return false;
        }

        snprintf(plain, sizeof plain, "%.*s%.*se%" PRId64, (int)(point - text), text, decimals,
                 point + 1, exponent - decimals);
        text = plain;
    }

    *value = strtod(text, &end);
    return end != text && *end == '\0';
}

static bool parse_bits(char *text, sg_vcd_change *change)
{
    char *at = text;

    for (; LEVELS[(unsigned char)*at] != '\0'; at++) {
        *at = LEVELS[(unsigned char)*at];
        change->level = *at;
    }

    change->bits = text;
    change->length = (size_t)(at - text);
    return at != text && *at == '\0';
}

/* A scalar's code follows its level at once, as a rule. Other values end in a space. */
static bool read_value(sg_vcd_reader *vcd, sg_vcd_change *change, sg_error *error)
{
    const char *token = vcd->tables->token;
    char *value = vcd->tables->value;
    const bool scalar = LEVELS[(unsigned char)token[0]] != '\0';
    const char prefix = sg_upper(token[0]);
    const size_t length = scalar ? 1 : strlen(token + 1);

    if (!scalar && prefix != 'B' && prefix != 'R' && prefix != 'S') {
        return SG_VCD_FAIL(vcd, error, "'%.40s' is neither a timestamp nor a value", token);
    }

    *change = (sg_vcd_change){.time_ns = vcd->time_ns, .bits = "x"};
    memcpy(value, scalar ? token : token + 1, length);
    value[length] = '\0';
    if (prefix == 'R' ? !parse_real(value, &change->real)
                      : prefix != 'S' && !parse_bits(value, change)) {
        return SG_VCD_FAIL(vcd, error, "'%.40s' is not a value", token);
    }

    const char *code = scalar && token[1] != '\0' ? token + 1 : token;
    if (code == token && !sg_vcd_needed_token(vcd, "a value change", error)) {
        return false;
    }

    const uint32_t slot = *sg_vcd_slot(vcd, code);
    if (slot == 0) {
        return SG_VCD_FAIL(vcd, error, "no $var declares the identifier '%.40s'", code);
    }

    const sg_vcd_variable *variable = &vcd->variables[slot - 1];
    const sg_vcd_kind kind = prefix == 'R'   ? SG_VCD_REAL
                             : prefix == 'S' ? SG_VCD_STRING
                                             : SG_VCD_BITS;
    change->signal = variable->signal;
    vcd->ends_with_time = false;

    /* $dumpoff gives x to every variable, reals too. */
    if (variable->kind == SG_VCD_REAL && kind == SG_VCD_BITS && change->level >= 'x') {
        change->level = '\0';
        change->real = NAN;
    } else if (variable->kind != SG_VCD_STRING &&
               (kind != variable->kind || change->length > variable->width)) {
        return SG_VCD_FAIL(vcd, error, "the value '%.40s' does not fit the declaration of %.60s",
                           value, variable->name);
    }
    return true;
}

static bool read_keyword(sg_vcd_reader *vcd, const char *keyword, sg_error *error)
{
    char ignored[1];

    if (strcmp(keyword, "$end") == 0 || strncmp(keyword, "$dump", strlen("$dump")) == 0) {
        vcd->in_dump = strcmp(keyword, "$end") != 0;
        return true;
    }
    if (strcmp(keyword, "$var") == 0 || strcmp(keyword, "$enddefinitions") == 0) {
        return SG_VCD_FAIL(vcd, error, "%s after the header: are these two files in one?", keyword);
    }
    return sg_vcd_section(vcd, ignored, sizeof ignored, error);
}

/* Reads one token of any kind. `found` says whether it was a change. */
static sg_read read_anything(sg_vcd_reader *vcd, sg_vcd_change *change, bool *found,
                             sg_error *error)
{
    char *token = vcd->tables->token;
    const sg_read result = sg_vcd_token(vcd, error);
    bool ok;

    if (result != SG_READ_OK) {
        return result;
    }

    if (token[0] == '#') {
        ok = read_time(vcd, token + 1, error);
    } else if (token[0] == '$') {
        ok = read_keyword(vcd, token, error);
    } else {
        ok = read_value(vcd, change, error);
        *found = ok && vcd->variables[change->signal].kind != SG_VCD_STRING;
    }
    return ok ? SG_READ_OK : SG_READ_FAILED;
}

/*
 * Nearly all of a capture is "#1250" and "1!". This takes those straight from the window, and
 * stops before anything else, which includes a token that meets the NUL at the window's end.
 */
static bool read_plain_change(sg_vcd_reader *vcd, sg_vcd_change *change)
{
    char *at = vcd->source->next;

    for (;;) {
        for (; sg_vcd_is_space(*at); at++) {
            vcd->line += *at == vcd->newline;
        }
        if (*at != '#') {
            break;
        }

        char *end = at + 1;
        uint64_t tick = 0;
        for (; sg_is_digit(*end); end++) {
            tick = tick * 10 + (uint64_t)(*end - '0');
        }
        if (!sg_vcd_is_space(*end) || end - at > SAFE_DIGITS + 1 || tick == 0 ||
            (int64_t)tick <= vcd->tick || (int64_t)tick > vcd->max_tick) {
            break;
        }

        vcd->tick = (int64_t)tick;
        vcd->tick_millionths = 0;
        vcd->time_ns = tick_to_ns(vcd, vcd->tick);
        vcd->instant++;
        vcd->timed = true;
        vcd->in_dump = false;
        vcd->ends_with_time = true;
        at = end;
    }

    const uint32_t slot =
        *at == '0' || *at == '1' ? vcd->tables->by_letter[(unsigned char)at[1]] : 0;
    if (slot == 0 || !sg_vcd_is_space(at[2])) {
        vcd->source->next = at;
        return false;
    }

    change->time_ns = vcd->time_ns;
    change->signal = slot - 1;
    change->level = *at;
    change->bits = at;
    change->length = 1;
    vcd->ends_with_time = false;
    vcd->source->next = at + 2;
    return true;
}

sg_read sg_vcd_next(sg_vcd_reader *vcd, sg_vcd_change *change, sg_error *error)
{
    sg_read result = SG_READ_OK;
    bool found = false;

    while (result == SG_READ_OK && !found && !read_plain_change(vcd, change)) {
        result = read_anything(vcd, change, &found, error);
    }
    return result;
}
