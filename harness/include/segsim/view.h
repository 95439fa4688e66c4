/*
 * A bench's glass as a picture or in a window. This is a library of its own, as it needs cairo and
 * SDL2. Like a check, a call that returns false leaves its reason in segsim_bench_message().
 */
#ifndef SEGSIM_VIEW_H
#define SEGSIM_VIEW_H

#include <segsim/bench.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The glass, or without one the COM x SEG matrix, once it has had 100 ms since the last write. */
SEGSIM_API bool segsim_view_save_png(segsim_bench *bench, const char *path);

/*
 * Opens the preview window, whose keypad presses the chip's keys. The bench's time then keeps to
 * the clock, until the user closes the window or the bench is closed. One window at a time, used
 * from the main thread. `title` may be NULL.
 */
SEGSIM_API bool segsim_view_open(segsim_bench *bench, const char *title);

/* False once the user has closed the window, or the bench is broken. */
SEGSIM_API bool segsim_view_is_open(const segsim_bench *bench);

#ifdef __cplusplus
}
#endif

#endif
