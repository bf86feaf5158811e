/* Prints the tables of options as JSON, for the tests that hold documents and signatures to them.
 */
#include "common/flags.h"
#include "common/report.h"

enum { MOST_CHOICES = 64 };

static const char *truth(bool holds)
{
    return holds ? "true" : "false";
}

static void print_row(const option *row)
{
    static const char *const types[] = {
        [OPTION_BOOL] = "bool",   [OPTION_SWITCH] = "switch", [OPTION_WORD] = "word",
        [OPTION_INT] = "integer", [OPTION_FLOAT] = "number",  [OPTION_DOUBLE] = "number",
        [OPTION_RGB] = "rgb",     [OPTION_COLOR] = "color",   [OPTION_TEXT] = "text",
        [OPTION_NAMES] = "names",
    };
    printf(
        "{\"name\": \"%s\", \"type\": \"%s\", \"key\": %s, \"keyword\": %s, \"counts\": [%d, %d]",
        row->name, types[row->type], truth(!(row->closed & NO_KEY)),
        truth(!(row->closed & NO_KEYWORD)), option_fewest_numbers(row), option_most_numbers(row));
    const option_range range = row->range;
    printf(", \"limits\": {");
    if (range.most != 0)
        printf("\"%s\": %.0f", range.except & EXCEPT_LEAST ? "exclusiveMinimum" : "minimum",
               range.least);
    if (range.most != 0 && range.most < FLT_MAX)
        printf(", \"%s\": %.0f", range.except & EXCEPT_MOST ? "exclusiveMaximum" : "maximum",
               range.most);
    printf("}, \"choices\": [");
    int count = 0;
    for (const char *const *word = row->words; word && *word; word++)
        printf("%s\"%s\"", count++ ? ", " : "", *word);
    for (int i = 0; row->allows && option_most_numbers(row) == 1 && i < MOST_CHOICES; i++) {
        if (row->allows((double[]){i}))
            printf("%s%d", count++ ? ", " : "", i);
    }
    printf("]}");
}

int main(void)
{
    static const flag_group tables[] = {
        {"render", rsti_render_table},     {"camera", rsti_camera_table},
        {"load", rsti_load_table},         {"context", rsti_context_table},
        {"material", rsti_material_table},
    };
    for (size_t i = 0; i < sizeof tables / sizeof tables[0]; i++) {
        printf("%s\"%s\": [", i ? "],\n" : "{", tables[i].title);
        for (const option *row = tables[i].table; row->name; row++) {
            printf("%s\n  ", row == tables[i].table ? "" : ",");
            print_row(row);
        }
    }
    printf("]}\n");
    return report_finish(EXIT_DONE);
}
