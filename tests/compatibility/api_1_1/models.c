#include "program.h"

/* A red triangle, with a mirrored, translucent green one three units to its right. The clip lifts
 * that one by four units in two seconds, and the variant makes the first one blue. */
static const char arm[] =
    "{'asset':{'version':'2.0'},'scenes':[{'nodes':[0]}],"
    "'nodes':[{'name':'base','mesh':0,'children':[1]},"
    "{'name':'hand','mesh':1,'translation':[3,0,0],'scale':[-1,1,1]}],"
    "'extensionsUsed':['KHR_materials_unlit','KHR_materials_variants'],"
    "'extensions':{'KHR_materials_variants':{'variants':[{'name':'blue'}]}},"
    "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'material':0,"
    "'extensions':{'KHR_materials_variants':{'mappings':[{'material':2,'variants':[0]}]}}}]},"
    "{'primitives':[{'attributes':{'POSITION':0},'material':1}]}],"
    "'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[1,0,0,1]},"
    "'extensions':{'KHR_materials_unlit':{}}},"
    "{'pbrMetallicRoughness':{'baseColorFactor':[0,1,0,0.5]},'doubleSided':true,"
    "'alphaMode':'BLEND','extensions':{'KHR_materials_unlit':{}}},"
    "{'pbrMetallicRoughness':{'baseColorFactor':[0,0,1,1]},"
    "'extensions':{'KHR_materials_unlit':{}}}],"
    "'animations':[{'name':'lift','samplers':[{'input':1,'output':2}],"
    "'channels':[{'sampler':0,'target':{'node':1,'path':'translation'}}]}],"
    "'accessors':[{'bufferView':0,'componentType':5126,'type':'VEC3','count':3,"
    "'min':[-1,-1,0],'max':[1,1,0]},"
    "{'bufferView':0,'byteOffset':36,'componentType':5126,'type':'SCALAR','count':2,"
    "'min':[0],'max':[2]},"
    "{'bufferView':0,'byteOffset':44,'componentType':5126,'type':'VEC3','count':2}],"
    "'bufferViews':[{'buffer':0,'byteLength':76}],"
    "'buffers':[{'byteLength':76,'uri':'data:application/octet-stream;base64,"
    "AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAAAAAAAAgD8AAAAAAAAA"
    "AAAAAEAAAEBAAAAAAAAAAAAAAEBAAACAQAAAAAAAAAAAAACAPw=='}]}";

rst_model *load_arm(const char *variant)
{
    char text[sizeof arm];
    memcpy(text, arm, sizeof arm);
    for (char *quote = text; (quote = strchr(quote, '\''));)
        *quote = '"';
    rst_load_desc desc = {
        .data = text, .size = strlen(text), .context = context, .variant = variant};
    rst_model *model;
    OK(rst_model_load(&desc, &model, &failure));
    return model;
}

static uint32_t draw(rst_model_draw_desc desc)
{
    rst_view view = front_view();
    desc.view = &view;
    begin();
    OK(rst_draw_model(context, &desc, &failure));
    return end();
}

static void use_descriptions(const rst_model *model)
{
    rst_model_info info = rst_model_describe(model);
    CHECK(strcmp(info.format, "gltf") == 0 && !info.z_up);
    CHECK(near_xyz(info.min, -1, -1, 0) && near_xyz(info.max, 4, 1, 0));
    CHECK(info.part_count == 2 && info.node_count == 2);
    CHECK(info.clip_count == 1 && info.variant_count == 1 && strcmp(info.variants[0], "blue") == 0);
    rst_animation_clip clip = info.clips[0];
    CHECK(strcmp(clip.name, "lift") == 0 && clip.duration == 2);

    size_t hand = rst_model_find_node(model, "hand"), base = rst_model_find_node(model, "base");
    CHECK(rst_model_find_node(model, "foot") == RST_NO_NODE);
    rst_node node = rst_model_node(model, hand);
    CHECK(strcmp(node.name, "hand") == 0 && node.parent == base);
    CHECK(near_xyz(rst_mat4_transform_point(node.to_parent, (rst_vec3){1, 0, 0}), 2, 0, 0));
    CHECK(rst_model_node(model, base).parent == RST_NO_NODE);

    rst_part part = rst_model_part(model, 0);
    CHECK(part.node == base && !part.blended && part.cull_back && !part.mirrored);
    CHECK(part.mesh->vertex_count == 3 && part.material->color.r == 1);
    part = rst_model_part(model, 1);
    CHECK(part.node == hand && part.blended && !part.cull_back && part.mirrored);
    CHECK(near_xyz(rst_mat4_transform_point(part.transform, (rst_vec3){0}), 3, 0, 0));
    CHECK(!rst_model_part(model, 2).mesh);
}

