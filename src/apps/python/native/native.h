/* What the Python package calls, beside those of the public functions that take only scalars and
 * opaque pointers. Only rst_error and rstpy_setting cross over as structs. Choices are
 * the command's words, matrices are 16 doubles row by row, and arrays are packed and have been
 * checked for size. _native.py declares the same functions. */
#ifndef RASTRUM_PYTHON_NATIVE_NATIVE_H
#define RASTRUM_PYTHON_NATIVE_NATIVE_H

#include "common/flags.h"

_Static_assert(sizeof(rst_error) == sizeof(int) + 1024, "_native.py's ErrorStruct must match");

/* Results of unknown size go to a callback, which copies them. */
typedef void rstpy_hear_text(const char *text, void *unused);
typedef void rstpy_hear_bytes(const void *bytes, size_t size);
typedef void rstpy_hear_entry(const char *kind, const char *name, const double *numbers, int count);

/* settings.c */

/* A keyword with its value, which is a text, a truth or `count` numbers. A NULL name ends a list.
 * The options that it sets may point into it. */
typedef struct rstpy_setting {
    const char *name, *text;
    double numbers[OPTION_MOST_NUMBERS];
    int count;
    bool is_truth;
    char room[FLAG_VALUE_CAPACITY];
} rstpy_setting;

_Static_assert(OPTION_MOST_NUMBERS == 4 && FLAG_VALUE_CAPACITY == 128,
               "as in _options.py's Setting");

/* Each name must be that of a row. */
rst_status rstpy_apply(rstpy_setting *settings, const option *table, void *target,
                       rst_error *error);

/* A failure names `what`, and the words that there are. */
rst_status rstpy_find_word(const char *what, const char *text, const char *const *words, int *index,
                           rst_error *error);

/* load.c */

RST_API rst_status rstpy_load_scene(const char *path, const void *data, size_t size,
                                    rstpy_setting *settings, rst_context *context,
                                    rstpy_hear_text *warn, rst_scene **scene, rst_error *error);

/* From `path`, or else from the pixels, or else the studio. */
RST_API rst_status rstpy_load_environment(const char *path, const float *rgb, int width, int height,
                                          rst_context *context, rstpy_hear_text *warn,
                                          rst_environment **environment, rst_error *error);

/* Each camera is its matrix, its width and height, and then fx, fy, cx and cy if it has a lens.
 * `width` and `height` replace the file's unless they are 0. */
RST_API rst_status rstpy_load_cameras(const char *path, int width, int height,
                                      rstpy_hear_text *warn, rstpy_hear_entry *hear,
                                      rst_error *error);

/* make.c */

RST_API rst_status rstpy_create_texture(void *pixels, int width, int height, const char *filter,
                                        const char *wrap, bool srgb, bool transparent,
                                        rst_texture **texture, rst_error *error);

RST_API rst_status rstpy_create_material(rstpy_setting *settings, const rst_texture *color_map,
                                         const rst_texture *emissive_map,
                                         const rst_texture *metallic_roughness_map,
                                         rst_material **material, rst_error *error);

RST_API void rstpy_destroy_material(rst_material *material);

/* `corners` is 1 for points, 2 for lines and 3 for triangles. */
RST_API rst_status rstpy_create_mesh(int corners, size_t vertex_count, const float *positions,
                                     const float *normals, const float *colors, const float *uvs,
                                     size_t index_count, const uint32_t *indices,
                                     const rst_vec3 *origin, const rst_material *material,
                                     bool blended, rst_model **model, rst_error *error);

RST_API rst_status rstpy_create_shape(const char *shape, int segments, rst_model **model,
                                      rst_error *error);

/* objects.c */

/* A scene that shows a copy of the model as the command does a model's file. */
RST_API rst_status rstpy_show_model(const rst_model *model, rst_scene **scene, rst_error *error);

/* A copy of the model that the scene shows, or NULL for a scene file. */
RST_API rst_status rstpy_copy_shown_model(const rst_scene *scene, rst_model **model,
                                          rst_error *error);

/* Adds a copy of the model, or a group, under a parent or 0. */
RST_API rst_status rstpy_add(rst_scene *scene, const rst_model *model, const rst_mat4 *transform,
                             const rst_material *material, bool blended, uint32_t parent,
                             const char *name, const char *animation, bool part_ids,
                             bool cast_shadow, uint32_t id, const rst_color *tint, bool hidden,
                             uint32_t *object, rst_error *error);

/* It plays that clip if it has it. */
RST_API rst_status rstpy_set_model(rst_scene *scene, uint32_t object, const rst_model *model,
                                   const char *animation, rst_error *error);

