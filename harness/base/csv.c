#include "base/csv.h"

#include <stdbool.h>

#include "base/text.h"

static char *find(char *at, char separator)
{
    while (*at != separator && *at != '\0') {
        at++;
    }
    return at;
}

/* Rewrites the quoted text at `quote` to start there. Returns what follows the closing quote. */
static char *unquote(char *quote)
{
    char *out = quote;
    char *at = quote + 1;

    for (; *at != '\0'; at++) {
        if (*at == '"' && *++at != '"') {
            break;
        }
        *out++ = *at;
    }

    *out = '\0';
    return at;
}

size_t sg_csv_split(char *line, char separator, char **cells, size_t capacity)
{
    size_t count = 0;

    for (bool more = true; more; count++) {
        while (*line == ' ') {
            line++;
        }

        const bool quoted = *line == '"';
        char *end = find(quoted ? unquote(line) : line, separator);

        more = *end != '\0';
        *end = '\0';
        if (count < capacity) {
            cells[count] = quoted ? line : sg_trim_to(line, end);
        }
        line = end + 1;
    }
    return count;
}

char sg_csv_separator(const char *line)
{
    static const char CANDIDATES[] = {',', ';', '\t'};
    size_t counts[SG_COUNT(CANDIDATES)] = {0};
    size_t best = 0;
    bool quoted = false;

    for (; *line != '\0'; line++) {
        quoted ^= *line == '"';
        for (size_t i = 0; i < SG_COUNT(CANDIDATES); i++) {
            counts[i] += !quoted && *line == CANDIDATES[i];
        }
    }

    /* On a tie the comma loses: it may be a decimal comma. */
    for (size_t i = 1; i < SG_COUNT(CANDIDATES); i++) {
        if (counts[i] != 0 && counts[i] >= counts[best]) {
            best = i;
        }
    }
    return CANDIDATES[best];
}
