#include "render/stencil.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FULL = 255,
    SHADOW = 52,     /* of FULL */
    MAX_BLUR = 32,   /* pixels either way */
    HATCH_GAP = 140, /* of 256: the ink between the stripes */
};

static int clamp(double value, int least, int most)
{
    return (int)fmax(least, fmin(most, value));
}

/* The pixels that the shape and its shadow can touch. */
static sg_box reach_of(const sg_shape *shape, const cairo_matrix_t *view, sg_box clip, int shadow)
{
    const double left = view->x0 + view->xx * shape->bounds.x;
    const double top = view->y0 + view->yy * shape->bounds.y;
    const int right_edge = clip.x + clip.width;
    const int bottom_edge = clip.y + clip.height;
    sg_box box = {clamp(left - 1, clip.x, right_edge), clamp(top - 1, clip.y, bottom_edge), 0, 0};

    box.width =
        clamp(left + view->xx * shape->bounds.width + 2 + shadow, box.x, right_edge) - box.x;
    box.height =
        clamp(top + view->yy * shape->bounds.height + 2 + shadow, box.y, bottom_edge) - box.y;
    return box;
}

/* Takes the image's alpha, raised to full strength, with its extent and its colour. */
static void take_coverage(sg_stencil *stencil, cairo_surface_t *image)
{
    const sg_box box = stencil->box;
    const uint32_t *pixels = (const uint32_t *)(const void *)cairo_image_surface_get_data(image);
    const int count = box.width * box.height;
    uint32_t strongest = 0;
    int left = box.width;
    int right = -1;
    int top = box.height;
    int bottom = -1;

    for (int i = 0; i < count; i++) {
        strongest = pixels[i] >> 24 > strongest >> 24 ? pixels[i] : strongest;
    }

    const uint32_t alpha = strongest >> 24;
    if (alpha == 0) {
        return;
    }
    for (int shift = 0; shift < 24; shift += 8) {
        stencil->rgb |= (strongest >> shift & FULL) * FULL / alpha << shift;
    }

    for (int y = 0, i = 0; y < box.height; y++) {
        for (int x = 0; x < box.width; x++, i++) {
            if (pixels[i] >> 24 != 0) {
                stencil->coverage[i] = (uint8_t)((pixels[i] >> 24) * FULL / alpha);
                left = x < left ? x : left;
                right = x > right ? x : right;
                top = y < top ? y : top;
                bottom = y;
            }
        }
    }
    stencil->outline = (sg_box){box.x + left, box.y + top, right - left + 1, bottom - top + 1};
}

/* Each value becomes the mean of itself and the `span - 1` before it, which blurs and shifts. */
static void smear(uint8_t *values, int count, ptrdiff_t step, int span)
{
    int sum = 0;

    for (int i = count - 1; i >= 0 && i > count - span; i--) {
        sum += values[i * step];
    }
    for (int i = count - 1; i >= 0; i--) {
        const uint8_t own = values[i * step];

        sum += i - span + 1 >= 0 ? values[(i - span + 1) * step] : 0;
        values[i * step] = (uint8_t)(sum / span);
        sum -= own;
    }
}

static bool add_shadow(sg_stencil *stencil, int span)
{
    const sg_box box = stencil->box;
    const size_t count = (size_t)box.width * (size_t)box.height;
    uint8_t *shadow = malloc(count);

    if (shadow == NULL) {
        return false;
    }

    memcpy(shadow, stencil->coverage, count);
    for (int pass = 0; pass < 2; pass++) {
        for (ptrdiff_t y = 0; y < box.height; y++) {
            smear(shadow + y * box.width, box.width, 1, span);
        }
        for (int x = 0; x < box.width; x++) {
            smear(shadow + x, box.height, box.width, span);
        }
    }

    for (size_t i = 0; i < count; i++) {
        const int own = stencil->coverage[i];

        stencil->coverage[i] = (uint8_t)(own + (FULL - own) * shadow[i] * SHADOW / (FULL * FULL));
    }
    free(shadow);
    return true;
}

bool sg_stencil_cut(sg_stencil *stencil, const sg_shape *shape, const cairo_matrix_t *view,
                    sg_box clip, double depth)
{
    const int fall = clamp(depth * view->xx + 0.5, 0, MAX_BLUR);
    const sg_box box = reach_of(shape, view, clip, 2 * fall);

    *stencil = (sg_stencil){.box = box};
    if (box.width == 0 || box.height == 0) {
        return true;
    }

    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, box.width, box.height);
    cairo_t *cr = cairo_create(image);

    cairo_translate(cr, -box.x, -box.y);
    cairo_transform(cr, view);
    shape->paint(cr, shape);
    cairo_destroy(cr);
    cairo_surface_flush(image);

    stencil->coverage = calloc((size_t)box.width, (size_t)box.height);
    const bool ok =
        stencil->coverage != NULL && cairo_surface_status(image) == CAIRO_STATUS_SUCCESS;

    if (ok) {
        take_coverage(stencil, image);
    }
    cairo_surface_destroy(image);
    return ok && (fall == 0 || add_shadow(stencil, fall + 1));
}

bool sg_stencil_covers(const sg_stencil *stencil, int x, int y)
{
    const sg_box box = stencil->box;

    return sg_box_holds(stencil->outline, x, y) &&
           stencil->coverage[(y - box.y) * box.width + x - box.x] > 2 * SHADOW;
}

/* `share` is of 256. Red and blue go through one multiplication. */
static uint32_t mix(uint32_t under, uint32_t over, uint32_t share)
{
    const uint32_t red_blue = (under & 0xFF00FF) * (256 - share) + (over & 0xFF00FF) * share;
    const uint32_t green = (under & 0xFF00) * (256 - share) + (over & 0xFF00) * share;

    return 0xFF000000 | ((red_blue & 0xFF00FF00) | (green & 0xFF0000)) >> 8;
}

void sg_stencil_print(const sg_stencil *stencil, sg_canvas canvas, sg_ink ink)
{
    const sg_box box = stencil->box;
    const uint32_t strength = (uint32_t)lround(ink.opacity * 256);
    const uint8_t *coverage = stencil->coverage;

    for (int y = box.y; y < box.y + box.height && coverage != NULL; y++) {
        uint32_t *row = canvas.pixels + y * canvas.stride;

        for (int x = box.x; x < box.x + box.width; x++, coverage++) {
            uint32_t share = (*coverage * strength + FULL / 2) >> 8;

            if (share == 0) {
                continue;
            }
            if (ink.hatch != 0 && (x + y) / ink.hatch % 2 != 0) {
                share = share * HATCH_GAP >> 8;
            }
            row[x] = mix(row[x], ink.rgb, share);
        }
    }
}
