/* 3MF's parts, objects and their places. */
#include "packages.h"

#include "formats/formats.h"

#include <stdio.h>

static void components_are_placed_and_share_their_meshes(void **state)
{
    (void)state;
    const model *loaded = load_package(
        ROOT MODEL(OBJECT("id='1'")
                       OBJECT("id='7' name='unused'") "<object id='2' name='a &amp; "
                                                      "b'><components><component objectid='1'/>"
                                                      "<component objectid='1' transform='-1 0 0 0 "
                                                      "1 0 0 0 1 10 0 0'/></components></object>",
                   "<item objectid='2' transform='0 1 0 -1 0 0 0 0 1 0 0 5'/>"));
    assert_string_equal(loaded->format, "3mf");
    assert_true(loaded->z_up);
    assert_int_equal(loaded->part_count, 2);
    assert_ptr_equal(loaded->parts[0].mesh, loaded->parts[1].mesh);
    assert_xyz(corner_position(&loaded->parts[0], 1), 0, 2, 5);
    assert_xyz(corner_position(&loaded->parts[1], 1), 0, 8, 5);
    assert_true(loaded->parts[1].mirrored && !loaded->parts[0].mirrored);
    assert_string_equal(rsti_model_node_name(loaded, loaded->parts[1].node), "a & b");
    assert_string_equal(warnings, "");
}

static void parts_are_found_through_relationships_and_paths(void **state)
{
    (void)state;
    const model *loaded = load_package(
        "@_rels/.rels\n<Relationships><Relationship Type='a/thumbnail' Target='/t.png'/>"
        "<Relationship Type='" SCHEMAS
        "2013/01/3dmodel' Target='/Main%20One.MODEL'/></Relationships>"
        "\n@main one.model\n<c:model xmlns:c='" SCHEMAS "core/2015/02' xmlns:q='" SCHEMAS
        "production/2015/06' xmlns:p='other' unit='centimeter' requiredextensions=' q '>"
        "<c:resources><p:object id='x'><c:object/></p:object></c:resources><c:build>"
        "<c:item objectid='1' q:path='/o/a.model' p:path='/none'/><p:item/>"
        "<c:item objectid='1' q:path='/o/b.model'/></c:build></c:model>"
        "\n@o/a.model\n" MODEL(OBJECT("id='1' name='first'"),
                               ITEM("1")) "\n@o/b.model\n<model "
                                          "unit='centimeter'><"
                                          "resources>" OBJECT("id='1'") "</"
                                                                        "resources><"
                                                                        "/model>");
    assert_int_equal(loaded->part_count, 2);
    assert_string_equal(rsti_model_node_name(loaded, 0), "first");
    assert_xyz(corner_position(&loaded->parts[0], 1), 0.2, 0, 0);
    assert_xyz(corner_position(&loaded->parts[1], 1), 2, 0, 0);
}

static void any_encoding_is_read_whatever_is_declared(void **state)
{
    (void)state;
    static const char xml[] =
        "<?xml version='1.0' encoding='utf-16'?>" MODEL(OBJECT("id='1' name='\xe4'"), ITEM("1"));
    char files[4096] = ROOT;
    char *start = strchr(files, '\0');
    for (size_t width = 1; width <= 2; width++) {
        memset(start, 0, 2 * sizeof xml);
        for (size_t i = 0; xml[i]; i++)
            start[width * i] = xml[i];
        const model *loaded = load_package_bytes(files, strlen(ROOT) + width * strlen(xml));
        assert_string_equal(rsti_model_node_name(loaded, 0), "\xc3\xa4");
    }
}

static void a_pipe_needs_no_extension(void **state)
{
    (void)state;
    static const char files[] = ROOT MODEL(OBJECT("id='1'"), ITEM("1"));
    file_data archive = pack_files(files, strlen(files), PACK_ZIP64 | PACK_STREAMED);
    assert_int_equal(drawn(load_bytes("-", archive.bytes, archive.size)).triangles, 1);
    assert_bytes_refused("a.3mf", archive.bytes, 100, RST_ERROR_FORMAT, "is cut short");
    rsti_file_free(&archive);
}

