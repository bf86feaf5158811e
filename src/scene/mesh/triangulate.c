/* Ear clipping. Two things keep it from being quadratic. Clipping an ear can only make ears of its
 * two neighbours, so the candidates wait in a queue. And only a reflex corner can lie inside an
 * ear, so those are sorted along a Z-order curve and kept in a tree of boxes. */
#include "mesh/triangles.h"

#include <math.h>
#include <stdlib.h>

enum { LEAF_SIZE = 8, STEPS_A_CORNER = 2048, MAX_ROUNDS = 8 };

typedef struct box {
    rst_vec2 low, high;
} box;

typedef struct outline_corner {
    uint32_t before, after;
    bool queued, waits, clipped;
} outline_corner;

typedef struct clipper {
    const rst_vec2 *points;
    outline_corner *corners;
    uint32_t count, left;
    uint32_t *queue; /* a ring of `count` */
    size_t head, waiting;
    uint64_t *reflex; /* the place on the curve, over the corner's number */
    size_t reflex_count;
    box *boxes; /* node n has the children 2n and 2n + 1; the leaves start at leaf_count */
    size_t leaf_count;
    int64_t steps_left;
    uint32_t *out;
} clipper;

static const box empty_box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static box join(box a, box b)
{
    return (box){
        {a.low.x < b.low.x ? a.low.x : b.low.x, a.low.y < b.low.y ? a.low.y : b.low.y},
        {a.high.x > b.high.x ? a.high.x : b.high.x, a.high.y > b.high.y ? a.high.y : b.high.y}};
}

static box with_point(box a, rst_vec2 point)
{
    return join(a, (box){point, point});
}

static double turn_at(const clipper *self, uint32_t i)
{
    const outline_corner *corner = &self->corners[i];
    return turn(self->points[corner->before], self->points[i], self->points[corner->after]);
}

