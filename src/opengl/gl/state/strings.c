/* What the driver says that it is. */
#include "gl/context.h"

#define QUOTED(text) #text
#define DIGITS(number) QUOTED(number)
#define RELEASE                                                                                    \
    DIGITS(RST_VERSION_MAJOR) "." DIGITS(RST_VERSION_MINOR) "." DIGITS(RST_VERSION_PATCH)

/* The first group became part of OpenGL itself, and old programs ask for them by these names. */
static const char extensions[] =
    "GL_ARB_depth_texture GL_ARB_draw_buffers GL_ARB_fragment_shader GL_ARB_multisample "
    "GL_ARB_multitexture GL_ARB_occlusion_query GL_ARB_pixel_buffer_object "
    "GL_ARB_point_parameters GL_ARB_point_sprite GL_ARB_shader_objects "
    "GL_ARB_shading_language_100 GL_ARB_shadow GL_ARB_texture_border_clamp "
    "GL_ARB_texture_compression GL_ARB_texture_cube_map GL_ARB_texture_env_add "
    "GL_ARB_texture_env_combine GL_ARB_texture_env_crossbar GL_ARB_texture_env_dot3 "
    "GL_ARB_texture_mirrored_repeat GL_ARB_texture_non_power_of_two GL_ARB_transpose_matrix "
    "GL_ARB_vertex_buffer_object GL_ARB_vertex_shader GL_ARB_window_pos GL_EXT_bgra "
    "GL_EXT_blend_color GL_EXT_blend_equation_separate GL_EXT_blend_func_separate "
    "GL_EXT_blend_minmax GL_EXT_blend_subtract GL_EXT_draw_range_elements GL_EXT_fog_coord "
    "GL_EXT_multi_draw_arrays GL_EXT_packed_pixels GL_EXT_point_parameters GL_EXT_rescale_normal "
    "GL_EXT_secondary_color GL_EXT_separate_specular_color GL_EXT_shadow_funcs "
    "GL_EXT_stencil_wrap GL_EXT_texture3D GL_EXT_texture_edge_clamp GL_EXT_texture_env_add "
    "GL_EXT_texture_env_combine GL_EXT_texture_lod_bias GL_EXT_texture_sRGB GL_EXT_vertex_array "
    "GL_SGIS_generate_mipmap GL_SGIS_texture_edge_clamp GL_SGIS_texture_lod "

    "GL_ARB_clip_control GL_ARB_color_buffer_float GL_ARB_copy_buffer GL_ARB_depth_buffer_float "
    "GL_ARB_draw_instanced GL_ARB_framebuffer_object GL_ARB_half_float_pixel "
    "GL_ARB_instanced_arrays GL_ARB_map_buffer_range GL_ARB_sampler_objects "
    "GL_ARB_seamless_cube_map GL_ARB_shader_texture_lod GL_ARB_texture_float "
    "GL_ARB_texture_rectangle GL_ARB_texture_rg GL_ARB_texture_storage GL_ARB_texture_swizzle "
    "GL_ARB_vertex_array_object "
    "GL_EXT_framebuffer_blit GL_EXT_framebuffer_multisample GL_EXT_framebuffer_object "
    "GL_EXT_gpu_shader4 "
    "GL_EXT_packed_depth_stencil GL_EXT_texture_filter_anisotropic GL_EXT_texture_snorm "
    "GL_EXT_texture_swizzle ";

const GLubyte *gl_GetString(gl_context *c, GLenum name)
{
    switch (name) {
    case GL_VENDOR:
        return (const GLubyte *)"Rastrum";
    case GL_RENDERER:
        return (const GLubyte *)"Rastrum " RELEASE;
    case GL_VERSION:
        return (const GLubyte *)"2.1 Rastrum " RELEASE;
    case GL_SHADING_LANGUAGE_VERSION:
        return (const GLubyte *)"1.30";
    case GL_EXTENSIONS:
        return (const GLubyte *)extensions;
    default:
        gl_bad_enum(c, "the name", name);
        return NULL;
    }
}
