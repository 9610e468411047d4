/* The extension of eo_search for known limits. It follows the rules of abi.h. */
#ifndef EAGLEOPT_LIMITS_ABI_H
#define EAGLEOPT_LIMITS_ABI_H

/* NOLINTBEGIN(modernize-*): this header is C. */
#include <eagleopt/abi.h>

/* Gives an eo_limits, or NULL if the problem has no known limits. */
#define EO_LIMITS "eagleopt.limits"

/* Set in eo_score.reserved for a point that breaks a constraint and has no objective: it broke a known limit, and so
 * was not evaluated, or the problem is undefined there. It ranks behind every point that has values. Its objective is
 * the worst so far. Its violation is that of the constraints that have values, and the others are NaN. */
enum { EO_REJECTED = 1 };

/* The constraints that are checked before a point is evaluated, at no cost. eo_search.evaluate may move a point onto
 * them, in place: one that misses an equality, and one that follows a long row of rejections. Valid until `destroy`.
 * Its functions may be called when those of eo_search may. */
typedef struct eo_limits eo_limits;
struct eo_limits {
    size_t size;
    void* host;
    const uint8_t* known; /* For each constraint, not 0 if it is one of them. */
    /* Not 0 if the point meets them all. `constraints`, unless NULL, gets a row of values, with NaN for the others. */
    int32_t (*check)(const eo_limits* self, const double* point, double* constraints);
    /* Moves the continuous variables to a point nearby that meets them all, where a step of `depth` along any axis
     * breaks no inequality. Returns 0, and leaves the point alone, if it finds none. */
    int32_t (*project)(const eo_limits* self, double* point, double depth);
};
/* NOLINTEND(modernize-*) */

#endif
