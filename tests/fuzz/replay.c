/* Stands in for libFuzzer: gives the target each file that is named, whole and cut short. */
#include <stdlib.h>

#include "fuzz.h"

/* Targets choose their set-up by the input's size, so a few bytes fewer try the others. */
enum {
    SHORTER_BY_UP_TO = 5
};

/* In a block of just that size, so that ASan sees a read past its end. */
static void replay(FILE *file, size_t size)
{
    uint8_t *data = malloc(size != 0 ? size : 1);

    rewind(file);
    require(data != NULL && fread(data, 1, size, file) == size);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
}

int main(int argc, char **argv)
{
    require(argc > 1);

    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");

        fprintf(stderr, "%s\n", argv[i]);
        require(file != NULL && fseek(file, 0, SEEK_END) == 0);

        const size_t size = (size_t)ftell(file);
        for (size_t cut = 0; cut <= SHORTER_BY_UP_TO && cut <= size; cut++) {
            replay(file, size - cut);
        }
        replay(file, size / 2);
        fclose(file);
    }
    return 0;
}
