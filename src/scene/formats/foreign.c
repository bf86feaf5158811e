#include "formats/foreign.h"

#include "io/bytes.h"
#include "io/text.h"

#include <stdio.h>
#include <string.h>

enum { HEAD_CAPACITY = 2048 };

typedef enum foreign_id {
    FBX,
    COLLADA,
    STUDIO_3DS,
    USD,
    BLENDER,
    STEP,
    IGES,
    FREECAD,
    VRML,
    X3D,
    OFF,
    AMF,
    DXF,
    DWG,
    IFC,
    SKETCHUP,
    RHINO,
    OPENSCAD,
    ALEMBIC,
    NATIVE,
    GAME_MODEL,
    POINT_CLOUD,
    GCODE,
    ZIP,
    COMPRESSED,
    GIT_LFS,
    WEB_PAGE,
    FOREIGN_COUNT,
} foreign_id;

static const char assimp[] = "convert it with `assimp export FILE model.glb`";
static const char blender[] = "import it into Blender, and choose File > Export > glTF 2.0";
static const char freecad[] = "open it in FreeCAD, and export it as STL, OBJ or 3MF";
static const char meshlab[] = "convert it to PLY or OBJ with MeshLab";
static const char own_program[] = "export it from there as glTF, OBJ, STL or 3MF";

static const foreign_format formats[FOREIGN_COUNT] = {
    [FBX] = {"an FBX file", "convert it with `assimp export FILE model.glb`, or with Blender",
             ".fbx "},
    [COLLADA] = {"a COLLADA file", assimp, ".dae .zae "},
    [STUDIO_3DS] = {"a 3DS file", assimp, ".3ds "},
    [USD] = {"a USD file", blender, ".usd .usda .usdc .usdz "},
    [BLENDER] = {"a Blender file", "open it in Blender, and choose File > Export > glTF 2.0",
                 ".blend .blend1 "},
    [STEP] = {"a STEP file", freecad, ".step .stp .stpz .p21 "},
    [IGES] = {"an IGES file", freecad, ".iges .igs "},
    [FREECAD] = {"a FreeCAD file", freecad, ".fcstd .brep "},
    [VRML] = {"a VRML file", meshlab, ".wrl .wrz .vrml "},
    [X3D] = {"an X3D file", meshlab, ".x3d .x3dv .x3db .x3dz "},
    [OFF] = {"an OFF file", meshlab, ".off "},
    [AMF] = {"an AMF file", "open it in PrusaSlicer, and save it as 3MF", ".amf "},
    [DXF] = {"a DXF file", assimp, ".dxf "},
    [DWG] = {"an AutoCAD DWG file", "export it from there as STL", ".dwg "},
    [IFC] = {"an IFC file", "convert it with `IfcConvert FILE model.glb`", ".ifc "},
    [SKETCHUP] = {"a SketchUp file", "export it from there as OBJ or STL", ".skp "},
    [RHINO] = {"a Rhino file", own_program, ".3dm "},
    [OPENSCAD] = {"an OpenSCAD file", "convert it with `openscad -o model.stl FILE`", ".scad "},
    [ALEMBIC] = {"an Alembic file", blender, ".abc "},
    [NATIVE] = {"a modelling program's own file", own_program,
                ".max .ma .mb .c4d .ztl .f3d .f3z .sldprt .sldasm .ipt .iam .catpart "},
    [GAME_MODEL] = {"a DirectX, LightWave or game model", assimp,
                    ".x .lwo .lws .md2 .md3 .md5mesh .ms3d .smd .b3d "},
    [POINT_CLOUD] = {"a LAS, E57, PCD or XYZ point cloud", "convert it to PLY with CloudCompare",
                     ".las .laz .e57 .pcd .pts .xyz "},
    [GCODE] = {"a printer's G-code", "use the model that it was sliced from", ".gcode .bgcode "},
    [ZIP] = {"a ZIP archive", "unpack it, and name the model inside", ".zip .kmz "},
    [COMPRESSED] = {"a compressed file", "unpack it, and name the model inside",
                    ".gz .tgz .zst .xz .bz2 .7z .rar "},
    [GIT_LFS] = {"a Git LFS pointer", "fetch the model itself with `git lfs pull`", ""},
    [WEB_PAGE] = {"a web page", "download the model itself, through the page's raw link", ""},
};

typedef struct signature {
    const char *text;
    foreign_id id;
} signature;

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static const foreign_format *by_extension_of(const char *name, size_t length)
{
    size_t dot = length;
    while (dot > 0 && name[dot - 1] != '.')
        dot--;
    char key[16];
    if (dot == 0 || length - dot > sizeof key - 3)
        return NULL;
    (void)snprintf(key, sizeof key, ".%.*s ", (int)(length - dot), name + dot);
    rsti_text_fold_case(key, key, sizeof key);
    for (int id = 0; id < FOREIGN_COUNT && strchr(key, ' ') == key + strlen(key) - 1; id++)
        if (strstr(formats[id].extensions, key))
            return &formats[id];
    return NULL;
}

