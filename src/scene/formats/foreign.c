/* Formats that have no reader here, and what to do about each. */
#include "formats/formats.h"

#include "io/bytes.h"
#include "io/text.h"

#include <stdio.h>
#include <string.h>

enum { HEAD_CAPACITY = 2048 };

static const char assimp[] = "convert it with `assimp export FILE model.glb`";
static const char with_assimp[] = "use a build with Assimp, or export it as glTF";
static const char blender[] = "import it into Blender, and choose File > Export > glTF 2.0";
static const char freecad[] = "open it in FreeCAD, and export it as STL, OBJ or 3MF";
static const char meshlab[] = "convert it to PLY or OBJ with MeshLab";
static const char unpack[] = "unpack it, and name the model inside";
static const char own_program[] = "export it from there as glTF, OBJ, STL or 3MF";

static const foreign_format formats[] = {
    {"an FBX file", with_assimp, ".fbx ", .magics = {"Kaydara FBX Binary"},
     .first_words = {"; fbx", "fbxheaderextension:"}, .assimp_extension = "fbx"},
    {"a COLLADA file", with_assimp, ".dae .zae ", .root = "<collada", .assimp_extension = "dae"},
    {"a 3DS file", with_assimp, ".3ds ", .assimp_extension = "3ds"},
    {"an OFF file", with_assimp, ".off ", .first_words = {"off\n", "coff\n", "noff\n"},
     .assimp_extension = "off"},
    {"a USD file", blender, ".usd .usda .usdc .usdz ", .magics = {"PXR-USDC"},
     .first_words = {"#usda "}},
    {"a Blender file", "open it in Blender, and choose File > Export > glTF 2.0", ".blend .blend1 ",
     .magics = {"BLENDER_", "BLENDER-", "BLENDER17-"}},
    {"a STEP file", freecad, ".step .stp .stpz .p21 ", .first_words = {"iso-10303-21"}},
    {"an IGES file", freecad, ".iges .igs "},
    {"a FreeCAD file", freecad, ".fcstd .brep "},
    {"a VRML file", meshlab, ".wrl .wrz .vrml ", .first_words = {"#vrml v"}},
    {"an X3D file", meshlab, ".x3d .x3dv .x3db .x3dz ", .first_words = {"#x3d v"}, .root = "<x3d"},
    {"an AMF file", "open it in PrusaSlicer, and save it as 3MF", ".amf ", .root = "<amf"},
    {"a DXF file", assimp, ".dxf ", .magics = {"AutoCAD Binary DXF"},
     .first_words = {"0\nsection", "999\n"}},
    {"an AutoCAD DWG file", "export it from there as STL", ".dwg ", .magics = {"AC10"}},
    {"an IFC file", "convert it with `IfcConvert FILE model.glb`", ".ifc "},
    {"a SketchUp file", "export it from there as OBJ or STL", ".skp ",
     .magics = {"\xff\xfe\xff\x0eS"}},
    {"a Rhino file", own_program, ".3dm ", .magics = {"3D Geometry File Format"}},
    {"an OpenSCAD file", "convert it with `openscad -o model.stl FILE`", ".scad "},
    {"an Alembic file", blender, ".abc ", .magics = {"Ogawa\xff"}},
    {"a modelling program's own file", own_program,
     ".max .ma .mb .c4d .ztl .f3d .f3z .sldprt .sldasm .ipt .iam .catpart "},
    {"a DirectX, LightWave or game model", assimp,
     ".x .lwo .lws .md2 .md3 .md5mesh .ms3d .smd .b3d "},
    {"a LAS, E57, PCD or XYZ point cloud", "convert it to PLY with CloudCompare",
     ".las .laz .e57 .pcd .pts .xyz ", .magics = {"LASF", "ASTM-E57"}, .first_words = {"# .pcd"}},
    {"a file of compressed Gaussian splats", "open it in SuperSplat, and export a plain PLY",
     ".spz .splat .ksplat .sog "},
    {"a URDF robot description", "name the meshes that its links refer to", ".urdf .xacro ",
     .root = "<robot"},
    {"a VTK file", "open it in ParaView, extract its surface, and save that as PLY or STL",
     ".vtk .vtp .vtu .vti .vtr .vts .vtm .pvtp .pvtu .pvd .vtkhdf ",
     .first_words = {"# vtk datafile"}, .root = "<vtkfile"},
    {"a Babylon.js scene", "open it in the Babylon.js Sandbox, and export it as GLB", ".babylon "},
    {"a printer's G-code", "use the model that it was sliced from", ".gcode .bgcode "},
    {"a ZIP archive", unpack, ".zip .kmz ", .magics = {"PK\3\4", "PK\5\6"}},
    {"a compressed file", unpack, ".gz .tgz .zst .xz .bz2 .7z .rar ",
     .magics = {"\x1f\x8b\x08", "\x28\xb5\x2f\xfd", "\3757zXZ", "7z\xbc\xaf", "Rar!\x1a"}},
    {"a Git LFS pointer", "fetch the model itself with `git lfs pull`", "",
     .first_words = {"version https://git-lfs"}},
    {"a web page", "download the model itself, through the page's raw link", "",
     .first_words = {"<!doctype html"}},
};

