#include "base/path.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *sg_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');

    return slash != NULL ? slash + 1 : path;
}

char *sg_path_beside(const char *path, const char *name)
{
    const int folder = *name != '/' ? (int)(sg_base_name(path) - path) : 0;
    const size_t size = (size_t)folder + strlen(name) + 1;
    char *joined = malloc(size);

    if (joined != NULL) {
        snprintf(joined, size, "%.*s%s", folder, path, name);
    }
    return joined;
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_folder(const char *path, struct stat *status)
{
    char *folder = sg_path_beside(path, ".");
    const bool found = folder != NULL && stat(folder, status) == 0;

    free(folder);
    return found;
}

bool sg_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;

    if (a == NULL || b == NULL || strcmp(a, "-") == 0) {
        return false;
    }
    if (stat(a, &first) == 0) {
        return S_ISREG(first.st_mode) && stat(b, &second) == 0 && same_node(&first, &second);
    }

    return strcmp(sg_base_name(a), sg_base_name(b)) == 0 && stat_folder(a, &first) &&
           stat_folder(b, &second) && same_node(&first, &second);
}
