/* In homogeneous coordinates a quadrilateral's fourth corner is a weighted sum of the other three.
 * The homography takes each of those three to its partner, scaled so that the sums match too. */
#include <rastrum/camera.h>

#include <math.h>

static rst_vec3 homogeneous(rst_vec2 point)
{
    return (rst_vec3){point.x, point.y, 1};
}

/* Twice a triangle's signed area; NaN if its corners are on one line, as far as rounding shows. */
static double area(rst_vec2 a, rst_vec2 b, rst_vec2 c)
{
    const double first = (b.x - a.x) * (c.y - a.y);
    const double second = (b.y - a.y) * (c.x - a.x);
    return fabs(first - second) > 1e-12 * (fabs(first) + fabs(second)) ? first - second : NAN;
}

/* The fourth corner's weight for one of the first three. */
static double weight(const rst_vec2 corners[4], int corner)
{
    return area(corners[3], corners[(corner + 1) % 3], corners[(corner + 2) % 3]) /
           area(corners[0], corners[1], corners[2]);
}

bool rst_mat3_homography(const rst_vec2 from[4], const rst_vec2 to[4], rst_mat3 *homography)
{
    const double first_multiple = weight(to, 0) / weight(from, 0);
    rst_mat3 sum = {{{0}}};
    for (int corner = 0; corner < 3; corner++) {
        const double multiple = weight(to, corner) / weight(from, corner) / first_multiple;
        /* The line through the other two corners, scaled to give `multiple` at this one. */
        const rst_vec2 next = from[(corner + 1) % 3];
        const rst_vec2 last = from[(corner + 2) % 3];
        const rst_vec3 edge = {last.x - next.x, last.y - next.y, 0};
        const rst_vec3 line = rst_vec3_scale(rst_vec3_cross(homogeneous(next), edge),
                                             multiple / area(from[0], from[1], from[2]));
        const double partner[3] = {to[corner].x, to[corner].y, 1};
        for (int row = 0; row < 3; row++) {
            sum.m[row][0] += partner[row] * line.x;
            sum.m[row][1] += partner[row] * line.y;
            sum.m[row][2] += partner[row] * line.z;
        }
    }
    for (int i = 0; i < 9; i++)
        if (!isfinite(sum.m[i / 3][i % 3]))
            return false;
    *homography = sum;
    return true;
}