enum { FOREIGN_COUNT = sizeof formats / sizeof *formats };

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
static const foreign_format *name_package(const file_data *data, const char *path,
                                          const foreign_format *kind)
{
    enum { NAME_LENGTH = 26, NAME = 30 };
    const foreign_format *by_name = rsti_foreign_by_extension(path);
    const foreign_format *usd = rsti_foreign_by_extension(".usd");
    if (by_name)
        return by_name;
    const bool holds_usd =
        starts_with(data->bytes, "PK") && data->size > NAME &&
        little_u16(data->bytes + NAME_LENGTH) <= data->size - NAME &&
        by_extension_of(data->bytes + NAME, little_u16(data->bytes + NAME_LENGTH)) == usd;
    return holds_usd ? usd : kind;
}

/* A 3DS file is one chunk, 0x4d4d. Its length should be the file's, and the first chunk inside it
 * is the editor's, 0x3d3d, or the version, which has the number 2 and 10 bytes. */
static bool is_3ds(const file_data *data)
{
    return data->size >= 12 && little_u16(data->bytes) == 0x4d4d &&
           (little_u32(data->bytes + 2) == data->size || little_u16(data->bytes + 6) == 0x3d3d ||
            (little_u16(data->bytes + 6) == 2 && little_u32(data->bytes + 8) == 10));
}

/* IGES is laid out as punched cards: column 73 names the section, and the card's number follows. */
static bool is_iges(const file_data *data)
{
    return data->size >= 80 &&
           (starts_with(data->bytes + 72, "S      1") || starts_with(data->bytes + 72, "S0000001"));
}

/* `starts` ends with NULL. */
static bool starts_with_any(const char *text, const char *const *starts)
{
    while (*starts && !starts_with(text, *starts))
        starts++;
    return *starts != NULL;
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

const foreign_format *rsti_foreign_by_content(const file_data *data, const char *path)
{
    for (const foreign_format *format = formats; format < formats + FOREIGN_COUNT; format++)
        if (starts_with_any(data->bytes, format->magics))
            return format->advice == unpack ? name_package(data, path, format) : format;
    if (is_3ds(data))
        return rsti_foreign_by_extension(".3ds");
    if (is_iges(data))
        return rsti_foreign_by_extension(".iges");
    char head[HEAD_CAPACITY];
    read_head(data, head);
    if (starts_with(head, "iso-10303-21") && strstr(head, "('ifc"))
        return rsti_foreign_by_extension(".ifc");
    for (const foreign_format *format = formats; format < formats + FOREIGN_COUNT; format++)
        if (starts_with_any(head, format->first_words))
            return format;
    for (const foreign_format *format = formats; format < formats + FOREIGN_COUNT; format++)
        if (format->root && head[0] == '<' && strstr(head, format->root))
            return format;
    return NULL;
}

bool rsti_foreign_refuse(model_reader *reader, const foreign_format *format)
{
    return rsti_model_reader_fail(reader, RST_ERROR_UNSUPPORTED, "is %s, which is not read; %s",
                                  format->name, format->advice);
}
