/* A logarithm from the four basic operations alone. Unlike libm's, it gives the same bits on every
 * machine, so stored bytes may depend on it. */
#ifndef INV_BASE_LOGARITHM_H
#define INV_BASE_LOGARITHM_H

#include <math.h>

/* value > 0; good to about 1e-11 */
static inline double inv_log2(double value)
{
    int exponent = 0;
    double mantissa = frexp(value * M_SQRT1_2, &exponent) * M_SQRT2;
    double z = (mantissa - 1) / (mantissa + 1);
    double z2 = z * z;
    double atanh_by_z =
        1 + z2 * (1 / 3. + z2 * (1 / 5. + z2 * (1 / 7. + z2 * (1 / 9. + z2 * (1 / 11.)))));
    return exponent + 2 * M_LOG2E * z * atanh_by_z;
}

#endif
