#include "scratch.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define ERRORS "errors.txt"

enum {
    CANNOT_RUN = 127
};

static char folder[PATH_MAX];
static volatile sig_atomic_t signalled;

/* ---- The folder ---- */

static void on_signal(int number)
{
    signalled = number;
}

bool interrupted(void)
{
    return signalled != 0;
}

bool scratch_enter(sg_error *error)
{
    const struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    const char *parent = getenv("TMPDIR");
    char pattern[PATH_MAX];

    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);

    parent = parent != NULL && *parent != '\0' ? parent : "/tmp";
    snprintf(pattern, sizeof pattern, "%s/segsim-benchmark-XXXXXX", parent);
    if (mkdtemp(pattern) == NULL || realpath(pattern, folder) == NULL || chdir(folder) != 0) {
        return SG_FAIL_AT(error, parent, 0, "cannot make a folder here: %s", strerror(errno));
    }
    return true;
}

void scratch_clear(void)
{
    DIR *list = opendir(folder);

    if (list == NULL) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(list)) != NULL;) {
        unlinkat(dirfd(list), entry->d_name, 0);
    }
    closedir(list);
}

void scratch_leave(void)
{
    scratch_clear();
    rmdir(folder);
}

FILE *scratch_open(const char *name, const char *mode, sg_error *error)
{
    FILE *file = fopen(name, mode);

    if (file == NULL) {
        sg_error_set(error, name, 0, "cannot open it in %s: %s", folder, strerror(errno));
    }
    return file;
}

bool scratch_close(FILE *file, const char *name, sg_error *error)
{
    const bool failed = ferror(file) != 0;

    if (fclose(file) != 0 || failed) {
        return SG_FAIL_AT(error, name, 0, "cannot use it in %s: %s", folder, strerror(errno));
    }
    return true;
}

/* ---- Programs ---- */

static void become(const char *const *argv, const char *output)
{
    if (freopen(output, "w", stdout) != NULL && freopen(ERRORS, "w", stderr) != NULL) {
        execvp(argv[0], (char *const *)argv);
    }

    perror(argv[0]);
    fflush(stderr);
    _exit(CANNOT_RUN);
}

static bool fail_with_its_words(const char *const *argv, sg_error *error)
{
    FILE *file = fopen(ERRORS, "r");
    char words[1024] = "";

    if (file != NULL) {
        words[fread(words, 1, sizeof words - 1, file)] = '\0';
        fclose(file);
    }
    return SG_FAIL(error, "%s %s failed\n%s", argv[0], argv[1], words);
}

static double in_seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

bool run_program(const char *const *argv, const char *output, cost *best, sg_error *error)
{
    struct rusage usage;
    int status;

    if (interrupted()) {
        return SG_FAIL(error, "interrupted");
    }

    fflush(stdout);

    const pid_t child = fork();
    if (child == 0) {
        become(argv, output);
    }
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
        return SG_FAIL(error, "cannot run %s: %s", argv[0], strerror(errno));
    }
    if (status != 0) {
        return fail_with_its_words(argv, error);
    }

    best->seconds = fmin(best->seconds, in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime));
    best->peak_bytes = fmin(best->peak_bytes, 1024.0 * (double)usage.ru_maxrss);
    return true;
}