const foreign_format *rsti_foreign_by_extension(const char *path)
{
    return by_extension_of(path, strlen(path));
}

/* Many formats come packed, and then only a name tells which. USDZ puts its model first. */
static const foreign_format *name_package(const file_data *data, const char *path, foreign_id kind)
{
    enum { NAME_LENGTH = 26, NAME = 30 };
    const foreign_format *by_name = rsti_foreign_by_extension(path);
    if (by_name)
        return by_name;
    if (kind == ZIP && data->size > NAME &&
        little_u16(data->bytes + NAME_LENGTH) <= data->size - NAME &&
        by_extension_of(data->bytes + NAME, little_u16(data->bytes + NAME_LENGTH)) == &formats[USD])
        return &formats[USD];
    return &formats[kind];
}

/* One chunk holds the whole file, and starts with the version's or the editor's. */
static bool is_3ds(const file_data *data)
{
    return data->size >= 12 && little_u16(data->bytes) == 0x4d4d &&
           (little_u32(data->bytes + 2) == data->size || little_u16(data->bytes + 6) == 0x3d3d ||
            (little_u16(data->bytes + 6) == 2 && little_u32(data->bytes + 8) == 10));
}

/* Punched cards: column 73 names the section, and the card's number follows. */
static bool is_iges(const file_data *data)
{
    return data->size >= 80 &&
           (starts_with(data->bytes + 72, "S      1") || starts_with(data->bytes + 72, "S0000001"));
}

static const foreign_format *by_magic(const file_data *data, const char *path)
{
    static const signature magics[] = {
        {"Kaydara FBX Binary", FBX},
        {"PXR-USDC", USD},
        {"BLENDER_", BLENDER},
        {"BLENDER-", BLENDER},
        {"BLENDER17-", BLENDER},
        {"AutoCAD Binary DXF", DXF},
        {"AC10", DWG},
        {"3D Geometry File Format", RHINO},
        {"Ogawa\xff", ALEMBIC},
        {"\xff\xfe\xff\x0eS", SKETCHUP},
        {"LASF", POINT_CLOUD},
        {"ASTM-E57", POINT_CLOUD},
        {"PK\3\4", ZIP},
        {"PK\5\6", ZIP},
        {"\x1f\x8b\x08", COMPRESSED},
        {"\x28\xb5\x2f\xfd", COMPRESSED},
        {"\3757zXZ", COMPRESSED},
        {"7z\xbc\xaf", COMPRESSED},
        {"Rar!\x1a", COMPRESSED},
    };
    for (const signature *magic = magics; magic < magics + sizeof magics / sizeof *magics; magic++)
        if (starts_with(data->bytes, magic->text))
            return magic->id == ZIP || magic->id == COMPRESSED ? name_package(data, path, magic->id)
                                                               : &formats[magic->id];
    if (is_3ds(data))
        return &formats[STUDIO_3DS];
    return is_iges(data) ? &formats[IGES] : NULL;
}

/* The start of the text in lower case, without indents or empty lines. */
static void read_head(const file_data *data, char head[HEAD_CAPACITY])
{
    text_cursor cursor = rsti_text_cursor(data);
    size_t size = 0;
    for (int i = 1; i < HEAD_CAPACITY; i++) {
        const char letter = rsti_text_next_ascii(&cursor);
        if (letter > ' ' || (size > 0 && head[size - 1] != '\n'))
            head[size++] = ascii_lower(letter);
    }
    head[size] = '\0';
}

static const foreign_format *by_text(const file_data *data)
{
    static const signature starts[] = {
        {"; fbx", FBX},
        {"fbxheaderextension:", FBX},
        {"#usda ", USD},
        {"iso-10303-21", STEP},
        {"#vrml v", VRML},
        {"#x3d v", X3D},
        {"off\n", OFF},
        {"coff\n", OFF},
        {"noff\n", OFF},
        {"0\nsection", DXF},
        {"999\n", DXF},
        {"# .pcd", POINT_CLOUD},
        {"version https://git-lfs", GIT_LFS},
        {"<!doctype html", WEB_PAGE},
    };
    static const signature roots[] = {{"<collada", COLLADA}, {"<x3d", X3D}, {"<amf", AMF}};
    char head[HEAD_CAPACITY];
    read_head(data, head);
    if (starts_with(head, "iso-10303-21") && strstr(head, "('ifc"))
        return &formats[IFC];
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (starts_with(head, starts[i].text))
            return &formats[starts[i].id];
    for (size_t i = 0; head[0] == '<' && i < sizeof roots / sizeof *roots; i++)
        if (strstr(head, roots[i].text))
            return &formats[roots[i].id];
    return NULL;
}

const foreign_format *rsti_foreign_by_content(const file_data *data, const char *path)
{
    const foreign_format *found = by_magic(data, path);
    return found ? found : by_text(data);
}

rst_status rsti_foreign_refuse(const foreign_format *format, const char *path, rst_error *error)
{
    return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED, "%s: is %s, which is not read; %s", path,
                            format->name, format->advice);
}