static rst_vec3 hand_of(const rst_model *model)
{
    rst_node hand = rst_model_node(model, rst_model_find_node(model, "hand"));
    return rst_mat4_transform_point(hand.to_model, (rst_vec3){0});
}

static void use_poses(rst_model *model)
{
    rst_node_pose moved = {.node = rst_model_find_node(model, "base"),
                           .to_parent = rst_mat4_translation((rst_vec3){0, 0, 5})};
    rst_pose pose = {.animation = "lift", .time = 1, .nodes = &moved, .node_count = 1};
    OK(rst_model_pose(model, &pose, &failure));
    rst_model *copy;
    OK(rst_model_copy(model, &copy, &failure));
    CHECK(near_xyz(hand_of(model), 3, 2, 5) && near_xyz(hand_of(copy), 3, 0, 0));
    OK(rst_model_pose(copy, &(rst_pose){.animation = "1", .time = 9}, &failure));
    CHECK(near_xyz(hand_of(copy), 3, 4, 0));
    OK(rst_model_pose(copy, &(rst_pose){.animation = "none", .time = 1}, &failure));
    CHECK(near_xyz(hand_of(copy), 3, 0, 0));
    CHECK(rst_model_pose(copy, &(rst_pose){.animation = "fly"}, &failure) == RST_ERROR_ARGUMENT);
    rst_model_destroy(copy);
    OK(rst_model_pose(model, NULL, &failure));
}

static void use_draws(const rst_model *model)
{
    const rst_parts parts[] = {RST_PARTS_ALL, RST_PARTS_OPAQUE, RST_PARTS_BLENDED};
    rst_mat4 left = rst_mat4_translation((rst_vec3){-3, 0, 0});
    for (int i = 0; i < COUNT(parts); i++) {
        rst_model_draw_desc desc = {.model = model, .parts = parts[i], .tag = 7};
        CHECK(draw(desc) == (parts[i] == RST_PARTS_BLENDED ? 0x000000ff : 0xff0000ff));
        desc.transform = &left;
        CHECK(near_color(draw(desc), parts[i] == RST_PARTS_OPAQUE ? 0x000000ff : 0x008000ff));
    }
    float depth[SIDE][SIDE];
    draw((rst_model_draw_desc){.model = model, .parts = RST_PARTS_SHADOW});
    rst_framebuffer_read_depth(canvas, (float *)depth);
    CHECK(near(depth[4][4], 0.5) && depth[0][0] == 1);

    rst_material cyan = unlit(0, 1, 1, 1);
    CHECK(draw((rst_model_draw_desc){.model = model, .material = &cyan}) == 0x00ffffff);
    rst_state state = {.cull = RST_CULL_FRONT};
    CHECK(draw((rst_model_draw_desc){.model = model, .state = &state}) == 0x000000ff);

    rst_model *blue = load_arm("blue");
    CHECK(draw((rst_model_draw_desc){.model = blue}) == 0x0000ffff);
    rst_model_destroy(blue);
}

static void use_made_models(void)
{
    rst_model *model;
    rst_material glass = unlit(1, 1, 0, 0.5F);
    rst_mesh_desc desc = {
        .mesh = &square, .material = &glass, .blended = true, .origin = {0, 0, -1}};
    OK(rst_model_from_mesh(&desc, &model, &failure));
    rst_model_info info = rst_model_describe(model);
    CHECK(strcmp(info.format, "mesh") == 0 && near_xyz(info.max, 1, 1, -1));
    CHECK(near_color(draw((rst_model_draw_desc){.model = model}), 0x808000ff));
    rst_model_destroy(model);

    const rst_shape shapes[] = {RST_SHAPE_CUBE,  RST_SHAPE_SPHERE,   RST_SHAPE_PLANE,
                                RST_SHAPE_TORUS, RST_SHAPE_CYLINDER, RST_SHAPE_CONE};
    const double tops[] = {1, 1, 0, 0.3, 1, 1};
    for (int i = 0; i < COUNT(shapes); i++) {
        OK(rst_model_from_shape(shapes[i], 16, &model, &failure));
        CHECK(near_xyz(rst_model_describe(model).max, 1, tops[i], 1));
        rst_model_destroy(model);
    }
    rst_model_destroy(NULL);
}

void use_models(void)
{
    rst_model *model = load_arm(NULL);
    use_descriptions(model);
    use_poses(model);
    use_draws(model);
    rst_model_destroy(model);
    use_made_models();
}
