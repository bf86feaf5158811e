/* 3MF packages from text: see pack_files. */
#ifndef TESTS_FORMATS_3MF_PACKAGES_H
#define TESTS_FORMATS_3MF_PACKAGES_H

#include "support/loading.h"
#include "support/zip_writer.h"

#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"
#define NAMESPACES                                                                                 \
    " xmlns='" SCHEMAS "core/2015/02' xmlns:m='" SCHEMAS "material/2015/02' xmlns:p='" SCHEMAS     \
    "production/2015/06'"
#define ROOT "@3D/3dmodel.model\n"
#define MODEL(resources, items)                                                                    \
    "<model" NAMESPACES "><resources>" resources "</resources><build>" items "</build></model>"
#define MESH(triangles)                                                                            \
    "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='2' y='0' z='0'/><vertex x='0' y='2' "   \
    "z='0'/>"                                                                                      \
    "<vertex x='2' y='2' z='0'/></vertices><triangles>" triangles "</triangles></mesh>"
#define LOWER(properties) "<triangle v1='0' v2='1' v3='2' " properties "/>"
#define UPPER(properties) "<triangle v1='3' v2='2' v3='1' " properties "/>"
#define OBJECT(attributes) "<object " attributes ">" MESH(LOWER("")) "</object>"
#define ITEM(id) "<item objectid='" id "'/>"

#define load_package(literal) load_package_bytes(literal, sizeof(literal) - 1)

static inline model *load_package_bytes(const char *files, size_t size)
{
    file_data archive = pack_files(files, size, PACK_DEFLATE);
    model *loaded = load_bytes("a.3mf", archive.bytes, archive.size);
    rsti_file_free(&archive);
    return loaded;
}

static inline void assert_package_refused(const char *files, rst_status status, const char *message)
{
    file_data archive = pack_files(files, strlen(files), 0);
    assert_bytes_refused("a.3mf", archive.bytes, archive.size, status, message);
    rsti_file_free(&archive);
}

#endif
