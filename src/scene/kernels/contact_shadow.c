/* How much of an even sky the floor cannot see. Along each direction, the geometry hides the band
 * between the lowest and the highest angle at which it is met. */
#include "kernels/tasks.h"

#include "platform/assert.h"

_Static_assert(CONTACT_FLOOR % LANES == 0, "a row of the floor is whole vectors");

/* The share of a matte floor's light that comes from below an elevation: its squared sine. */
INLINE vfloat share_below(vfloat height, float distance)
{
    return height * height / (height * height + distance * distance);
}

void find_contact_shadow(void *job, int row, int thread)
{
    (void)thread;
    contact_job *self = job;
    for (int x = 0; x < CONTACT_FLOOR; x += LANES) {
        const int centre = (row + CONTACT_REACH) * CONTACT_MAP + CONTACT_REACH + x;
        vfloat sum = vf_splat(0.0F);
        for (int direction = 0; direction < CONTACT_DIRECTIONS; direction++) {
            vfloat bottom = vf_splat(1.0F);
            vfloat band = vf_splat(0.0F);
            /* The farthest geometry is met at the lowest angle, so going from far to near finds the
             * band's bottom before its top. Far steps count for less, so that the shadow fades out.
             */
            for (int step = CONTACT_STEPS - 1; step >= 0; step--) {
                const int at = centre + self->taps[direction][step];
                RSTI_ASSERT(at >= 0 && at + LANES <= CONTACT_MAP * CONTACT_MAP);
                const vfloat highest = vf_load(&self->highest[at]);
                const vmask solid = vf_less_equal(vf_splat(0.0F), highest);
                if (!mask_any(solid))
                    continue;
                const vfloat lower = share_below(vf_load(&self->lowest[at]), self->distances[step]);
                const vfloat upper = share_below(highest, self->distances[step]);
                bottom = vf_select(
                    solid,
                    vf_min(bottom, vf_mix(vf_splat(1.0F), lower, vf_splat(self->fades[step]))),
                    bottom);
                band = vf_select(
                    solid,
                    vf_max(band, vf_max((upper - lower) * self->fades[step], upper - bottom)),
                    band);
            }
            sum += band;
        }
        vf_store(&self->hidden[row * CONTACT_FLOOR + x], sum * (1.0F / CONTACT_DIRECTIONS));
    }
}
