/* PLY: what its vertices, faces, strips and edges mean. */
#include "formats/formats.h"

#include "formats/ply/ply.h"
#include "formats/soup.h"

typedef struct ply_reader {
    soup soup;
    ply_body body;
    array corners;      /* soup_corner */
    array colors;       /* float[4], of the element being read, in its own scale */
    uint32_t *last_uvs; /* for each vertex, 1 + the UV that a corner there last had */
    bool has_vertex_values[SOUP_VALUES]; /* numbered like the vertices */
    uint32_t material;
    uint8_t least_alpha, most_alpha;
} ply_reader;

/* Where a file has colours on both its vertices and its faces, the vertices' are the finer. */
static bool has_color(const ply_reader *self, const ply_element *element)
{
    return element->kind != PLY_OTHERS && ply_has(element->roles, PLY_RED, PLY_BLUE) &&
           (element->kind == PLY_VERTICES) == self->has_vertex_values[SOUP_COLOR];
}

static bool add_floats(ply_reader *self, array *to, const double *values, size_t count)
{
    float *out = reader_extend(self->soup.reader, to, 1, count * sizeof *out);
    for (size_t i = 0; out && i < count; i++)
        out[i] = (float)values[i];
    return out != NULL;
}

/* The type does not settle the range: floats run to 1 or to 255, and shorts to 255 or 65535. */
static double range_of(const ply_reader *self, const ply_element *element, ply_role first,
                       ply_role last)
{
    const ply_property *properties = self->body.header.properties.items;
    double range = 1;
    for (size_t i = element->first_property; i < element->first_property + element->property_count;
         i++)
        if (properties[i].role == first && properties[i].type->kind != PLY_REAL)
            range = 255;
    const float *colors = self->colors.items;
    for (size_t i = 0; i < self->colors.count; i++)
        for (size_t channel = first - PLY_RED; channel <= last - PLY_RED; channel++)
            if (colors[4 * i + channel] >= range + 1)
                range = colors[4 * i + channel] >= 256 ? 65535 : 255;
    return range;
}

static bool convert_colors(ply_reader *self, const ply_element *element)
{
    uint8_t *out =
        reader_extend(self->soup.reader, &self->soup.values[SOUP_COLOR], self->colors.count, 4);
    if (!out)
        return false;
    const double scale = 1 / range_of(self, element, PLY_RED, PLY_BLUE);
    const double alpha_scale = 1 / range_of(self, element, PLY_ALPHA, PLY_ALPHA);
    const bool has_alpha = ply_has(element->roles, PLY_ALPHA, PLY_ALPHA);
    const float *in = self->colors.items;
    for (size_t i = 0; i < self->colors.count; i++, in += 4, out += 4) {
        for (int channel = 0; channel < 3; channel++)
            out[channel] = soup_color_byte(in[channel] * scale);
        out[3] = has_alpha ? soup_color_byte(in[3] * alpha_scale) : 255;
        self->least_alpha = out[3] < self->least_alpha ? out[3] : self->least_alpha;
        self->most_alpha = out[3] > self->most_alpha ? out[3] : self->most_alpha;
    }
    array_free(&self->colors);
    return true;
}

/* Gaussian splats are drawn as points, in the colour that they have on average. */
static bool is_splat(uint32_t roles)
{
    return ply_has(roles, PLY_SPLAT_RED, PLY_SPLAT_BLUE) && !ply_has(roles, PLY_RED, PLY_BLUE);
}

static bool add_splat_color(ply_reader *self)
{
    const double first_harmonic = 0.2821; /* 1 / (2 sqrt(pi)) */
    uint8_t *out = reader_extend(self->soup.reader, &self->soup.values[SOUP_COLOR], 1, 4);
    if (!out)
        return false;
    for (int k = 0; k < 3; k++)
        out[k] = soup_color_byte(0.5 + first_harmonic * self->body.values[PLY_SPLAT_RED + k]);
    out[3] = 255;
    return true;
}

