#include "window/window.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "window/screen.h"

#define TICK_NS (SEGSIM_SECOND / 60)

struct sg_window {
    sg_window_options options;
    sg_screen *screen;
    sg_wish wish;

    sg_rig *rig;
    sg_lcd *lcd;
    sg_picture *picture;
    sg_glass *matrix;
    sg_lcd *matrix_lcd;

    int64_t ticked_ns;
    int64_t limit_ns;
};

static int64_t wall_clock(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SEGSIM_SECOND + now.tv_nsec;
}

static void on_event(void *user, const sg_event *event)
{
    sg_window *window = user;

    if (event->kind == SG_EVENT_CLOSE || (event->kind == SG_EVENT_KEY && event->code == 'q')) {
        window->wish = SG_WINDOW_CLOSE;
    }
}

static void tick(sg_window *window)
{
    sg_error error;

    sg_screens_wait(window->ticked_ns + TICK_NS - wall_clock());
    if (wall_clock() >= window->ticked_ns + TICK_NS) {
        window->ticked_ns = wall_clock();
        window->limit_ns += TICK_NS;
    }
    if (window->options.on_tick != NULL) {
        window->options.on_tick(window->options.user);
    }

    cairo_surface_t *image = sg_screen_image(window->screen);
    if (image != NULL && window->picture != NULL) {
        const sg_box all = {0, 0, cairo_image_surface_get_width(image),
                            cairo_image_surface_get_height(image)};

        sg_picture_draw(window->picture, window->lcd, image, all, &error);
        sg_screen_present(window->screen, &all, 1);
    }
    if (window->wish != SG_WINDOW_STAY && window->rig != NULL) {
        sg_rig_stop(window->rig, "the window was closed");
    }
}

static int64_t pace(void *user, int64_t target_ns)
{
    sg_window *window = user;

    while (!window->rig->stopped && sg_rig_time(window->rig) >= window->limit_ns) {
        tick(window);
    }
    return target_ns < window->limit_ns ? target_ns : window->limit_ns;
}

sg_window *sg_window_open(const sg_window_options *options, sg_error *error)
{
    sg_window *window = calloc(1, sizeof *window);

    if (window == NULL) {
        sg_error_set(error, NULL, 0, "out of memory");
        return NULL;
    }

    window->options = *options;
    window->screen = sg_screen_open(1000, 400, on_event, window, error);
    if (window->screen == NULL) {
        free(window);
        return NULL;
    }
    return window;
}

void sg_window_close(sg_window *window)
{
    if (window != NULL) {
        sg_window_detach(window);
        sg_screen_close(window->screen);
        free(window);
    }
}

bool sg_window_attach(sg_window *window, sg_rig *rig, sg_lcd *lcd, sg_error *error)
{
    sg_window_detach(window);
    if (lcd == NULL) {
        window->matrix = sg_glass_matrix(&rig->chip, error);
        lcd = window->matrix != NULL ? sg_lcd_attach(rig, window->matrix, error) : NULL;
        window->matrix_lcd = lcd;
    }

    window->picture = lcd != NULL ? sg_picture_open(sg_lcd_glass(lcd), &rig->chip, error) : NULL;
    if (window->picture == NULL) {
        sg_window_detach(window);
        return false;
    }

    window->rig = rig;
    window->lcd = lcd;
    window->limit_ns = sg_rig_time(rig);
    rig->pace = pace;
    rig->pace_user = window;
    return true;
}

void sg_window_detach(sg_window *window)
{
    if (window->rig != NULL) {
        window->rig->pace = NULL;
    }

    sg_picture_close(window->picture);
    sg_lcd_detach(window->matrix_lcd);
    sg_glass_free(window->matrix);
    *window = (sg_window){
        .options = window->options,
        .screen = window->screen,
        .wish = window->wish == SG_WINDOW_CLOSE ? SG_WINDOW_CLOSE : SG_WINDOW_STAY,
    };
}

bool sg_window_idle(sg_window *window, bool time_passes)
{
    tick(window);
    if (time_passes && window->rig != NULL && window->limit_ns > sg_rig_time(window->rig)) {
        sg_rig_advance(window->rig, window->limit_ns);
    }
    return window->wish == SG_WINDOW_STAY;
}

sg_wish sg_window_run(sg_window *window)
{
    while (sg_window_idle(window, true)) {
    }
    return window->wish;
}

sg_wish sg_window_wish(const sg_window *window)
{
    return window->wish;
}

void sg_window_restart(sg_window *window)
{
    if (window->options.restarts && window->wish == SG_WINDOW_STAY) {
        window->wish = SG_WINDOW_RESTART;
    }
}

void sg_window_remark(sg_window *window, segsim_severity severity, const char *label,
                      const char *text)
{
    (void)window;
    fprintf(stderr, "%s: %s: %s\n", sg_severity_name(severity), label, text);
}

void sg_window_show_error(sg_window *window, const char *message)
{
    sg_screen_set_title(window->screen, message != NULL ? message : "segsim");
}
