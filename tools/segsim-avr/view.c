#include "view.h"

#ifdef SG_HAVE_WINDOW

#include "window/window.h"

#define IDLE_NS (10 * SEGSIM_MS)

static void show_failures(void *user)
{
    view *shown = user;
    const sg_sim *sim = shown->sim;

    while (shown->failures_shown < sim->failure_count && shown->failures_shown < SG_KEPT_FAILURES) {
        sg_window_remark(shown->window, SEGSIM_ERROR, "failed",
                         sim->failures[shown->failures_shown++].message);
    }
}

bool view_open(view *shown, sg_sim *sim, const char *title, sg_error *error)
{
    const sg_window_options options = {.title = title, .on_tick = show_failures, .user = shown};

    shown->sim = sim;
    shown->window = sg_window_open(&options, error);
    return shown->window != NULL && sg_window_attach(shown->window, &sim->rig, sim->lcd, error);
}

/* Not by sg_window_idle() or sg_window_run(): time must pass through the board's pace. */
bool view_idle(view *shown)
{
    return shown->window == NULL || sg_rig_wait(&shown->sim->rig, IDLE_NS);
}

void view_run(view *shown)
{
    sg_rig_advance(&shown->sim->rig, SEGSIM_MAX_TIME);
}

bool view_close(view *shown)
{
    const bool by_user = shown->window != NULL && sg_window_wish(shown->window) == SG_WINDOW_CLOSE;

    sg_window_close(shown->window);
    shown->window = NULL;
    if (by_user) {
        shown->sim->rig.stopped = false;
    }
    return by_user;
}

#else

bool view_open(view *shown, sg_sim *sim, const char *title, sg_error *error)
{
    (void)shown;
    (void)sim;
    (void)title;
    return SG_FAIL(error, "--view: this segsim-avr was built without SDL2");
}

bool view_idle(view *shown)
{
    (void)shown;
    return true;
}

void view_run(view *shown)
{
    (void)shown;
}

bool view_close(view *shown)
{
    (void)shown;
    return false;
}

#endif
