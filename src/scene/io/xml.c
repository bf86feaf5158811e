#include "io/xml.h"

#include "io/text.h"
#include "platform/error.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

enum { CHUNK_SIZE = 1 << 20 }; /* Expat copies what it is given */

struct xml_parser {
    XML_Parser expat;
    const char *name;
    const xml_handlers *handlers;
    rst_error *error;
    int depth;
    size_t events;
    bool failed; /* a few more events may come after that */
};

bool rsti_xml_fail(xml_parser *parser, rst_status status, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    (void)rsti_fail_safely(parser->error, status, "%s:%llu: %s", parser->name,
                           (unsigned long long)XML_GetCurrentLineNumber(parser->expat), cause);
    return false;
}

static void stop_unless(xml_parser *self, bool ok)
{
    self->events++;
    if (!ok)
        (void)XML_StopParser(self->expat, XML_FALSE);
    self->failed |= !ok;
}

/* Short of memory, Expat 2.5 passes a namespace's declaration on as an attribute, and carries on.
 */
static bool lost_a_namespace(const char **attributes)
{
    for (; *attributes; attributes += 2)
        if ((*attributes)[1] == 'm' && strncmp(*attributes, "xmlns:", strlen("xmlns:")) == 0)
            return true;
    return false;
}

static bool start_element(xml_parser *self, const xml_element *element)
{
    if (self->depth > XML_MAX_DEPTH)
        return rsti_xml_fail(self, RST_ERROR_LIMIT, "elements nest deeper than the limit of %d",
                             XML_MAX_DEPTH);
    if (!lost_a_namespace(element->attributes))
        return self->handlers->start(self->handlers->user, self, element);
    (void)rsti_out_of_memory(self->error);
    return false;
}

static void on_start(void *user, const char *name, const char **attributes)
{
    xml_parser *self = user;
    const char *space = strrchr(name, ' ');
    const xml_element element = {space ? space + 1 : name, name, attributes, self->depth++};
    if (!self->failed)
        stop_unless(self, start_element(self, &element));
}

static void on_end(void *user, const char *name)
{
    (void)name;
    ((xml_parser *)user)->depth--;
}

static void on_text(void *user, const char *text, int length)
{
    xml_parser *self = user;
    const xml_handlers *to = self->handlers;
    if (!self->failed)
        stop_unless(self, !to->text || to->text(to->user, text, (size_t)length));
}

static void on_namespace(void *user, const char *prefix, const char *uri)
{
    xml_parser *self = user;
    const xml_handlers *to = self->handlers;
    if (!self->failed && self->depth == 0 && to->declare && prefix && uri)
        stop_unless(self, to->declare(to->user, prefix, uri));
}

static void on_document_type(void *user, const char *name, const char *system, const char *public,
                             int has_subset)
{
    (void)name, (void)system, (void)public, (void)has_subset;
    stop_unless(user, rsti_xml_fail(user, RST_ERROR_FORMAT, "a DOCTYPE is not allowed"));
}

static bool fail_as_expat_says(xml_parser *self)
{
    const enum XML_Error code = XML_GetErrorCode(self->expat);
    if (code != XML_ERROR_NO_MEMORY)
        return rsti_xml_fail(self, RST_ERROR_FORMAT, "bad XML: %s", XML_ErrorString(code));
    (void)rsti_out_of_memory(self->error);
    return false;
}

/* Expat parses an unfinished tag again with each chunk. The limit on a tag's size keeps that from
 * taking quadratic time. */
static bool feed(xml_parser *self, const file_data *text)
{
    size_t unfinished = 0;
    for (size_t at = 0;; at += CHUNK_SIZE) {
        const bool last = text->size - at <= CHUNK_SIZE;
        const size_t events = self->events;
        if (XML_Parse(self->expat, text->bytes + at, last ? (int)(text->size - at) : CHUNK_SIZE,
                      last) != XML_STATUS_OK)
            return !self->failed && fail_as_expat_says(self);
        if (last)
            return true;
        unfinished = self->events == events ? unfinished + CHUNK_SIZE : 0;
        if (unfinished >= XML_MAX_TAG_SIZE)
            return rsti_xml_fail(self, RST_ERROR_LIMIT, "a tag is longer than the limit of %d MiB",
                                 XML_MAX_TAG_SIZE >> 20);
    }
}

/* The encoding that a file declares is often wrong, so it is ignored. Text that is valid UTF-8 is
 * almost surely meant as that, and anything else is read as Latin-1. */
bool rsti_xml_parse(file_data *text, const char *name, const xml_handlers *handlers,
                    rst_error *error)
{
    if (rsti_text_decode(text, error) != RST_OK)
        return false;
    const XML_Memory_Handling_Suite memory = {malloc, realloc, free};
    const char *encoding = rsti_text_is_utf8(text->bytes) ? "UTF-8" : "ISO-8859-1";
    xml_parser self = {
        XML_ParserCreate_MM(encoding, &memory, " "), name, handlers, error, 0, 0, false};
    if (!self.expat) {
        (void)rsti_out_of_memory(error);
        return false;
    }
    XML_SetUserData(self.expat, &self);
    XML_SetElementHandler(self.expat, on_start, on_end);
    XML_SetCharacterDataHandler(self.expat, on_text);
    XML_SetStartNamespaceDeclHandler(self.expat, on_namespace);
    XML_SetStartDoctypeDeclHandler(self.expat, on_document_type);
    const bool ok = feed(&self, text);
    XML_ParserFree(self.expat);
    return ok;
}

bool rsti_xml_is_in(const xml_element *element, const char *uri)
{
    const size_t length = strlen(uri);
    return element->name == element->full_name + length + (length > 0) &&
           memcmp(element->full_name, uri, length) == 0;
}

const char *rsti_xml_attribute(const xml_element *element, const char *name)
{
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (pair[0][0] == name[0] && strcmp(pair[0], name) == 0)
            return pair[1];
    return NULL;
}