static void the_tools_of_slicers_are_left_out(void **state)
{
    (void)state;
    const model *loaded = load_package(
        ROOT MODEL(OBJECT("id='1'") "<object id='2'><components><component objectid='1'/>"
                                    "<component objectid='1' transform='1 0 0 0 1 0 0 0 1 0 0 "
                                    "9'/></components></object>",
                   ITEM("2")) "\n@Metadata/model_settings.config\n<config><object id='2'><part "
                              "id='1' subtype='negative_part'/>"
                              "<part id='1' subtype='normal_part'><metadata key='name' "
                              "value='hull'/></part></object></config>");
    assert_int_equal(loaded->part_count, 1);
    assert_xyz(corner_position(loaded->parts, 0), 0, 0, 9);
    assert_string_equal(rsti_model_node_name(loaded, 0), "hull");
    assert_contains(warnings, "negative parts are left out");

    loaded = load_package(
        ROOT MODEL("<object id='1'>" MESH(LOWER("") UPPER("")) "</object>",
                   ITEM("1")) "\n@Metadata/Slic3r_PE_model.config\n<config><object "
                              "id='1'><metadata key='name' value='clip'/>"
                              "<volume firstid='0' lastid='0'><metadata key='volume_type' "
                              "value='SupportBlocker'/></volume>"
                              "<volume firstid='1' lastid='1'><metadata key='volume_type' "
                              "value='ModelPart'/></volume></object></config>");
    assert_int_equal(drawn(loaded).triangles, 1);
    assert_xyz(corner_position(loaded->parts, 0), 2, 2, 0);
    assert_string_equal(rsti_model_node_name(loaded, 0), "clip");

#define CURA(id, value)                                                                            \
    "<object id='" id "' name='" id "'><metadatagroup><metadata name='cura:infill_mesh'> " value   \
    "</metadata></metadatagroup>" MESH(LOWER("")) "</object>"
    loaded = load_package(ROOT MODEL(
        CURA("1", "True") CURA("2", "False") OBJECT("id='3' type='support'")
            OBJECT("id='4' type='other'"),
        ITEM("1") ITEM("2") ITEM("3") ITEM("4")) "\n@Metadata/model_settings.config\n<config");
    assert_int_equal(loaded->part_count, 1);
    assert_string_equal(rsti_model_node_name(loaded, 0), "2");
    assert_contains(warnings, "drawing without its supports");
    assert_contains(warnings, "drawing without the slicer's settings");
}

static void only_a_mesh_has_a_type(void **state)
{
    (void)state;
#define GROUP(id, type)                                                                            \
    "<object id='" id "' type='" type                                                              \
    "'><components><component objectid='1'/></components></object>"
    const model *loaded =
        load_package(ROOT MODEL(OBJECT("id='1' type='surface'") GROUP("2", "other")
                                    GROUP("3", "support") OBJECT("id='4' type='support'"),
                                ITEM("2") ITEM("3")));
    assert_int_equal(loaded->part_count, 2);
    assert_string_equal(warnings, "");
}

static void a_recommended_extension_is_a_warning(void **state)
{
    (void)state;
    (void)load_package(ROOT "<model" NAMESPACES " xmlns:v='volumes' recommendedextensions='m v'/>");
    assert_string_equal(warnings,
                        "a.3mf: drawing without an extension that it recommends: volumes\n");
}

/* `expected` is the picture's bytes, or else part of the error. */
static void assert_stored(const char *files, int plate, bool is_sliced, const char *expected)
{
    file_data archive = pack_files(files, strlen(files), PACK_DEFLATE);
    file_data stored;
    bool sliced = !is_sliced;
    rst_error error;
    const model_source source = {.path = "a.3mf", .plate = plate};
    if (rsti_3mf_stored_picture(&archive, &source, &stored, &sliced, &error) == RST_OK)
        assert_string_equal(stored.bytes, expected);
    else
        assert_contains(error.message, expected);
    assert_int_equal(sliced, is_sliced);
    rsti_file_free(&stored);
    rsti_file_free(&archive);
}

static void a_sliced_package_has_only_its_pictures(void **state)
{
    (void)state;
#define GCODE "\n@Metadata/plate_2.gcode\nG28"
#define PICTURES "\n@Metadata/plate_1.png\nFIRST\n@Metadata/plate_2.png\nSECOND"
    static const char sliced[] = ROOT MODEL("", "") GCODE PICTURES;
    assert_package_refused(sliced, RST_ERROR_UNSUPPORTED, "is sliced, and has G-code but no mesh");
    assert_stored(sliced, 0, true, "SECOND");
    assert_stored(sliced, 1, true, "FIRST");
    assert_stored(sliced, 3, true, "a.3mf: has no picture of plate 3");
    assert_stored(ROOT MODEL("", "") GCODE, 0, true, "a.3mf: has no stored picture");

    static const char project[] = ROOT MODEL(OBJECT("id='1'"), ITEM("1")) GCODE PICTURES;
    assert_int_equal(load_package(project)->part_count, 1);
    assert_stored(project, 1, false, "FIRST");
    assert_stored(ROOT "\n@t.png\nWHOLE\n@_rels/.rels\n<Relationships>"
                       "<Relationship Type='a/thumbnail' Target='/t.png'/></Relationships>",
                  0, false, "WHOLE");
}