RST_API void rstpy_read_ids(const rst_scene *scene, uint32_t object, uint32_t first_and_count[2]);

/* As a scene file's keys would. None of the settings may be a text, since they do not last. */
RST_API rst_status rstpy_set_defaults(rst_scene *scene, rstpy_setting *settings, rst_error *error);

/* Leaves the object as rstpy_add would have made it with these. */
RST_API rst_status rstpy_set_material(rst_scene *scene, uint32_t object,
                                      const rst_material *material, bool blended, bool cast_shadow,
                                      rst_error *error);

/* Holds the object's model in this pose, whatever a frame's time. */
RST_API rst_status rstpy_hold_pose(rst_scene *scene, uint32_t object, const char *animation,
                                   double time, size_t node_count, const uint32_t *nodes,
                                   const rst_mat4 *to_parents, rst_error *error);

typedef struct rstpy_light {
    double kind, color[3];
    rst_vec3 direction, position;
    double inner_angle, outer_angle, falloff, shadow;
} rstpy_light; /* a row of doubles */

/* With no `ambient`, the default rig. */
RST_API rst_status rstpy_set_lighting(rst_scene *scene, const float *ambient, double environment,
                                      size_t count, const rstpy_light *lights, rst_error *error);

/* describe.c */

RST_API void rstpy_describe_scene(const rst_scene *scene, rstpy_hear_entry *hear);

/* Counts the parts that have no texture coordinates, and then all of them. */
RST_API void rstpy_count_parts_without_uvs(const rst_model *source, size_t counts[2]);

/* Each is its parent, or -1, and then its two matrices. */
RST_API void rstpy_describe_nodes(const rst_model *source, rstpy_hear_entry *hear);

/* In the order of their ids. */
RST_API void rstpy_list_nodes_with_meshes(const rst_model *source, rstpy_hear_entry *hear);

/* rst_model_read_triangles, with -1 for all nodes. `counts` is of the vertices and of the faces. */
RST_API rst_status rstpy_read_triangles(const rst_model *source, int node, size_t counts[2],
                                        rst_vec3 *vertices, uint32_t *faces, rst_error *error);

RST_API rst_status rstpy_read_posed_vertices(const rst_scene *scene, uint32_t object, size_t count,
                                             rst_vec3 *vertices, rst_error *error);

RST_API rst_status rstpy_count_frames(const rst_scene *scene, rstpy_setting *settings, int *count,
                                      rst_error *error);

/* render.c */

typedef struct rstpy_renderer rstpy_renderer;

RST_API rst_status rstpy_create_context(int threads, rst_context **context, rst_error *error);

RST_API rst_status rstpy_create_renderer(rstpy_renderer **renderer, rst_error *error);

RST_API void rstpy_destroy_renderer(rstpy_renderer *renderer);

/* Sets up the next frame. What it is given must last until that is drawn, and no longer. `pose` is
 * optional. Gives the frame's width and height. */
RST_API rst_status rstpy_configure(rstpy_renderer *renderer, rst_context *context, rst_scene *scene,
                                   rstpy_setting *settings, rstpy_setting *camera_settings,
                                   const rst_mat4 *pose, const rst_environment *environment,
                                   int fps_frame, int size[2], rst_error *error);

/* Draws into those of the arrays that are given. The matrices are the view and the projection. */
RST_API rst_status rstpy_draw(rstpy_renderer *renderer, uint8_t *color, float *depth, uint32_t *ids,
                              float *normals, int32_t *faces, float *barycentrics,
                              rst_mat4 matrices[2], rst_error *error);

/* The last frame again, without the copy into arrays: what the benchmark compares with. */
RST_API rst_status rstpy_draw_again(rstpy_renderer *renderer, rst_error *error);

/* pictures.c */

/* Of an array, as in value_image. A row of ints. */
typedef struct rstpy_layout {
    int width, height, channels, kind, value_size, is_picture, big_endian;
} rstpy_layout;

/* With no `hear`, only the layout. */
RST_API rst_status rstpy_read_values(const char *path, bool as_8_bits, rstpy_layout *layout,
                                     rstpy_hear_bytes *hear, rst_error *error);

RST_API rst_status rstpy_write_values(const void *values, const rstpy_layout *layout,
                                      const char *path, rst_error *error);

/* Of RGBA8. */
RST_API rst_status rstpy_encode_png(void *pixels, const rstpy_layout *layout,
                                    rstpy_hear_bytes *hear, rst_error *error);

RST_API rst_status rstpy_check_golden(const void *values, const rstpy_layout *layout,
                                      const char *path, double amount, size_t max_pixels,
                                      size_t ignore_count, const rst_rect *ignore,
                                      rst_error *error);

#endif
