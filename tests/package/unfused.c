/* Fails unless the core's target passed on the flags that keep a user's arithmetic exact. */
#include <rastrum/rastrum.h>

int main(void)
{
    /* The square is 1 + 2^-29 + 2^-60, and only a fused multiply-add keeps the last term. */
    const double x = 1 + rst_exp2(-30);
    const double rounded_square = 1 + rst_exp2(-29);
    return x * x - rounded_square != 0;
}
