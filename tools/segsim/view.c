/*
 * The inputs play just as they do in `segsim run`, with the window pacing the rig. To restart or
 * to quit, the window stops the rig, which unwinds whatever is playing.
 */
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/path.h"
#include "base/units.h"
#include "capture/capture.h"
#include "cli/setup_options.h"
#include "commands.h"
#include "render/picture.h"
#include "sim/play.h"
#include "view_watch.h"
#include "window/window.h"

#define REHEARSAL_CLOCKS (CLOCKS_PER_SEC / 10)

typedef struct {
    sg_setup setup;
    bool paused;
    char **inputs;
    int input_count;
    bool replayable; /* no input is a pipe */

    sg_window *window;
    sg_watch watch;

    /* Of the present playing. */
    sg_sim sim;
    bool in_capture;
    uint64_t failures_shown;
    sg_error error; /* empty unless an input has proved unusable */
} viewer;

static const sg_option VIEW_OPTIONS[] = {
    {"paused", NULL, "start paused, to step from the first transfer", sg_take_flag,
     offsetof(viewer, paused)},
    {0},
};

static void watch_glass(viewer *view, const sg_sim *sim)
{
    sg_watch_add(&view->watch, sim->setup.glass_path);
    sg_watch_add(&view->watch, sim->glass != NULL ? sim->glass->artwork : NULL);
}

/* Lines that take no time, and the first look through a long capture, are never paced. */
static bool on_busy(void *user)
{
    viewer *view = user;

    return sg_window_idle(view->window, false);
}

/* With `scripts_only`, a capture is left unplayed. */
static bool play_input(viewer *view, sg_sim *sim, const char *path, bool scripts_only,
                       sg_error *error)
{
    sg_source source;

    if (!sg_source_open(&source, path, error)) {
        return false;
    }

    source.idle = sim->idle;
    source.busy = sim->idle != NULL ? on_busy : NULL;
    source.user = sim->user;
    view->in_capture = false;

    const bool ok = sg_capture_recognise(&source, &view->in_capture, error) &&
                    ((view->in_capture && scripts_only) || sg_play_source(sim, &source, error));
    sg_source_close(&source);
    return ok;
}

/* ---- A rehearsal at full speed finds a mistake now, rather than when its line's time comes ----
 */

typedef struct {
    sg_sim sim;
    clock_t began;
    bool out_of_time;
} rehearsal;

static int64_t hurry(void *user, int64_t target_ns)
{
    rehearsal *trial = user;

    if (clock() - trial->began > REHEARSAL_CLOCKS) {
        trial->out_of_time = true;
        sg_rig_stop(&trial->sim.rig, "the rehearsal is over");
    }
    return target_ns;
}

static bool begin_rehearsal(void *user, sg_sim *sim, sg_error *error)
{
    sim->rig.pace = hurry;
    sim->rig.pace_user = user;
    if (sim->glass == NULL) {
        return true;
    }

    sg_picture *picture = sg_picture_open(sim->glass, &sim->rig.chip, error);
    const bool drawable = picture != NULL;

    sg_picture_close(picture);
    return drawable;
}

static bool rehearse(viewer *view, sg_error *error)
{
    rehearsal trial = {.began = clock()};
    bool ok = true;

    sg_sim_init(&trial.sim, &view->setup);
    trial.sim.on_start = begin_rehearsal;
    trial.sim.user = &trial;

    view->in_capture = false;
    for (int i = 0; ok && !view->in_capture && i < view->input_count; i++) {
        ok = play_input(view, &trial.sim, view->inputs[i], true, error);
    }
    ok = ok && sg_sim_start(&trial.sim, error);

    watch_glass(view, &trial.sim);
    sg_sim_close(&trial.sim);
    return ok || trial.out_of_time;
}

/* ---- While it plays ---- */

static void fail(viewer *view, const sg_error *error)
{
    if (strcmp(error->message, view->error.message) != 0) {
        view->error = *error;
        sg_exit_with_error(error);
        sg_window_show_error(view->window, error->message);
    }
}

/* What has come through a pipe is gone, so the chip runs on behind the new glass. */
static bool change_glass(viewer *view, sg_error *error)
{
    sg_sim *sim = &view->sim;
    sg_glass *glass = sg_glass_load(sim->setup.glass_path, &sim->rig.chip, error);

    /* The matrix stands in while there is no glass. */
    if (glass == NULL || !sg_window_attach(view->window, &sim->rig, NULL, error)) {
        sg_glass_free(glass);
        return false;
    }

    sg_lcd_detach(sim->lcd);
    sg_glass_free(sim->glass);
    sim->glass = glass;
    sim->lcd = sg_lcd_attach(&sim->rig, glass, error);
    watch_glass(view, sim);
    return sim->lcd != NULL && sg_window_attach(view->window, &sim->rig, sim->lcd, error);
}

static void reload(viewer *view)
{
    sg_error error;

    if (view->replayable) {
        sg_window_restart(view->window);
    } else if (view->sim.started && change_glass(view, &error)) {
        sg_window_show_error(view->window, view->error.message);
    } else if (view->sim.started) {
        sg_window_show_error(view->window, error.message);
    }
    sg_window_notify(view->window, "Reloaded");
}

