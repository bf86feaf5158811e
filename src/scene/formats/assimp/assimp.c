/* The parent's side of an import: limits for the child, and a model of what it leaves. */
#include "formats/assimp/import.h"

#include "formats/formats.h"
#include "io/system/child.h"
#include "io/system/library.h"
#include "io/text.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { MOST_TRIES = 4, LEAST_ROOM = 1 << 20 };

/* Assimp holds the text, a tree of it and the result, all at once, and a binary FBX is compressed.
 */
static child_limits limits_for(const model_reader *reader, size_t file_size)
{
    const double mebibyte = 1 << 20;
    const double size = (double)file_size / mebibyte;
    if (reader->source.guard && reader->source.guard->budgeted)
        return (child_limits){(512 + 100 * size) * mebibyte, 5 + size};
    return (child_limits){(2048 + 200 * size) * mebibyte, 20 + 4 * size};
}

/* A copy that the model owns. NULL stays NULL. After a failure it does nothing. */
static void *keep(model_reader *reader, const void *items, size_t count, size_t size)
{
    void *copy = items && reader->error.status == RST_OK
                     ? rsti_model_reader_alloc(reader, count, size)
                     : NULL;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

static bool load_picture(model_reader *reader, const imported_material *from, int kind,
                         rst_map *map)
{
    const imported_picture *picture = &from->pictures[kind];
    if (!picture->name)
        return true;
    char label[PATH_CAPACITY];
    (void)snprintf(label, sizeof label, "%s: %s", reader->source.path, picture->name);
    texture_request request = {
        .referrer = reader->source.path,
        .name = picture->bytes ? label : picture->name,
        .bytes = picture->bytes,
        .size = picture->size,
        .lasting = true,
        .is_mask = kind == PICTURE_MASK,
        .sampler = picture->sampler,
        .srgb = kind != PICTURE_NORMALS,
        .judge_alpha = kind == PICTURE_COLOR || kind == PICTURE_MASK,
    };
    request.sampler.decode_srgb = request.srgb && from->look.surface.shading == RST_SHADING_PBR;
    if (!rsti_model_reader_texture(reader, &request, &map->texture))
        return false;
    reader->error.status = RST_OK; /* of a picture that was only missing */
    return true;
}

/* In these formats a texture takes the place of its colour. */
static const model_material *keep_material(model_reader *reader, imported_material *from)
{
    model_material *kept = keep(reader, &from->look, 1, sizeof *kept);
    if (!kept)
        return NULL;
    rst_material *surface = &kept->surface;
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        if (!load_picture(reader, from, kind, map_for_picture(surface, kind)))
            return NULL;
    if (surface->color_map.texture)
        surface->color = (rst_color){1, 1, 1, surface->color.a};
    if (from->pictures[PICTURE_EMISSIVE].name) {
        const float level = surface->emissive_map.texture != NULL;
        surface->emissive = (rst_rgb){level, level, level};
    }
    return kept;
}

static void keep_mesh(model_reader *reader, model_mesh *kept)
{
    rst_mesh *mesh = &kept->mesh;
    for (rst_attribute *each = mesh->attributes; each < mesh->attributes + MODEL_SLOTS; each++)
        each->data =
            keep(reader, each->data, mesh->vertex_count, (size_t)each->components * sizeof(float));
    mesh->indices = keep(reader, mesh->indices, mesh->index_count, sizeof(uint32_t));
    const size_t influences = mesh->vertex_count * kept->influences;
    kept->joints = keep(reader, kept->joints, influences, sizeof *kept->joints);
    kept->weights = keep(reader, kept->weights, influences, sizeof *kept->weights);
    imported_material *material = (imported_material *)kept->material;
    if (!material->kept)
        material->kept = keep_material(reader, material);
    kept->material = material->kept;
    if (reader->error.status == RST_OK)
        kept->bounds = rsti_mesh_bounds(mesh, &reader->not_finite);
}

static const char *keep_name(model_reader *reader, const char *name)
{
    return reader->error.status == RST_OK ? rsti_model_reader_name(reader, name) : NULL;
}

static void keep_nodes(model_reader *reader, const imported_model *from)
{
    model_data *data = reader->model->data;
    if (!rsti_model_reader_spend(reader, (double)from->node_count * COST_OF_NODE, "nodes"))
        return;
    model_mesh *meshes = keep(reader, from->meshes, from->mesh_count, sizeof *meshes);
    for (size_t i = 0; meshes && i < from->mesh_count; i++)
        keep_mesh(reader, &meshes[i]);
    data->skins = keep(reader, from->skins, from->skin_count, sizeof *data->skins);
    data->nodes = keep(reader, from->nodes, from->node_count, sizeof *data->nodes);
    if (!data->nodes)
        return;
    data->skin_count = from->skin_count;
    reader->model->node_count = from->node_count;
    for (model_skin *skin = data->skins; skin < data->skins + data->skin_count; skin++) {
        skin->joints = keep(reader, skin->joints, skin->joint_count, sizeof *skin->joints);
        skin->inverse_binds =
            keep(reader, skin->inverse_binds, skin->joint_count, sizeof(rst_mat4));
    }
    for (model_node *node = data->nodes; node < data->nodes + from->node_count; node++) {
        node->name = keep_name(reader, node->name);
        node->matrix = keep(reader, node->matrix, 1, sizeof *node->matrix);
        node->meshes = node->meshes ? meshes + (node->meshes - from->meshes) : NULL;
        node->skin = node->skin ? data->skins + (node->skin - from->skins) : NULL;
    }
}

static void keep_clips(model_reader *reader, const imported_model *from)
{
    model *to = reader->model;
    model_channel *channels = keep(reader, from->channels, from->channel_count, sizeof *channels);
    rst_animation_clip *clips = keep(reader, from->clips, from->clip_count, sizeof *clips);
    if (!clips)
        return;
    for (model_channel *each = channels; each < channels + from->channel_count; each++) {
        each->times = keep(reader, each->times, each->key_count, sizeof(float));
        each->values = keep(reader, each->values, each->key_count * each->width, sizeof(float));
    }
    for (size_t i = 0; i < from->clip_count; i++)
        clips[i].name = keep_name(reader, clips[i].name);
    to->data->channels = channels;
    to->data->channel_count = from->channel_count;
    to->clips = clips;
    to->clip_count = from->clip_count;
    to->duration = from->duration;
}

static bool keep_model(model_reader *reader, const imported_model *from)
{
    for (size_t i = 0; i < from->warning_count; i++)
        rsti_warn(reader->source.observer, "%s: %s", reader->source.path, from->warnings[i]);
    reader->model->z_up = from->up == RST_AXIS_Z;
    reader->model->x_up = from->up == RST_AXIS_X;
    keep_nodes(reader, from);
    keep_clips(reader, from);
    return reader->error.status == RST_OK && rsti_model_reader_finish(reader);
}

static bool explain_failure(model_reader *reader, child_end end, const rst_error *cause,
                            child_limits limits)
{
    if (end == CHILD_NOT_STARTED)
        return rsti_model_reader_fail(reader, RST_ERROR_SYSTEM,
                                      "cannot start a process for Assimp: %s", strerror(errno));
    if (end == CHILD_OUT_OF_TIME)
        return rsti_model_reader_fail(reader, RST_ERROR_LIMIT,
                                      "Assimp passed the limit of %.0f seconds on it",
                                      floor(limits.seconds));
    if (end == CHILD_STALLED)
        return rsti_model_reader_fail(reader, RST_ERROR_SYSTEM, "the process for Assimp stalled");
    if (cause->status != RST_OK)
        return rsti_model_reader_fail(reader, cause->status, "%s", cause->message);
    return rsti_model_reader_fail(reader, RST_ERROR_FORMAT,
                                  "Assimp crashed on it, so it is probably damaged");
}

/* Where address space is rationed, less will do for most files. */
static bool share_memory(import_job *job, child_limits limits)
{
    job->room = (size_t)smaller(limits.bytes, (double)(SIZE_MAX / 4));
    while (!(job->result = rsti_os_share_memory(job->room)) && job->room > LEAST_ROOM)
        job->room /= 4;
    return job->result != NULL;
}

/* A stall is no fault of the file's, so it gets another try. */
static bool run_import(model_reader *reader, import_job job)
{
    const child_limits limits = limits_for(reader, job.file->size);
    for (int tries = 1; share_memory(&job, limits); tries++) {
        const child_end end = rsti_os_run_child(rsti_assimp_import, &job, limits);
        const bool is_last = end != CHILD_STALLED || tries == MOST_TRIES;
        const bool ok = is_last && (job.result->finished
                                        ? keep_model(reader, job.result)
                                        : explain_failure(reader, end, &job.result->error, limits));
        rsti_os_unshare_memory(job.result, job.room);
        if (is_last)
            return ok;
    }
    return reader_out_of_memory(reader);
}

bool rsti_read_with_assimp(model_reader *reader, file_data *data, const char *extension)
{
    const bool is_zipped = strncmp(data->bytes, "PK", 2) == 0;
    const bool is_binary =
        is_zipped || strcmp(extension, "3ds") == 0 || strncmp(data->bytes, "Kaydara", 7) == 0;
    if (!is_binary && rsti_text_decode(data, &reader->error) != RST_OK)
        return false;
    /* Here and not in the child, where the loader may be as another thread had left it. */
    void *library = library_open(RSTI_ASSIMP_NAME);
    if (!library)
        return rsti_model_reader_fail(reader, RST_ERROR_UNSUPPORTED,
                                      "its format needs the library %s, which is not installed",
                                      RSTI_ASSIMP_NAME);
    const bool is_zae = is_zipped && strcmp(extension, "dae") == 0;
    const bool ok = run_import(reader, (import_job){library, data, is_zae ? "zae" : extension});
    library_close(library);
    return ok;
}
