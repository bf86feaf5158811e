#include "formats/3mf/3mf.h"

bool rsti_read_3mf(model_reader *reader, file_data *data)
{
    rsti_file_free(data);
    (void)rsti_fail_safely(&reader->error, RST_ERROR_UNSUPPORTED,
                           "%s: is a 3MF file, which needs a build with Expat",
                           reader->source.path);
    return false;
}