static void show_failures(viewer *view)
{
    while (view->failures_shown < view->sim.failure_count &&
           view->failures_shown < SG_KEPT_FAILURES) {
        const sg_failure *failure = &view->sim.failures[view->failures_shown++];
        char text[sizeof failure->message + 256];

        snprintf(text, sizeof text, "%.100s:%" PRIu64 " at %s: %s", sg_base_name(failure->file),
                 failure->line, sg_format_time(failure->time_ns).text, failure->message);
        sg_window_remark(view->window, SEGSIM_ERROR, "expect failed", text);
    }
}

static void on_tick(void *user)
{
    viewer *view = user;

    show_failures(view);
    if (sg_watch_saved(&view->watch)) {
        reload(view);
    }
}

static bool on_start(void *user, sg_sim *sim, sg_error *error)
{
    viewer *view = user;

    watch_glass(view, sim);
    return sg_window_attach(view->window, &sim->rig, sim->lcd, error);
}

/* A capture brings its own times, so the chip must not run ahead of it. */
static bool on_idle(void *user)
{
    viewer *view = user;

    return sg_window_idle(view->window, !view->in_capture);
}

/* ---- One playing after another ---- */

static void begin_playing(viewer *view)
{
    sg_sim_init(&view->sim, &view->setup);
    view->sim.notes = stderr;
    view->sim.on_start = on_start;
    view->sim.idle = on_idle;
    view->sim.user = view;
    view->failures_shown = 0;
    view->error.message[0] = '\0';
    sg_window_show_error(view->window, NULL);

    sg_watch_clear(&view->watch);
    for (int i = 0; view->replayable && i < view->input_count; i++) {
        sg_watch_add(&view->watch, view->inputs[i]);
    }
}

static sg_wish play(viewer *view)
{
    sg_sim *sim = &view->sim;
    sg_error error;
    bool ok = true;

    for (int i = 0; ok && i < view->input_count; i++) {
        ok = play_input(view, sim, view->inputs[i], false, &error);
    }

    /* In place of sg_sim_finish(), for time goes on anyway. */
    ok = ok && sg_sim_start(sim, &error);
    sim->rig.file = NULL;
    if (ok) {
        sg_rig_finish(&sim->rig);
    } else if (sg_window_wish(view->window) == SG_WINDOW_STAY) {
        watch_glass(view, sim);
        fail(view, &error);
    }
    return sg_window_run(view->window);
}

static int verdict(const viewer *view)
{
    const sg_findings *findings = &view->sim.rig.findings;

    for (size_t i = 0; i < findings->length; i++) {
        sg_finding_print(stdout, &findings->list[i]);
    }

    if (view->error.message[0] != '\0') {
        return SG_EXIT_UNUSABLE;
    }
    return sg_sim_passed(&view->sim, false) ? SG_EXIT_OK : SG_EXIT_FAILED;
}

static int keep_playing(viewer *view)
{
    sg_error error;

    begin_playing(view);
    while (play(view) == SG_WINDOW_RESTART) {
        sg_window_detach(view->window);
        sg_sim_close(&view->sim);

        begin_playing(view);
        if (!rehearse(view, &error)) {
            fail(view, &error);
        }
    }

    const int status = verdict(view);
    sg_window_close(view->window);
    sg_sim_close(&view->sim);
    return status;
}

static bool is_pipe(const char *path)
{
    struct stat status;

    return strcmp(path, "-") == 0 ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

static int open_and_play(viewer *view)
{
    const char *last = view->inputs[view->input_count - 1];
    sg_error error;

    view->replayable = true;
    for (int i = 0; i < view->input_count; i++) {
        view->replayable &= !is_pipe(view->inputs[i]);
    }
    if (view->replayable && !rehearse(view, &error)) {
        return sg_exit_with_error(&error);
    }

    view->window = sg_window_open(
        &(sg_window_options){
            .title = strcmp(last, "-") == 0 ? "standard input" : sg_base_name(last),
            .paused = view->paused,
            .restarts = view->replayable,
            .on_tick = on_tick,
            .user = view,
        },
        &error);
    return view->window != NULL ? keep_playing(view) : sg_exit_with_error(&error);
}

int command_view(int argc, char **argv)
{
    viewer view = {.inputs = argv};
    const sg_command_line command = {
        "segsim view",
        "INPUT...",
        "Shows the display in a window, in real time. An INPUT is a script, a capture, or - for\n"
        "standard input, which is followed live. Saving an input or the glass reloads it.\n"
        "Press H in the window for its keys.",
        {{sg_chip_options, &view.setup},
         {sg_seed_options, &view.setup},
         {sg_capture_pin_options, &view.setup},
         {sg_glass_options, &view.setup},
         {VIEW_OPTIONS, &view}},
    };
    int status;

    view.input_count = sg_parse_command_line(&command, argc, argv, &status);
    if (view.input_count < 0) {
        return status;
    }
    if (view.input_count == 0) {
        return sg_exit_with_usage(&command, "give a script or a capture");
    }

    status = open_and_play(&view);
    sg_watch_clear(&view.watch);
    return status;
}
