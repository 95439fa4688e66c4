/*
 * The preview window of `segsim view`, on a chip of your own.
 *
 *     segsim_window *window = segsim_window_open(&chip, "clock.csv", why, sizeof why);
 *     do {
 *         ... drive the chip ...
 *     } while (segsim_window_wait(window, 100 * SEGSIM_MS));
 *     segsim_window_close(window);
 *
 * While it is open the window is the chip's observer, and passes every call on to yours. The chip
 * must stay where it is. A copy of it would inherit the window, so give a copy its own observer.
 * Use all windows from one thread, and never from within an observer.
 */
#ifndef SEGSIM_WINDOW_H
#define SEGSIM_WINDOW_H

#include <segsim/segsim.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct segsim_window segsim_window;

/*
 * A NULL `glass_path` shows the COM x SEG matrix. On failure, as when there is no display, this
 * returns NULL and puts the reason in `why`, unless that is NULL.
 */
SEGSIM_API segsim_window *segsim_window_open(segsim_chip *chip, const char *glass_path, char *why,
                                             size_t why_size);

/*
 * For a program that moves the chip's time itself: draws if it is time to, and applies the keypad.
 * It is cheap, and blocks only while the user has paused. False once the user has closed the
 * window, and for NULL.
 */
SEGSIM_API bool segsim_window_update(segsim_window *window);

/*
 * Advances the chip by `duration_ns` in real time, or as the user has set the speed. Once the user
 * has closed the window it returns false at once, so SEGSIM_MAX_TIME waits for just that.
 */
SEGSIM_API bool segsim_window_wait(segsim_window *window, int64_t duration_ns);

/* Gives the chip back its observer. Harmless on NULL. */
SEGSIM_API void segsim_window_close(segsim_window *window);

#ifdef __cplusplus
}
#endif

#endif