/* Sixteen bits of a fraction, in the even places. */
static uint64_t spread(double fraction)
{
    uint64_t bits = fraction > 0 && fraction <= 1 ? (uint64_t)(fraction * 65535) : 0;
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

static int compare_keys(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left;
    const uint64_t b = *(const uint64_t *)right;
    return a < b ? -1 : a > b;
}

static bool build_tree(clipper *self)
{
    box all = empty_box;
    for (uint32_t i = 0; i < self->count; i++)
        all = with_point(all, self->points[i]);
    for (uint32_t i = 0; i < self->count; i++) {
        if (turn_at(self, i) > 0)
            continue;
        const uint64_t x = spread((self->points[i].x - all.low.x) / (all.high.x - all.low.x));
        const uint64_t y = spread((self->points[i].y - all.low.y) / (all.high.y - all.low.y));
        self->reflex[self->reflex_count++] = (x | y << 1) << 32 | i;
    }
    qsort(self->reflex, self->reflex_count, sizeof *self->reflex, compare_keys);

    for (self->leaf_count = 1; self->leaf_count * LEAF_SIZE < self->reflex_count;)
        self->leaf_count *= 2;
    self->boxes = malloc(2 * self->leaf_count * sizeof *self->boxes);
    if (!self->boxes)
        return false;
    for (size_t leaf = 0; leaf < self->leaf_count; leaf++) {
        box around = empty_box;
        for (size_t i = leaf * LEAF_SIZE; i < (leaf + 1) * LEAF_SIZE && i < self->reflex_count; i++)
            around = with_point(around, self->points[(uint32_t)self->reflex[i]]);
        self->boxes[self->leaf_count + leaf] = around;
    }
    for (size_t node = self->leaf_count - 1; node > 0; node--)
        self->boxes[node] = join(self->boxes[2 * node], self->boxes[2 * node + 1]);
    return true;
}

static bool touches(const rst_vec2 ear[3], const box *around_ear, const box *other)
{
    if (other->low.x > around_ear->high.x || other->high.x < around_ear->low.x ||
        other->low.y > around_ear->high.y || other->high.y < around_ear->low.y)
        return false;
    for (int k = 0; k < 3; k++) {
        const rst_vec2 a = ear[k];
        const rst_vec2 b = ear[(k + 1) % 3];
        const rst_vec2 innermost = {b.y > a.y ? other->low.x : other->high.x,
                                    b.x > a.x ? other->high.y : other->low.y};
        if (turn(a, b, innermost) < 0)
            return false;
    }
    return true;
}

static bool are_same(rst_vec2 a, rst_vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

static bool leaf_blocks(const clipper *self, size_t leaf, const rst_vec2 ear[3], const box *around)
{
    for (size_t k = leaf * LEAF_SIZE; k < (leaf + 1) * LEAF_SIZE && k < self->reflex_count; k++) {
        const uint32_t i = (uint32_t)self->reflex[k];
        const rst_vec2 p = self->points[i];
        if (!self->corners[i].clipped && touches(ear, around, &(box){p, p}) &&
            !are_same(p, ear[0]) && !are_same(p, ear[1]) && !are_same(p, ear[2]))
            return true;
    }
    return false;
}

static bool is_empty(clipper *self, const rst_vec2 ear[3])
{
    const box around = with_point(with_point((box){ear[0], ear[0]}, ear[1]), ear[2]);
    for (size_t node = 1; node > 0;) {
        self->steps_left--;
        if (touches(ear, &around, &self->boxes[node])) {
            if (node < self->leaf_count) {
                node *= 2;
                continue;
            }
            if (leaf_blocks(self, node - self->leaf_count, ear, &around))
                return false;
        }
        /* On to the next sibling of the lowest ancestor that has one. */
        while (node % 2 == 1)
            node /= 2;
        node += node > 0;
    }
    return true;
}

/* A corner on a straight edge is kept while there is another way, so that no T-junction opens. */
static bool is_ear(clipper *self, uint32_t i, bool take_straight)
{
    const rst_vec2 a = self->points[self->corners[i].before];
    const rst_vec2 b = self->points[i];
    const rst_vec2 c = self->points[self->corners[i].after];
    const double area = turn(a, b, c);
    if (area == 0)
        return take_straight || (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y) <= 0;
    return area > 0 && is_empty(self, (rst_vec2[]){a, b, c});
}

static void enqueue(clipper *self, uint32_t i)
{
    if (!self->corners[i].queued && !self->corners[i].clipped) {
        self->corners[i].queued = true;
        const size_t tail = self->head + self->waiting++;
        self->queue[tail < self->count ? tail : tail - self->count] = i;
    }
}

static void clip(clipper *self, uint32_t i)
{
    outline_corner *corner = &self->corners[i];
    *self->out++ = corner->before;
    *self->out++ = i;
    *self->out++ = corner->after;
    self->corners[corner->before].after = corner->after;
    self->corners[corner->after].before = corner->before;
    corner->clipped = true;
    self->left--;
}

static void clip_ears(clipper *self, bool take_straight)
{
    for (uint32_t i = 0; i < self->count; i++)
        enqueue(self, i);
    while (self->waiting > 0 && self->left > 2 && self->steps_left > 0) {
        const uint32_t i = self->queue[self->head];
        self->head = self->head + 1 < self->count ? self->head + 1 : 0;
        self->waiting--;
        outline_corner *corner = &self->corners[i];
        corner->queued = false;
        /* Waiting a turn after a neighbour is clipped gives small ears, not a fan of slivers. */
        if (corner->waits) {
            corner->waits = false;
            enqueue(self, i);
        } else if (is_ear(self, i, take_straight)) {
            clip(self, i);
            self->corners[corner->after].waits = self->corners[corner->after].queued;
            enqueue(self, corner->before);
            enqueue(self, corner->after);
        }
    }
}

static rst_status run(clipper *self)
{
    for (uint32_t i = 0; i < self->count; i++)
        self->corners[i] = (outline_corner){.before = (i + self->count - 1) % self->count,
                                            .after = (i + 1) % self->count};
    if (!build_tree(self))
        return RST_ERROR_MEMORY;
    for (int round = 0; round < MAX_ROUNDS && self->left > 2; round++)
        clip_ears(self, round > 1);
    if (self->left > 2 && self->steps_left <= 0)
        return RST_ERROR_LIMIT;
    for (uint32_t i = 0; self->left > 2; i++)
        if (!self->corners[i].clipped)
            clip(self, i);
    return RST_OK;
}

rst_status rsti_triangulate(const rst_vec2 *points, uint32_t count, uint32_t *triangles)
{
    if (count < 3)
        return RST_OK;
    clipper self = {.points = points, .count = count, .left = count};
    self.out = triangles;
    self.steps_left = (int64_t)count * STEPS_A_CORNER;
    self.corners = calloc(count, sizeof *self.corners);
    self.queue = calloc(count, sizeof *self.queue);
    self.reflex = calloc(count, sizeof *self.reflex);
    const rst_status status =
        self.corners && self.queue && self.reflex ? run(&self) : RST_ERROR_MEMORY;
    free(self.corners);
    free(self.queue);
    free(self.reflex);
    free(self.boxes);
    return status;
}
