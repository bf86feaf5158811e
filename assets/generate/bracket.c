/* The part in the gallery's drawing: a foot with a bolt hole, a counterbored boss and a drilled
 * upright, in millimetres with y up. Every hole is centred on the plane z = 0, so each half of a
 * face is one polygon without holes. This prints the half where z >= 0, and then its mirror image.
 */
#include "generate.h"

#include <rastrum/math.h>

enum { STEPS = 24 }; /* in half a circle */

static const double back = -40, wall = -30, nose = 22, half_width = 18, foot = 8, top = 36;
static const double boss_x = -4, boss_radius = 14, boss_top = 24;
static const double bore = 5, counterbore = 9, counterbore_floor = 16;
static const double bolt_x = 26, bolt_radius = 3, pin_y = 30, pin_radius = 3.5;

typedef struct printer {
    FILE *out;
    double side; /* 1 or -1 */
    int corners; /* of the polygon so far */
} printer;

static void corner(printer *to, rst_vec3 at)
{
    fprintf(to->out, "v %.4f %.4f %.4f\n", at.x, at.y, at.z != 0 ? to->side * at.z : 0);
    to->corners++;
}

static void close_polygon(printer *to)
{
    fputc('f', to->out);
    for (int i = 0; i < to->corners; i++)
        fprintf(to->out, " %d", to->side > 0 ? i - to->corners : -1 - i);
    fputc('\n', to->out);
    to->corners = 0;
}

static void quadrilateral(printer *to, rst_vec3 a, rst_vec3 b, rst_vec3 along)
{
    corner(to, a);
    corner(to, b);
    corner(to, rst_vec3_add(b, along));
    corner(to, rst_vec3_add(a, along));
    close_polygon(to);
}

/* It starts at `centre + out`, and passes through the side where z > 0. */
typedef struct circle {
    rst_vec3 centre, out;
} circle;

static circle level_circle(double x, double y, double radius)
{
    return (circle){{x, y, 0}, {radius, 0, 0}};
}

static rst_vec3 on_circle(circle round, int step)
{
    const double degrees = 180.0 * step / STEPS;
    rst_vec3 point = rst_vec3_add(round.centre, rst_vec3_scale(round.out, rst_cos(degrees)));
    point.z = rst_vec3_length(round.out) * rst_sin(degrees);
    return point;
}

static void arc(printer *to, circle round, int first, int last)
{
    for (int i = 0; i <= (last > first ? last - first : first - last); i++)
        corner(to, on_circle(round, last > first ? first + i : first - i));
}

/* Swept upwards it is the wall of a hole, and downwards that of a boss. */
static void sweep(printer *to, circle round, int steps, rst_vec3 along)
{
    for (int i = 0; i < steps; i++)
        quadrilateral(to, on_circle(round, i), on_circle(round, i + 1), along);
}

static void boss_ring(printer *to, double y, double inner, double outer)
{
    arc(to, level_circle(boss_x, y, outer), STEPS, 0);
    arc(to, level_circle(boss_x, y, inner), 0, STEPS);
    close_polygon(to);
}

static void print_foot(printer *to)
{
    corner(to, (rst_vec3){back, 0, half_width});
    corner(to, (rst_vec3){back, 0, 0});
    arc(to, level_circle(boss_x, 0, bore), STEPS, 0);
    arc(to, level_circle(bolt_x, 0, bolt_radius), STEPS, 0);
    arc(to, level_circle(nose, 0, half_width), 0, STEPS / 2);
    close_polygon(to);

    arc(to, level_circle(nose, foot, half_width), STEPS / 2, 0);
    arc(to, level_circle(bolt_x, foot, bolt_radius), 0, STEPS);
    arc(to, level_circle(boss_x, foot, boss_radius), 0, STEPS);
    corner(to, (rst_vec3){wall, foot, 0});
    corner(to, (rst_vec3){wall, foot, half_width});
    close_polygon(to);

    const double side[][2] = {{back, 0},    {nose, 0},   {nose, foot},
                              {wall, foot}, {wall, top}, {back, top}};
    for (int i = 0; i < 6; i++)
        corner(to, (rst_vec3){side[i][0], side[i][1], half_width});
    close_polygon(to);
    sweep(to, level_circle(nose, foot, half_width), STEPS / 2, (rst_vec3){0, -foot, 0});
    sweep(to, level_circle(bolt_x, 0, bolt_radius), STEPS, (rst_vec3){0, foot, 0});
}

static void print_boss(printer *to)
{
    sweep(to, level_circle(boss_x, boss_top, boss_radius), STEPS,
          (rst_vec3){0, foot - boss_top, 0});
    boss_ring(to, boss_top, counterbore, boss_radius);
    sweep(to, level_circle(boss_x, counterbore_floor, counterbore), STEPS,
          (rst_vec3){0, boss_top - counterbore_floor, 0});
    boss_ring(to, counterbore_floor, bore, counterbore);
    sweep(to, level_circle(boss_x, 0, bore), STEPS, (rst_vec3){0, counterbore_floor, 0});
}

/* It faces +x if it goes upwards, from `start` to `end`. */
static void upright_face(printer *to, double x, double start, double end)
{
    corner(to, (rst_vec3){x, start, 0});
    arc(to, (circle){{x, pin_y, 0}, {0, end > start ? -pin_radius : pin_radius, 0}}, 0, STEPS);
    corner(to, (rst_vec3){x, end, 0});
    corner(to, (rst_vec3){x, end, half_width});
    corner(to, (rst_vec3){x, start, half_width});
    close_polygon(to);
}

static void print_upright(printer *to)
{
    const rst_vec3 through = {wall - back, 0, 0};
    upright_face(to, wall, foot, top);
    upright_face(to, back, top, 0);
    quadrilateral(to, (rst_vec3){back, top, 0}, (rst_vec3){back, top, half_width}, through);
    sweep(to, (circle){{back, pin_y, 0}, {0, -pin_radius, 0}}, STEPS, through);
}

void print_bracket(FILE *out)
{
    for (int side = 1; side >= -1; side -= 2) {
        printer to = {out, side, 0};
        print_foot(&to);
        print_boss(&to);
        print_upright(&to);
    }
}
