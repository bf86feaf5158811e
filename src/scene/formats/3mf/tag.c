#include "formats/3mf/package.h"

#include "io/number.h"
#include "io/text.h"

#include <string.h>

static const char *past_spaces(const char *text)
{
    while (*text == ' ')
        text++;
    return text;
}

bool rsti_tag_expected(const tag *self, const char *name, const char *what)
{
    const char *found = tag_text(self, name);
    if (!found)
        return rsti_xml_fail(self->parser, RST_ERROR_FORMAT, "<%s> has no %s", self->element->name,
                             name);
    return rsti_xml_fail(self->parser, RST_ERROR_FORMAT, "<%s> %s: expected %s, found \"%.60s\"",
                         self->element->name, name, what, found);
}

bool rsti_tag_says(const tag *self, const char *name, const char *word)
{
    const char *text = tag_text(self, name);
    return text && rsti_text_matches(text, strlen(text), word);
}

/* Programs that forget their locale write a decimal comma. */
bool rsti_list_number(const char **list, double *value)
{
    const char *start = past_spaces(*list);
    const char *end = rsti_number_parse(start, value);
    if (end && *end == ',')
        end = rsti_number_parse_with(start, ',', value);
    if (!end || (*end && *end != ' ') || !isfinite(*value))
        return false;
    *list = past_spaces(end);
    return true;
}

bool rsti_list_index(const char **list, uint32_t *value)
{
    const char *start = past_spaces(*list);
    start += *start == '+';
    uint64_t number = 0;
    const char *end = append_digits(start, &number);
    if (end == start || end - start > 18 || number >= FILAMENT_GROUP || (*end && *end != ' '))
        return false;
    *value = (uint32_t)number;
    *list = past_spaces(end);
    return true;
}

bool rsti_tag_number(const tag *self, const char *name, double *value)
{
    const char *text = tag_text(self, name);
    return (text && rsti_list_number(&text, value) && !*text) ||
           rsti_tag_expected(self, name, "a number");
}

bool rsti_tag_index(const tag *self, const char *name, uint32_t *value)
{
    const char *text = tag_text(self, name);
    return (text && rsti_list_index(&text, value) && !*text) ||
           rsti_tag_expected(self, name, "a whole number");
}

bool rsti_tag_optional_index(const tag *self, const char *name, uint32_t *value)
{
    const char *text = tag_text(self, name);
    return !text || !*text || strcmp(text, "-1") == 0 || rsti_tag_index(self, name, value);
}

const char *rsti_3mf_color(const char *text, uint8_t rgba[4])
{
    text = past_spaces(text);
    text += *text == '#';
    int count = 0;
    rgba[3] = 255;
    for (; count < 4 && hex_digit(text[0]) >= 0 && hex_digit(text[1]) >= 0; text += 2)
        rgba[count++] = (uint8_t)(16 * hex_digit(text[0]) + hex_digit(text[1]));
    return count >= 3 ? text : NULL;
}

bool rsti_tag_color(const tag *self, const char *name, uint8_t rgba[4])
{
    const char *text = tag_text(self, name);
    const char *end = text ? rsti_3mf_color(text, rgba) : NULL;
    return (end && !*past_spaces(end)) || rsti_tag_expected(self, name, "a colour such as #FF8000");
}

/* 3MF multiplies row vectors, so its rows are our columns. */
bool rsti_tag_optional_transform(const tag *self, rst_mat4 *transform)
{
    const char *text = tag_text(self, "transform");
    if (!text || !*text)
        return true;
    int count = 0;
    while (count < 12 && rsti_list_number(&text, &transform->m[count % 3][count / 3]))
        count++;
    return (count == 12 && !*text) || rsti_tag_expected(self, "transform", "12 numbers");
}

resource *rsti_tag_add_resource(const tag *self, resource_kind kind)
{
    resource_id id = {self->part, 0};
    if (!rsti_tag_index(self, "id", &id.id))
        return NULL;
    if (kind == RESOURCE_OBJECT ? !rsti_3mf_object(self->package, id)
                                : !rsti_3mf_resource(self->package, id))
        return rsti_3mf_add_resource(self->package, id, kind);
    (void)rsti_xml_fail(self->parser, RST_ERROR_FORMAT, "the id %u is used twice", id.id);
    return NULL;
}
