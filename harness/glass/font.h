/* The characters that a digit can show. A pattern has the bit 1 << sg_stroke for each lit stroke.
 */
#ifndef SG_FONT_H
#define SG_FONT_H

#include "glass/glass.h"

/* Characters are Latin-1, for the sake of this one. */
#define SG_DEGREE 0xB0

/* The bit of a stroke, and both bits of a bar. */
#define SG_BIT(stroke) (1U << SG_STROKE_##stroke)
#define SG_BAR(bar) (SG_BIT(bar##1) | SG_BIT(bar##2))

/* How a pattern reads on a digit of 7, 14 or 16 `strokes`; '?' if it is no character. */
unsigned sg_font_read(int strokes, unsigned pattern);

/* Whether the pattern is a way to write `character` or, if the font lacks that, its other case. */
bool sg_font_matches(int strokes, unsigned pattern, unsigned character);

/* The usual pattern for `character`, or for its other case. False if the font has neither. */
bool sg_font_write(int strokes, unsigned character, unsigned *pattern);

#endif
