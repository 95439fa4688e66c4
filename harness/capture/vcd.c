/* A VCD as a recording: all changes of one timestamp make one sample. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "capture/recording.h"
#include "vcd/reader.h"

typedef struct {
    sg_recording recording;
    sg_vcd_reader reader;
    sg_channel *channels;
    uint64_t *probes_on; /* for each signal */
    bool own_trace;

    sg_sample sample; /* the one that is being gathered */
    uint64_t instant;
    uint64_t touched; /* the probes that it has given a value */
    bool begun;
    bool ended;
} vcd_recording;

static void start(sg_recording *recording)
{
    vcd_recording *self = (vcd_recording *)recording;

    for (size_t i = 0; i < recording->probe_count; i++) {
        if (recording->probes[i].channel != NULL) {
            self->probes_on[recording->probes[i].channel->id] |= sg_probe_bit(i);
        }
    }
}

static void set_level(sg_sample *sample, uint64_t probes, char level)
{
    const uint64_t high = level == '1' || level == 'z' ? probes : 0;
    const uint64_t known = level <= '1' ? probes : 0;

    sample->high = (sample->high & ~probes) | high;
    sample->known = (sample->known & ~probes) | known;
}

static void take_change(vcd_recording *self, const sg_vcd_change *change, uint64_t probes)
{
    if (self->touched == 0) {
        self->sample.line = self->reader.line;
    }
    self->touched |= probes;

    if (self->reader.variables[change->signal].width == 1) {
        set_level(&self->sample, probes, change->level);
        return;
    }
    for (size_t i = 0; i < self->recording.probe_count; i++) {
        set_level(&self->sample, probes & sg_probe_bit(i),
                  sg_vcd_bit(change, self->recording.probes[i].position));
    }
}

/* The last changes, and then the closing timestamp if there is one. */
static sg_read finish(vcd_recording *self, sg_sample *sample)
{
    if (self->ended || !self->begun) {
        return SG_READ_END;
    }

    *sample = self->sample;
    self->ended = self->sample.time_ns >= self->reader.time_ns;
    self->sample.time_ns = self->reader.time_ns;
    return SG_READ_OK;
}

static sg_read next(sg_recording *recording, sg_sample *sample, sg_error *error)
{
    vcd_recording *self = (vcd_recording *)recording;
    sg_vcd_change change;
    sg_read result;

    while ((result = sg_vcd_next(&self->reader, &change, error)) == SG_READ_OK) {
        const uint64_t probes = self->probes_on[change.signal];

        /* Elsewhere a second value in one instant is a glitch, but our own traces have none. */
        const bool fresh = !self->begun || self->instant != self->reader.instant ||
                           (self->own_trace && (probes & self->touched) != 0);
        const bool complete = fresh && self->begun;

        if (fresh) {
            *sample = self->sample;
            self->sample.time_ns = change.time_ns;
            self->instant = self->reader.instant;
            self->touched = 0;
            self->begun = true;
        }
        if (probes != 0) {
            take_change(self, &change, probes);
        }
        if (complete && sample->time_ns > change.time_ns) {
            sample->time_ns = change.time_ns; /* first values, then a negative timestamp */
        }
        if (complete) {
            return SG_READ_OK;
        }
    }
    return result == SG_READ_END ? finish(self, sample) : result;
}

static void close_recording(sg_recording *recording)
{
    vcd_recording *self = (vcd_recording *)recording;

    sg_vcd_close(&self->reader);
    free(self->channels);
    free(self->probes_on);
    free(self);
}

static bool written_by_simulator(const char *version)
{
    static const char *const SIMULATORS[] = {"segsim", "Icarus", "Verilat", "GHDL",    "ModelSim",
                                             "Questa", "Simavr", "simavr",  "SystemC", "nvc"};

    for (size_t i = 0; i < SG_COUNT(SIMULATORS); i++) {
        if (strstr(version, SIMULATORS[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static void set_timing(sg_recording *recording, const sg_vcd_reader *reader)
{
    const double tick_ns = (double)reader->timescale_fs / SG_VCD_FS_PER_NS;

    if (reader->sample_hz != 0) {
        sg_set_sample_rate(recording, reader->sample_hz);
    } else {
        recording->timing = written_by_simulator(reader->version) ? SG_SIMULATED : SG_ORIGIN_UNSURE;
    }
    if (tick_ns > recording->period_ns) {
        recording->period_ns = tick_ns;
    }
}

static bool list_channels(vcd_recording *self)
{
    const sg_vcd_reader *reader = &self->reader;
    size_t count = 0;

    self->channels = calloc(reader->variable_count + 1, sizeof *self->channels);
    self->probes_on = calloc(reader->variable_count + 1, sizeof *self->probes_on);
    if (self->channels == NULL || self->probes_on == NULL) {
        return false;
    }

    for (size_t i = 0; i < reader->variable_count; i++) {
        const sg_vcd_variable *variable = &reader->variables[i];

        if (reader->variables[variable->signal].kind == SG_VCD_BITS && variable->width != 0) {
            self->channels[count] = (sg_channel){
                .name = variable->name,
                .scope = variable->scope,
                .id = variable->signal,
                .number = count,
                .ranged = variable->ranged || variable->width > 1,
                .left = variable->left,
                .right = variable->right,
            };
            count++;
        }
    }

    self->recording.channels = self->channels;
    self->recording.channel_count = count;
    return true;
}

sg_recording *sg_open_vcd_recording(sg_source *source, sg_error *error)
{
    vcd_recording *self = calloc(1, sizeof *self);

    if (self == NULL) {
        sg_error_set(error, source->name, 0, "out of memory");
        return NULL;
    }

    self->recording =
        (sg_recording){.source = source, .start = start, .next = next, .close = close_recording};
    if (!sg_vcd_open(&self->reader, source, error) ||
        !(list_channels(self) || SG_FAIL_AT(error, source->name, 0, "out of memory"))) {
        close_recording(&self->recording);
        return NULL;
    }

    self->own_trace = sg_after_prefix(self->reader.version, "segsim") != NULL;
    set_timing(&self->recording, &self->reader);
    return &self->recording;
}
