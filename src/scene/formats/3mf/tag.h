/* Reading an element's attributes. A function that returns false has filled in the error. */
#ifndef RASTRUM_FORMATS_3MF_TAG_H
#define RASTRUM_FORMATS_3MF_TAG_H

#include "formats/3mf/package.h"

typedef struct tag {
    package *package;
    uint32_t part;
    xml_parser *parser;
    const xml_element *element;
} tag;

static inline const char *tag_text(const tag *self, const char *name)
{
    return rsti_xml_attribute(self->element, name);
}

/* In any letter case. False if it is not there, which is no error. */
bool rsti_tag_says(const tag *self, const char *name, const char *word);

bool rsti_tag_number(const tag *self, const char *name, double *value);
bool rsti_tag_index(const tag *self, const char *name, uint32_t *value);
bool rsti_tag_color(const tag *self, const char *name, uint8_t rgba[4]);

/* These leave the value as it is if there is none. */
bool rsti_tag_optional_index(const tag *self, const char *name, uint32_t *value);
bool rsti_tag_optional_transform(const tag *self, rst_mat4 *transform);

/* Takes the next number of a list. False, with no error, at its end or at anything else. */
bool rsti_list_number(const char **list, double *value);
bool rsti_list_index(const char **list, uint32_t *value);

/* "expected `what`" of the attribute. Always false. */
bool rsti_tag_expected(const tag *self, const char *name, const char *what);

/* Adds the resource that the element starts, by its id. NULL on failure. */
resource *rsti_tag_add_resource(const tag *self, resource_kind kind);

/* properties.c: an element under <resources>, which is skipped if it is no property group or
 * picture, and one inside a group. */
bool rsti_3mf_start_properties(const tag *at);
bool rsti_3mf_add_property(const tag *at, resource *group);

#endif
