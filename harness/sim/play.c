#include "sim/play.h"

#include "capture/capture.h"
#include "script/script.h"

bool sg_play_source(sg_sim *sim, sg_source *source, sg_error *error)
{
    const sg_capture_options options = {sim->setup.pins, sim->setup.pin_count, sim->notes};
    bool is_capture;

    source->idle = sim->idle;
    source->user = sim->user;
    if (!sg_capture_recognise(source, &is_capture, error)) {
        return false;
    }
    if (!is_capture) {
        return sg_script_play(sim, source, error);
    }

    /* It is no use asking for the part if the file will then be refused. */
    if (!sim->setup.has_part) {
        return sg_capture_is_readable(source, error) &&
               (sg_sim_start(sim, error) ||
                SG_FAIL_AT(error, source->name, 0, "%s", error->message));
    }
    return sg_sim_start(sim, error) && sg_capture_play(source, &options, &sim->rig, error);
}

bool sg_play(sg_sim *sim, const char *path, sg_error *error)
{
    sg_source source;

    if (!sg_source_open(&source, path, error)) {
        return false;
    }

    const bool ok = sg_play_source(sim, &source, error);
    sg_source_close(&source);
    return ok;
}
