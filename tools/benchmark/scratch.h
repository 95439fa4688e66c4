/* The temporary folder that the benchmark works in, and the programs that it runs there. */
#ifndef BENCHMARK_SCRATCH_H
#define BENCHMARK_SCRATCH_H

#include <stdio.h>

#include "base/error.h"

/* Makes it the working directory. From then on Ctrl-C only sets interrupted(). */
bool scratch_enter(sg_error *error);
bool interrupted(void);

void scratch_clear(void);
void scratch_leave(void);

/* fopen() and fclose(), with errors. */
FILE *scratch_open(const char *name, const char *mode, sg_error *error);
bool scratch_close(FILE *file, const char *name, sg_error *error);

/* The least of several runs. Both start at INFINITY. */
typedef struct {
    double seconds; /* user and system */
    double peak_bytes;
} cost;

/* Runs a program with its standard output in the file `output`. It must exit with 0. */
bool run_program(const char *const *argv, const char *output, cost *best, sg_error *error);

#endif
