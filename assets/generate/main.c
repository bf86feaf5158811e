#include "generate.h"

bool close_output(FILE *out, const char *path)
{
    const bool written = out && fclose(out) == 0;
    if (!written)
        perror(path);
    return written;
}

int main(void)
{
    return generate_textures() && generate_models() && generate_captions() ? 0 : 1;
}
