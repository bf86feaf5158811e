/* Interpolating key frames, as glTF defines it. */
#include "model/pose.h"

#include "platform/assert.h"

/* The last key at or before `time`, or the first. */
static size_t find_key(const model_channel *channel, double time)
{
    size_t low = 0;
    size_t high = channel->key_count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (channel->times[middle] <= time)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static const float *value_of(const model_channel *channel, size_t key)
{
    return channel->values +
           channel->width * (channel->interpolation == KEYS_CUBIC ? 3 * key + 1 : key);
}

/* The cubic Hermite spline of glTF's appendix C, with its four weights factored:
 *   3t^2 - 2t^3 for the second value, and 1 less that for the first;
 *   t^3 - 2t^2 + t = t (1 - t)^2 for the tangent that leaves the first;
 *   t^3 - t^2 = -t^2 (1 - t) for the one that arrives at the second. */
static void apply_hermite(const model_channel *channel, size_t key, double t, double span,
                          double *target)
{
    const float *from = value_of(channel, key);
    const float *to = value_of(channel, key + 1);
    const float *leaving = from + channel->width;
    const float *arriving = to - channel->width;
    const double rest = 1 - t;
    const double blend = t * t * (3 - 2 * t);
    for (size_t i = 0; i < channel->width; i++)
        target[i] = (1 - blend) * from[i] + blend * to[i] +
                    span * t * rest * (rest * leaving[i] - t * arriving[i]);
}

static rst_quat quat_from_floats(const float *xyzw)
{
    return (rst_quat){xyzw[0], xyzw[1], xyzw[2], xyzw[3]};
}

void rsti_channel_apply(const model_channel *channel, double time, double *target)
{
    RSTI_ASSERT(channel->key_count > 0);
    const size_t key = find_key(channel, time);
    const float *from = value_of(channel, key);
    if (key + 1 == channel->key_count || time <= channel->times[key] ||
        channel->interpolation == KEYS_STEP || channel->property == NODE_VISIBLE) {
        for (size_t i = 0; i < channel->width; i++)
            target[i] = from[i];
        return;
    }

    const float *to = value_of(channel, key + 1);
    const double span = (double)channel->times[key + 1] - channel->times[key];
    const double t = (time - channel->times[key]) / span;
    if (channel->interpolation == KEYS_CUBIC) {
        apply_hermite(channel, key, t, span, target);
    } else if (channel->property == NODE_ROTATION) {
        const rst_quat q = rst_quat_slerp(quat_from_floats(from), quat_from_floats(to), t);
        target[0] = q.x;
        target[1] = q.y;
        target[2] = q.z;
        target[3] = q.w;
    } else {
        for (size_t i = 0; i < channel->width; i++)
            target[i] = (1 - t) * from[i] + t * to[i];
    }
}
