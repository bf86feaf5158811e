/* Occlusion queries (section 4.1.7). The core adds to a query's count as its draws are done, so a
 * query costs nothing until its result is asked for, which ends the pass. They are not shared. */
#include "gl/draw/part.h"

#include <stdlib.h>

static void destroy_query(gl_resource *query)
{
    free(query);
}

static bool is_known_target(gl_context *c, GLenum target)
{
    return target == GL_SAMPLES_PASSED || gl_bad_enum(c, "the target", target);
}

static void end_query(gl_draw_part *part)
{
    gl_release(part->active_query);
    part->active_query = NULL;
}

void gl_GenQueries(gl_context *c, GLsizei n, GLuint *ids)
{
    gl_generate_names(c, &c->draw->queries, n, ids);
}

void gl_DeleteQueries(gl_context *c, GLsizei n, const GLuint *ids)
{
    gl_draw_part *part = c->draw;
    if (n < 0)
        gl_bad_value(c, "the count", n);
    for (GLsizei i = 0; ids && i < n; i++) {
        if (part->active_query && part->active_query->name == ids[i])
            end_query(part);
        if (ids[i] != 0)
            gl_free_name(&part->queries, ids[i]);
    }
}

GLboolean gl_IsQuery(gl_context *c, GLuint id)
{
    return id != 0 && gl_named_object(&c->draw->queries, id);
}

void gl_BeginQuery(gl_context *c, GLenum target, GLuint id)
{
    gl_draw_part *part = c->draw;
    if (!is_known_target(c, target))
        return;
    if (id == 0 || part->active_query) {
        gl_error(c, GL_INVALID_OPERATION, "%s",
                 id == 0 ? "0 cannot name a query" : "a query is active: call glEndQuery first");
        return;
    }
    occlusion_query *query = gl_named_object(&part->queries, id);
    if (!query) {
        query = malloc(sizeof *query);
        if (!query) {
            gl_out_of_memory(c);
            return;
        }
        *query = (occlusion_query){{.destroy = destroy_query, .references = 1}, id, 0};
        if (!gl_name_object(c, &part->queries, id, query))
            return;
    }
    gl_finish_with(c, query);
    query->samples = 0;
    part->active_query = gl_retain(query);
}

void gl_EndQuery(gl_context *c, GLenum target)
{
    if (!is_known_target(c, target))
        return;
    if (!c->draw->active_query)
        gl_error(c, GL_INVALID_OPERATION, "no query is active");
    end_query(c->draw);
}

void gl_GetQueryiv(gl_context *c, GLenum target, GLenum pname, GLint *params)
{
    const occlusion_query *active = c->draw->active_query;
    if (!is_known_target(c, target))
        return;
    if (pname != GL_QUERY_COUNTER_BITS && pname != GL_CURRENT_QUERY)
        gl_bad_enum(c, "the parameter", pname);
    else if (params && pname == GL_QUERY_COUNTER_BITS)
        *params = 32;
    else if (params)
        *params = active ? (GLint)active->name : 0;
}

/* A count above `most` gives that. False after an error. */
static bool read_query(gl_context *c, GLuint id, GLenum pname, GLuint most, GLuint *value)
{
    occlusion_query *query = id != 0 ? gl_named_object(&c->draw->queries, id) : NULL;
    if (!query)
        return gl_error(c, GL_INVALID_OPERATION, "query %u has never been begun", id);
    if (query == c->draw->active_query)
        return gl_error(c, GL_INVALID_OPERATION, "query %u is active: call glEndQuery first", id);
    if (pname != GL_QUERY_RESULT && pname != GL_QUERY_RESULT_AVAILABLE)
        return gl_bad_enum(c, "the parameter", pname);
    *value = GL_TRUE; /* since asking for the result will make it so */
    if (pname == GL_QUERY_RESULT) {
        gl_finish_with(c, query);
        *value = query->samples < most ? (GLuint)query->samples : most;
    }
    return true;
}

void gl_GetQueryObjectiv(gl_context *c, GLuint id, GLenum pname, GLint *params)
{
    GLuint value = 0;
    if (read_query(c, id, pname, INT32_MAX, &value) && params)
        *params = (GLint)value;
}

void gl_GetQueryObjectuiv(gl_context *c, GLuint id, GLenum pname, GLuint *params)
{
    GLuint value = 0;
    if (read_query(c, id, pname, UINT32_MAX, &value) && params)
        *params = value;
}
