/* A shape at one size: how much ink each of its pixels takes, with its shadow on the reflector. */
#ifndef SG_STENCIL_H
#define SG_STENCIL_H

#include "render/picture.h"
#include "render/scene.h"

typedef struct {
    sg_box box;        /* of `coverage` */
    sg_box outline;    /* of the shape without its shadow; empty if nothing of it shows */
    uint8_t *coverage; /* row by row */
    uint32_t rgb;      /* the colour that it painted itself in */
} sg_stencil;

/* An image's pixels, from the corner that stencils count from. */
typedef struct {
    uint32_t *pixels;
    ptrdiff_t stride; /* in pixels */
} sg_canvas;

/*
 * `view` scales the scene's units to pixels, of which only those in `clip` are kept. The shadow
 * falls `depth` units away. False if memory ran out.
 */
bool sg_stencil_cut(sg_stencil *stencil, const sg_shape *shape, const cairo_matrix_t *view,
                    sg_box clip, double depth);

/* Whether the shape itself, rather than its shadow, is at this pixel. */
bool sg_stencil_covers(const sg_stencil *stencil, int x, int y);

typedef struct {
    uint32_t rgb;
    double opacity;
    int hatch; /* the width of its stripes; 0 for none */
} sg_ink;

void sg_stencil_print(const sg_stencil *stencil, sg_canvas canvas, sg_ink ink);

static inline bool sg_box_holds(sg_box box, int x, int y)
{
    return x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
}

#endif
