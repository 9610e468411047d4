/* The extension of eo_search for the gradients that a problem supplies. It follows the rules of abi.h. */
#ifndef EAGLEOPT_DERIVATIVES_ABI_H
#define EAGLEOPT_DERIVATIVES_ABI_H

/* NOLINTBEGIN(modernize-*): this header is C. */
#include <eagleopt/abi.h>

/* Gives an eo_derivatives, or NULL if the problem supplies no gradient. */
#define EO_DERIVATIVES "eagleopt.derivatives"

/* Function 0 is the objective, as it is minimised, and function 1 + k is constraint k. Gradients cost no budget. Valid
 * until `destroy`. Its function may be called when those of eo_search may. */
typedef struct eo_derivatives eo_derivatives;
struct eo_derivatives {
    size_t size;
    void* host;
    const uint8_t* known; /* For each function, not 0 if the problem supplies its gradient. */
    /* At a point that has just been evaluated, writes a row of slopes along the cube's axes for each function: 0 along
     * a discrete axis, and NaN throughout if the function is not known. Returns 0 if a known slope is not finite. */
    int32_t (*at)(const eo_derivatives* self, const double* point, double* gradients);
};
/* NOLINTEND(modernize-*) */

#endif
