#include "common/load_flags.h"

#include "common/report.h"
#include "formats/scene_file/words.h"

#include <string.h>

static rst_status read_filter(const char *text, void *target, rst_error *error)
{
    int index = 0;
    const rst_status status = flag_word(text, rsti_filter_words, &index, error);
    *(rst_texture_filter *)target = (rst_texture_filter)(RST_TEXTURE_FILTER_NEAREST + index);
    return status;
}

flag_group load_flags(load_options *options)
{
    static const flag flags[] = {
        {"--environment", "FILE.hdr|studio", "the panorama that lights pbr", flag_text,
         offsetof(load_options, environment), NULL},
        {"--variant", "NAME|N", "one of a glTF file's sets of materials", flag_text,
         offsetof(load_options, desc.variant), NULL},
        {"--filter", "NAME", "nearest, linear, trilinear or anisotropic, for every texture",
         read_filter, offsetof(load_options, desc.filter), NULL},
        {"--part-ids", NULL, "an id for each part of the models in a scene file", flag_switch,
         offsetof(load_options, desc.part_ids), NULL},
        {0},
    };
    return (flag_group){"Scene flags for loading", flags, options};
}

rst_status load_environment(const load_options *options, rst_context *context,
                            rst_environment **environment, rst_error *error)
{
    *environment = NULL;
    if (!options->environment)
        return RST_OK;
    if (strcmp(options->environment, "studio") == 0)
        return rst_environment_create(NULL, context, environment, error);
    const rst_load_desc desc = {
        .path = options->environment, .warn = report_warning, .context = context};
    return rst_environment_load(&desc, environment, error);
}
