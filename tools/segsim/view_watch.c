#include "view_watch.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/clock.h"

#define LOOK_EVERY_NS (80 * SEGSIM_MS)

struct sg_watched {
    sg_watched *next;
    struct stat seen;
    char path[];
};

/* Returns whether the file differs from when it was last seen. */
static bool look_at(sg_watched *file)
{
    const struct stat before = file->seen;

    if (stat(file->path, &file->seen) != 0) {
        memset(&file->seen, 0, sizeof file->seen);
    }
    return file->seen.st_ino != before.st_ino || file->seen.st_size != before.st_size ||
           file->seen.st_ctim.tv_sec != before.st_ctim.tv_sec ||
           file->seen.st_ctim.tv_nsec != before.st_ctim.tv_nsec;
}

void sg_watch_add(sg_watch *watch, const char *path)
{
    if (path == NULL) {
        return;
    }
    for (const sg_watched *each = watch->files; each != NULL; each = each->next) {
        if (strcmp(each->path, path) == 0) {
            return;
        }
    }

    const size_t size = strlen(path) + 1;
    sg_watched *file = calloc(1, sizeof *file + size);

    if (file != NULL) {
        memcpy(file->path, path, size);
        look_at(file);
        file->next = watch->files;
        watch->files = file;
    }
}

void sg_watch_glass(sg_watch *watch, const sg_sim *sim)
{
    sg_watch_add(watch, sim->setup.glass_path);
    sg_watch_add(watch, sim->glass != NULL ? sim->glass->artwork : NULL);
}

void sg_watch_clear(sg_watch *watch)
{
    while (watch->files != NULL) {
        sg_watched *file = watch->files;

        watch->files = file->next;
        free(file);
    }
    watch->unsettled = false;
}

bool sg_watch_saved(sg_watch *watch)
{
    const int64_t now_ns = sg_wall_clock();
    bool changed = false;

    if (now_ns - watch->looked_ns < LOOK_EVERY_NS) {
        return false;
    }

    for (sg_watched *each = watch->files; each != NULL; each = each->next) {
        changed |= look_at(each);
    }

    const bool saved = watch->unsettled && !changed;
    watch->unsettled = changed;
    watch->looked_ns = now_ns;
    return saved;
}
