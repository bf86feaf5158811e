#include "common/job.h"

#include "graph/names.h"
#include "platform/image.h"

#include <inttypes.h>

typedef struct listing {
    FILE *out;
    const rst_scene *scene;
    pixel_query query;
    int samples;
    bool outside, begun;
    size_t events;
} listing;

/* In the order of rst_verdict. */
static const struct {
    const char *word, *sentence;
} verdicts[] = {
    {"passed", "passed every test"},
    {"culled", "culled"},
    {"scissor", "rejected by the scissor test"},
    {"discarded", "discarded by the shader"},
    {"alpha", "rejected by the alpha test"},
    {"stencil", "rejected by the stencil test"},
    {"depth", "rejected by the depth test"},
};

/* The heading waits for the first result, so that a frame that fails prints nothing. */
static void begin(listing *list)
{
    if (list->begun)
        return;
    list->begun = true;
    if (list->query.json)
        (void)fprintf(list->out, "{\"pixel\": [%d, %d], \"fragments\": [", list->query.x,
                      list->query.y);
    else
        (void)fprintf(list->out, "pixel %d,%d\n", list->query.x, list->query.y);
}

static const char *object_name(const listing *list, uint32_t id)
{
    const char *name = rsti_name_of_id(list->scene, id);
    return name ? name : list->outside ? "the camera's frustum" : "the ground, the sky or a cap";
}

static void print_json_event(const listing *list, const rst_trace_event *event)
{
    FILE *out = list->out;
    const float *weights = event->barycentric;
    const rst_color shaded = event->shaded;
    (void)fprintf(out, "%s\n  {\"object\": %" PRIu32 ", \"name\": ", list->events > 1 ? "," : "",
                  event->tag);
    print_json_text(out, object_name(list, event->tag));
    (void)fprintf(out,
                  ", \"primitive\": %" PRIu32 ", \"facing\": \"%s\", \"result\": \"%s\", "
                  "\"covered\": %d, \"passed\": %d, \"depth\": ",
                  event->primitive, event->back_facing ? "back" : "front",
                  verdicts[event->verdict].word, event->covered, event->passed);
    print_number(out, event->depth);
    (void)fputs(", \"stored_depth\": ", out);
    print_number(out, event->stored_depth);
    (void)fputs(", \"barycentric\": ", out);
    print_json_numbers(out, (double[]){weights[0], weights[1], weights[2]}, 3);
    if (event->verdict == RST_VERDICT_PASSED) {
        (void)fputs(", \"shaded\": ", out);
        print_json_numbers(out, (double[]){shaded.r, shaded.g, shaded.b, shaded.a}, 4);
    }
    (void)fprintf(out, ", \"color\": [%d, %d, %d, %d]}", event->pixel[0], event->pixel[1],
                  event->pixel[2], event->pixel[3]);
}

static void print_event(const listing *list, const rst_trace_event *event)
{
    FILE *out = list->out;
    const float *weights = event->barycentric;
    (void)fprintf(out, "%3zu. object %" PRIu32 " (", list->events, event->tag);
    print_text(out, object_name(list, event->tag));
    (void)fprintf(out, "), primitive %" PRIu32 ", %s face\n", event->primitive,
                  event->back_facing ? "back" : "front");
    (void)fprintf(out, "     depth %.8g against %.8g, barycentric %.4f %.4f %.4f\n",
                  (double)event->depth, (double)event->stored_depth, (double)weights[0],
                  (double)weights[1], (double)weights[2]);
    (void)fprintf(out, "     %s", verdicts[event->verdict].sentence);
    if (event->verdict == RST_VERDICT_PASSED) {
        if (list->samples > 1)
            (void)fprintf(out, " at %d of %d samples", __builtin_popcount(event->passed),
                          list->samples);
        (void)fprintf(out, ": the pixel is now %d %d %d %d", event->pixel[0], event->pixel[1],
                      event->pixel[2], event->pixel[3]);
    }
    (void)fputc('\n', out);
}

static void list_event(const rst_trace_event *event, void *user)
{
    listing *list = user;
    begin(list);
    list->events++;
    (list->query.json ? print_json_event : print_event)(list, event);
}

rst_status pixel_trace_print(FILE *out, rst_renderer *renderer, const rst_scene *scene,
                             const rst_render_options *options, pixel_query query, rst_error *error)
{
    listing list = {.out = out, .scene = scene, .query = query, .outside = options->outside};
    list.samples = options->samples ? options->samples : rst_scene_describe(scene)->samples;
    const rst_trace trace = {.x = query.x, .y = query.y, .report = list_event, .user = &list};
    rst_render_options traced = *options;
    traced.trace = &trace;
    traced.stage = traced.replay = 0;
    if (traced.magnify)
        traced.supersample = 1;
    traced.magnify = false;
    traced.draft = 0;
    rst_frame frame;
    const rst_status status = rst_renderer_draw(renderer, &traced, &frame, error);
    if (status != RST_OK)
        return status;

    begin(&list);
    const uint8_t *pixel = image_pixel(&frame.color, query.x, query.y);
    const int alpha = frame.opaque ? UINT8_MAX : pixel[3];
    if (query.json)
        (void)fprintf(out, "], \"color\": [%d, %d, %d, %d]}\n", pixel[0], pixel[1], pixel[2],
                      alpha);
    else
        (void)fprintf(out, "%scolour %d %d %d %d\n", list.events ? "" : "     nothing covers it\n",
                      pixel[0], pixel[1], pixel[2], alpha);
    return RST_OK;
}
