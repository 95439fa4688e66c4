#include "base/outfile.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

enum {
    MAX_DRAFTS = 16,
    SUFFIX_ROOM = 48,
    MAX_NAME_TRIES = 100
};

/* What a signal handler must remove. */
static const char *_Atomic drafts[MAX_DRAFTS];

static void replace_draft(const char *old, const char *replacement)
{
    for (size_t i = 0; i < MAX_DRAFTS; i++) {
        const char *expected = old;

        if (atomic_compare_exchange_strong(&drafts[i], &expected, replacement)) {
            return;
        }
    }
}

static void on_fatal_signal(int number)
{
    static const char MESSAGE[] = "\ninterrupted: no unfinished file was kept\n";

    for (size_t i = 0; i < MAX_DRAFTS; i++) {
        const char *draft = drafts[i];

        if (draft != NULL) {
            unlink(draft);
        }
    }

    /* Nothing can be done about a failure here. */
    const ssize_t ignored = write(STDERR_FILENO, MESSAGE, sizeof MESSAGE - 1);
    (void)ignored;
    signal(number, SIG_DFL);
    raise(number);
}

void sg_outfile_handle_signals(void)
{
    static const int FATAL[] = {SIGINT, SIGTERM, SIGHUP};

    for (size_t i = 0; i < SG_COUNT(FATAL); i++) {
        if (signal(FATAL[i], on_fatal_signal) == SIG_IGN) {
            signal(FATAL[i], SIG_IGN);
        }
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}

/* `old` describes the file that will be replaced, if there is one. Failure leaves errno set. */
static FILE *open_draft(sg_outfile *file, const struct stat *old)
{
    if (old != NULL && access(file->name, W_OK) != 0) {
        return NULL;
    }

    /* Replace what a link points to, not the link. */
    file->target = old != NULL ? realpath(file->name, NULL) : strdup(file->name);
    const size_t room = file->target != NULL ? strlen(file->target) + SUFFIX_ROOM : 0;
    char *draft = room != 0 ? malloc(room) : NULL;
    int fd = -1;

    for (int try = 0; draft != NULL && fd < 0 && try < MAX_NAME_TRIES; try++) {
        snprintf(draft, room, "%s.%ld-%d.part", file->target, (long)getpid(), try);
        fd = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (fd < 0) {
        free(draft);
        return NULL;
    }

    file->draft = draft;
    replace_draft(NULL, draft);
    if (old != NULL) {
        fchmod(fd, old->st_mode & 0777);
    }

    FILE *stream = fdopen(fd, "wb");
    if (stream == NULL) {
        close(fd);
    }
    return stream;
}

static bool fail(sg_outfile *file, sg_error *error)
{
    sg_error_set(error, file->name, 0, "cannot write it: %s", strerror(errno != 0 ? errno : EIO));
    sg_outfile_discard(file);
    return false;
}

bool sg_outfile_open(sg_outfile *file, const char *path, sg_error *error)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;

    *file = (sg_outfile){.name = path};
    if (strcmp(path, "-") == 0) {
        file->stream = stdout;
    } else if (exists && !S_ISREG(old.st_mode)) {
        file->stream = fopen(path, "wb");
    } else {
        file->stream = open_draft(file, exists ? &old : NULL);
    }

    return file->stream != NULL || fail(file, error);
}

bool sg_outfile_open_scratch(sg_outfile *file, sg_error *error)
{
    const char *chosen = getenv("TMPDIR");

    *file = (sg_outfile){.name = chosen != NULL && *chosen != '\0' ? chosen : "/tmp"};
    const size_t room = strlen(file->name) + SUFFIX_ROOM;
    char *draft = malloc(room);
    int fd = -1;

    if (draft != NULL) {
        snprintf(draft, room, "%s/segsim-XXXXXX", file->name);
        fd = mkstemp(draft);
    }
    if (fd < 0) {
        free(draft);
        return fail(file, error);
    }

    file->draft = draft;
    replace_draft(NULL, draft);
    file->stream = fdopen(fd, "wb");
    if (file->stream == NULL) {
        close(fd);
    }
    return file->stream != NULL || fail(file, error);
}

static bool close_stream(sg_outfile *file)
{
    FILE *stream = file->stream;

    file->stream = NULL;
    return stream == NULL || stream == stdout || fclose(stream) == 0;
}

static void forget_names(sg_outfile *file)
{
    if (file->draft != NULL) {
        replace_draft(file->draft, NULL);
    }
    free(file->draft);
    free(file->target);
    file->draft = NULL;
    file->target = NULL;
}

bool sg_outfile_commit(sg_outfile *file, sg_error *error)
{
    if (fflush(file->stream) != 0 || ferror(file->stream) || !close_stream(file) ||
        (file->draft != NULL && rename(file->draft, file->target) != 0)) {
        return fail(file, error);
    }

    forget_names(file);
    return true;
}

void sg_outfile_discard(sg_outfile *file)
{
    close_stream(file);
    if (file->draft != NULL) {
        unlink(file->draft);
    }
    forget_names(file);
}
