/* XML as a stream of elements, through Expat. A document type is refused, so no entity expands. */
#ifndef RASTRUM_IO_XML_H
#define RASTRUM_IO_XML_H

#include "io/file.h"

enum { XML_MAX_DEPTH = 256, XML_MAX_TAG_SIZE = 16 << 20 };

typedef struct xml_parser xml_parser;

typedef struct xml_element {
    const char *name; /* without its namespace */
    const char *full_name;
    const char **attributes;
    int depth; /* 0 for the root */
} xml_element;

/* Each returns false after filling in the error. All but `start` may be NULL. */
typedef struct xml_handlers {
    bool (*start)(void *user, xml_parser *parser, const xml_element *element);
    bool (*text)(void *user, const char *text, size_t length);        /* in any number of pieces */
    bool (*declare)(void *user, const char *prefix, const char *uri); /* of the root, before it */
    void *user;
} xml_handlers;

/* Decodes `text` in place. Errors start with `name` and the line. */
bool rsti_xml_parse(file_data *text, const char *name, const xml_handlers *handlers,
                    rst_error *error);

/* For a handler. Always false. */
__attribute__((format(printf, 3, 4))) bool rsti_xml_fail(xml_parser *parser, rst_status status,
                                                         const char *format, ...);

/* "" stands for no namespace. */
bool rsti_xml_is_in(const xml_element *element, const char *uri);

/* NULL if it is not there. One in a namespace is named as its URI, a space, and its name. */
const char *rsti_xml_attribute(const xml_element *element, const char *name);

#endif
