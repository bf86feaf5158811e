/* vertices/: begin and end, arrays, buffer objects, display lists and evaluators. They all end as
 * meshes, for gl_draw. */
#ifndef RASTRUM_GL_VERTICES_H
#define RASTRUM_GL_VERTICES_H

#include "gl/context.h"

/* Every part has these three. The first is false when out of memory, and the second takes NULL for
 * the part. The third answers glGet for the part's own state, and is false for any other name. */
bool gl_vertex_part_create(gl_context *c);
void gl_vertex_part_destroy(gl_context *c);
bool gl_vertex_part_get(gl_context *c, GLenum pname, gl_values *values);

/* Draws the vertices that are waiting. */
void gl_flush_vertices(gl_context *c);

/* For glIsEnabled, glEnable and glDisable. The first is false if `cap` names no array. */
bool gl_find_array(const gl_context *c, GLenum cap, gl_attribute *attribute);
bool gl_array_is_on(const gl_context *c, gl_attribute attribute);
void gl_switch_array(gl_context *c, gl_attribute attribute, bool on);

/* For the client's attribute stack, with the groups that `mask` names: the arrays and their
 * buffers' bindings, and the pixel buffers' bindings. Saving gives NULL when out of memory. The
 * result is a gl_resource. */
void *gl_save_arrays(gl_context *c, GLbitfield mask);
void gl_restore_arrays(gl_context *c, const void *saved);

/* The memory that a command's pointer means, if it spans `size` bytes: in the buffer that is bound
 * to GL_PIXEL_PACK_BUFFER or GL_PIXEL_UNPACK_BUFFER, or else the pointer itself, which may be NULL.
 * A pack buffer is made safe to write. False, after the error, if the buffer is mapped or too
 * short, or if an offset is given with no buffer. */
bool gl_pixel_memory(gl_context *c, GLenum target, const void *pointer, size_t size, void **memory);

/* For the recorders of entry_points.txt, while a list is being compiled. All copy. Out of memory
 * they set the error, and the call is left out of the list. */
void gl_list_append(gl_context *c, void (*replay)(gl_context *c, const void *arguments),
                    const void *arguments, size_t size);

/* NULL for NULL, or for a count below 1. */
void *gl_list_keep(gl_context *c, const void *items, GLsizei count, size_t size);

/* Unpacked by gl_copy_client_image. While a list is being called, pixels are read as that left
 * them.
 */
void *gl_list_keep_image(gl_context *c, const gl_client_image *image);

#endif