static void broken_packages_say_where(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"@other\n", "a.3mf: is a ZIP archive without a 3MF model"},
        {ROOT "<model>\n<build></model>", "a.3mf: 3D/3dmodel.model:2: bad XML: mismatched tag"},
        {ROOT "<model xmlns='other'/>", "expected 3MF's <model>"},
        {ROOT "<!DOCTYPE model [<!ENTITY a 'b'>]><model>&a;</model>", "a DOCTYPE is not allowed"},
        {ROOT MODEL("", ITEM("3")), "3D/3dmodel.model: object 3 is not defined"},
        {ROOT MODEL("", "<item objectid='1' p:path='/x.model'/>"),
         "/x.model is not in the package"},
        {ROOT MODEL("", "<item objectid='1' transform='1 0 0'/>"),
         "transform: expected 12 numbers"},
        {ROOT MODEL(OBJECT("id='1'") OBJECT("id='1'"), ""), "the id 1 is used twice"},
        {ROOT MODEL("<object id='1'>" MESH("<triangle v1='4'/>") "</object>", ""),
         "there is no vertex 4: the mesh has 4"},
        {ROOT MODEL("<object id='1'>" MESH("<triangle v1='0'/>") "</object>", ""),
         "<triangle> has no v2"},
        {ROOT MODEL("<object id='1'><components><component objectid='1'/></components></object>",
                    ITEM("1")),
         "object 1 is one of its own components"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_package_refused(cases[i][0], RST_ERROR_FORMAT, cases[i][1]);
    assert_package_refused(ROOT "<model xmlns:p='" SCHEMAS
                                "beamlattice/2017/02' requiredextensions='p'/>",
                           RST_ERROR_UNSUPPORTED, "not supported: " SCHEMAS "beamlattice/2017/02");
}

/* Each object is `copies` of the one before. */
static void assert_chain_refused(int length, int copies, bool build_all, const char *message)
{
    static char files[1 << 16];
    char *end = files + sprintf(files, ROOT "<model><resources>" OBJECT("id='0'"));
    for (int id = 1; id <= length; id++) {
        end += sprintf(end, "<object id='%d'><components>", id);
        for (int i = 0; i < copies; i++)
            end += sprintf(end, "<component objectid='%d'/>", id - 1);
        end += sprintf(end, "</components></object>");
    }
    end += sprintf(end, "</resources><build>");
    for (int id = build_all ? 0 : length; id <= length; id++)
        end += sprintf(end, ITEM("%d"), id);
    (void)sprintf(end, "</build></model>");
    assert_package_refused(files, RST_ERROR_LIMIT, message);
}

static void small_files_cannot_blow_up(void **state)
{
    (void)state;
    assert_chain_refused(30, 10, false, "limit of 4194304 objects");
    assert_chain_refused(256, 1, false, "limit of 256 levels");
    assert_chain_refused(256, 1, true, "limit of 256 levels");
    char files[2048] = ROOT "<model>";
    for (int i = 0; i < 256; i++)
        (void)sprintf(strchr(files, '\0'), "<a>");
    assert_package_refused(files, RST_ERROR_LIMIT, "nest deeper than the limit of 256");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(components_are_placed_and_share_their_meshes),
        cmocka_unit_test(parts_are_found_through_relationships_and_paths),
        cmocka_unit_test(any_encoding_is_read_whatever_is_declared),
        cmocka_unit_test(a_pipe_needs_no_extension),
        cmocka_unit_test(the_tools_of_slicers_are_left_out),
        cmocka_unit_test(only_a_mesh_has_a_type),
        cmocka_unit_test(a_recommended_extension_is_a_warning),
        cmocka_unit_test(a_sliced_package_has_only_its_pictures),
        cmocka_unit_test(broken_packages_say_where),
        cmocka_unit_test(small_files_cannot_blow_up),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