static bool add_vertex(ply_reader *self, const ply_element *element)
{
    const double *values = self->body.values;
    rst_vec3 *out = reader_extend(self->soup.reader, &self->soup.exact_positions, 1, sizeof *out);
    if (!out)
        return false;
    *out = (rst_vec3){values[PLY_X], values[PLY_Y], values[PLY_Z]};
    return (!is_splat(element->roles) || add_splat_color(self)) &&
           (!ply_has(element->roles, PLY_NX, PLY_NZ) ||
            add_floats(self, &self->soup.values[SOUP_NORMAL], &values[PLY_NX], 3)) &&
           (!ply_has(element->roles, PLY_U, PLY_V) ||
            add_floats(self, &self->soup.values[SOUP_UV], &values[PLY_U], 2));
}

static bool make_corner(ply_reader *self, double index, soup_corner *corner)
{
    const size_t count = self->body.header.vertex_count;
    if (!(index >= 0 && index < (double)count) || index != (double)(uint32_t)index)
        return rsti_ply_fail(&self->body,
                             "there is no vertex %lld: the file has %zu, counted from 0",
                             index > -1e18 && index < 1e18 ? (long long)index : -1, count);
    const uint32_t vertex = (uint32_t)index;
    *corner = soup_corner_at(vertex);
    for (int column = SOUP_NORMAL; column < SOUP_VALUES; column++)
        if (self->has_vertex_values[column])
            corner->ids[column] = vertex;
    if (self->colors.count > 0)
        corner->ids[SOUP_COLOR] =
            (uint32_t)(self->soup.values[SOUP_COLOR].count + self->colors.count - 1);
    return true;
}

/* Away from seams the corners at a vertex repeat one UV, and can then share the vertex. */
static bool add_corner_uv(ply_reader *self, const double *uv, soup_corner *corner)
{
    array *uvs = &self->soup.values[SOUP_UV];
    const size_t vertices = self->soup.exact_positions.count;
    if (!self->last_uvs && vertices > 0) {
        self->last_uvs = calloc(vertices, sizeof *self->last_uvs);
        if (!self->last_uvs)
            return reader_out_of_memory(self->soup.reader);
    }
    uint32_t none = 0;
    uint32_t *last = self->last_uvs ? &self->last_uvs[corner->ids[SOUP_POSITION]] : &none;
    const float wanted[2] = {(float)uv[0], (float)uv[1]};
    if (!*last ||
        memcmp((float *)uvs->items + 2 * (size_t)(*last - 1), wanted, sizeof wanted) != 0) {
        if (!add_floats(self, uvs, uv, 2))
            return false;
        *last = (uint32_t)uvs->count;
    }
    corner->ids[SOUP_UV] = *last - 1;
    return true;
}

static bool add_primitive(ply_reader *self, int list, const double *indices, size_t count)
{
    self->corners.count = 0;
    soup_corner *corners = reader_extend(self->soup.reader, &self->corners, count, sizeof *corners);
    if (!corners)
        return false;
    const array *uvs = &self->body.corner_uvs;
    for (size_t i = 0; i < count; i++) {
        if (!make_corner(self, indices[i], &corners[i]))
            return false;
        if (uvs->count == 2 * count &&
            !add_corner_uv(self, (double *)uvs->items + 2 * i, &corners[i]))
            return false;
    }
    return rsti_soup_add(&self->soup, list, corners, count);
}

static bool add_face(ply_reader *self)
{
    const double number = self->body.values[PLY_TEXTURE];
    const bool named = number >= 0 && number < (double)self->body.header.textures.count;
    const uint32_t material = named ? (uint32_t)number : (uint32_t)self->body.header.textures.count;
    if (material != self->material && !rsti_soup_use(&self->soup, 0, material))
        return false;
    self->material = material;
    const array *indices = &self->body.indices;
    return add_primitive(self, indices->count == 2 ? SOUP_LINES : SOUP_TRIANGLES, indices->items,
                         indices->count);
}

/* An index of -1 starts a new strip. */
static bool add_strips(ply_reader *self)
{
    const double *indices = self->body.indices.items;
    for (size_t i = 0, start = 0; i < self->body.indices.count; i++) {
        if (indices[i] == -1) {
            start = i + 1;
        } else if (i >= start + 2) {
            const size_t odd = (i - start) % 2;
            const double triangle[] = {indices[i - 2 + odd], indices[i - 1 - odd], indices[i]};
            if (!add_primitive(self, SOUP_TRIANGLES, triangle, 3))
                return false;
        }
    }
    return true;
}

