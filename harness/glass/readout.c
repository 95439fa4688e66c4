#include "glass/readout.h"

#include <string.h>

#include "base/text.h"
#include "glass/font.h"

static const char DEGREE_SIGN[] = "\xC2\xB0";

unsigned sg_lcd_pattern(sg_lcd *lcd, const sg_digit *digit)
{
    unsigned pattern = 0;

    for (int stroke = 0; stroke < SG_STROKE_COUNT; stroke++) {
        pattern |= (unsigned)sg_lcd_is_on(lcd, digit->stroke[stroke]) << stroke;
    }
    return pattern;
}

static const char *marks_after(sg_lcd *lcd, const sg_digit *digit)
{
    static const char *const MARKS[2][2] = {{"", ":"}, {".", ".:"}};

    return MARKS[sg_lcd_is_on(lcd, digit->point)][sg_lcd_is_on(lcd, digit->colon)];
}

sg_readout sg_lcd_text(sg_lcd *lcd)
{
    const sg_glass *glass = sg_lcd_glass(lcd);
    sg_readout readout = {""};
    char *out = readout.text;

    for (int i = 0; i < glass->digit_count; i++) {
        const sg_digit *digit = &glass->digits[i];
        const unsigned character = sg_font_read(digit->strokes, sg_lcd_pattern(lcd, digit));

        if (character == SG_DEGREE) {
            out = stpcpy(out, DEGREE_SIGN);
        } else {
            *out++ = (char)character;
        }
        out = stpcpy(out, marks_after(lcd, digit));
    }
    return readout;
}

/* Past the end of the text come blanks. */
static unsigned take_character(const char **text)
{
    const char *after_degree = sg_after_prefix(*text, DEGREE_SIGN);

    if (after_degree != NULL) {
        *text = after_degree;
        return SG_DEGREE;
    }
    return **text != '\0' ? (unsigned char)*(*text)++ : ' ';
}

bool sg_lcd_shows(sg_lcd *lcd, const char *expected)
{
    const sg_glass *glass = sg_lcd_glass(lcd);

    for (int i = 0; i < glass->digit_count && expected != NULL; i++) {
        const sg_digit *digit = &glass->digits[i];

        if (!sg_font_matches(digit->strokes, sg_lcd_pattern(lcd, digit),
                             take_character(&expected))) {
            return false;
        }
        expected = sg_after_prefix(expected, marks_after(lcd, digit));
    }
    return expected != NULL && *expected == '\0';
}

static bool is_lit_icon(sg_lcd *lcd, const sg_name *name)
{
    return name->icon && sg_lcd_is_on(lcd, name->segment);
}

const char *sg_lcd_next_icon(sg_lcd *lcd, int *cursor)
{
    const sg_glass *glass = sg_lcd_glass(lcd);

    while (*cursor < glass->name_count) {
        const sg_name *name = &glass->names[(*cursor)++];
        bool fresh = is_lit_icon(lcd, name);

        for (const sg_name *earlier = glass->names; fresh && earlier < name; earlier++) {
            fresh = !sg_same_text(earlier->text, name->text) || !is_lit_icon(lcd, earlier);
        }
        if (fresh) {
            return name->text;
        }
    }
    return NULL;
}