static bool add_record(ply_reader *self, const ply_element *element)
{
    switch (element->kind) {
    case PLY_VERTICES:
        return add_vertex(self, element);
    case PLY_FACES:
        return add_face(self);
    case PLY_STRIPS:
        return add_strips(self);
    case PLY_EDGES:
        return add_primitive(self, SOUP_LINES, &self->body.values[PLY_FROM], 2);
    default:
        return true;
    }
}

static bool read_element(ply_reader *self, const ply_element *element)
{
    memset(self->body.values, 0, sizeof self->body.values);
    self->body.corner_uvs.count = 0;
    for (size_t i = 0; element->property_count > 0 && i < element->count; i++)
        if (!rsti_ply_read_record(&self->body, element, i) ||
            (has_color(self, element) &&
             !add_floats(self, &self->colors, &self->body.values[PLY_RED], 4)) ||
            !add_record(self, element))
            return false;
    return !has_color(self, element) || convert_colors(self, element);
}

/* Where faces come before the vertices and bring UVs, theirs are the ones used. */
static void plan_vertex_values(ply_reader *self)
{
    static const ply_role firsts[] = {PLY_X, PLY_NX, PLY_RED, PLY_U};
    static const ply_role lasts[] = {PLY_Y, PLY_NZ, PLY_BLUE, PLY_V};
    const ply_element *elements = self->body.header.elements.items;
    uint32_t earlier_roles = 0;
    for (size_t i = 0; i < self->body.header.elements.count && elements[i].kind != PLY_VERTICES;
         i++)
        earlier_roles |= elements[i].kind == PLY_OTHERS ? 0 : elements[i].roles;
    for (int column = 0; column < SOUP_VALUES; column++)
        self->has_vertex_values[column] =
            ply_has(self->body.header.vertex_roles, firsts[column], lasts[column]);
    self->has_vertex_values[SOUP_COLOR] |= is_splat(self->body.header.vertex_roles);
    self->has_vertex_values[SOUP_UV] &= !ply_has(earlier_roles, PLY_CORNER_UVS, PLY_CORNER_UVS);
}

/* One for each texture, and a last one without. */
static bool make_materials(ply_reader *self)
{
    model_reader *reader = self->soup.reader;
    const size_t count = self->body.header.textures.count;
    const char *const *names = self->body.header.textures.items;
    model_material *materials = rsti_model_reader_alloc(reader, count + 1, sizeof *materials);
    if (!materials)
        return false;
    self->soup.materials = materials;
    for (size_t i = 0; i <= count; i++) {
        const rst_texture *texture = NULL;
        if (i < count && self->soup.values[SOUP_UV].count > 0) {
            char name[PATH_CAPACITY];
            rsti_scanner_rest(&(scanner){.at = names[i]}, name, sizeof name);
            const texture_request request = {
                .referrer = reader->source.path, .name = name, .srgb = true, .judge_alpha = true};
            if (!rsti_model_reader_texture(reader, &request, &texture))
                return false;
        }
        const bool colored = texture || self->soup.values[SOUP_COLOR].count > 0;
        materials[i] = colored ? rsti_soup_white_material() : rsti_soup_plain_material();
        materials[i].surface.color_map.texture = texture;
        /* Alpha that is 0 or 1 in 255 throughout is a channel that nobody filled in. */
        const bool translucent = self->least_alpha < 248 && self->most_alpha > 1;
        rsti_soup_set_alpha(&materials[i], translucent);
    }
    return true;
}

static bool read_all(ply_reader *self, file_data *data)
{
    uint32_t node = 0;
    if (!rsti_ply_open(&self->body, self->soup.reader, data) ||
        !rsti_soup_add_node(&self->soup, "", &node) || !rsti_soup_use(&self->soup, node, 0))
        return false;
    plan_vertex_values(self);
    const ply_element *elements = self->body.header.elements.items;
    for (size_t i = 0; i < self->body.header.elements.count; i++)
        if (!read_element(self, &elements[i]))
            return false;
    return make_materials(self);
}

bool rsti_read_ply(model_reader *reader, file_data *data)
{
    ply_reader self = {.soup = {.reader = reader}, .least_alpha = 255};
    bool ok = read_all(&self, data);
    rsti_ply_close(&self.body);
    rsti_file_free(data);
    array_free(&self.corners);
    array_free(&self.colors);
    free(self.last_uvs);
    ok = ok && rsti_soup_finish(&self.soup);
    rsti_soup_free(&self.soup);
    return ok;
}
