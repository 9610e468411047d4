/* A Gaussian walk around the incumbent. It expects the problem beside it, after a stage that hands over a point. */
#include "version_1.h"

enum { dimension = 3, brood = 20 };

typedef struct {
    const eo_search* search;
    uint64_t seed;
    double sigma;
} walk;

static eo_status check_search(const eo_search* search, eo_error* error) {
    EXPECT(search->size >= sizeof *search && search->dimension == dimension);
    EXPECT(search->variable_kinds[0] == EO_CONTINUOUS && search->variable_kinds[1] == EO_ORDERED);
    EXPECT(search->levels[0] == 0 && search->levels[1] == 6 && search->levels[2] == 7);
    EXPECT(search->constraint_count == 2 && search->equality_tolerance == 1e-4);
    EXPECT(search->constraint_kinds[0] == EO_EQUALITY && search->constraint_kinds[1] == EO_INEQUALITY);
    EXPECT(search->noisy && !search->ranked_by_objective);
    EXPECT(search->budget > 0 && search->budget <= 10000 && search->restarts < 100);
    EXPECT(search->start_count > 0 && !search->start_scores[0].failed);
    for (size_t j = 0; j < dimension; ++j) {
        EXPECT(search->lower[j] == 0 && search->upper[j] == 1 && search->region_lower[j] < search->region_upper[j]);
        EXPECT(search->region_lower[j] <= search->start_points[j] &&
               search->start_points[j] <= search->region_upper[j]);
    }
    EXPECT(search->extension(search, "no such extension") == NULL);
    return check_kernels(search->kernels, error);
}

static eo_status create(const char* name, const eo_parameters* parameters, const eo_search* search, void** instance,
                        eo_error* error) {
    EXPECT(strcmp(name, "version-1-search") == 0);
    EXPECT(parameters->size >= sizeof *parameters && isnan(parameters->number(parameters, "unset")));
    EXPECT(strcmp(parameters->text(parameters, "mood"), "calm") == 0);
    walk* self = *instance = malloc(sizeof *self);
    EXPECT(self != NULL);
    *self = (walk){search, search->seed, parameters->number(parameters, "step")};
    return check_search(search, error);
}

static eo_status step(void* instance, eo_error* error) {
    walk* self = instance;
    const eo_search* search = self->search;
    double centre[dimension], points[brood * dimension], constraints[brood * 2];
    eo_score best, scores[brood];
    EXPECT(search->incumbent(search, centre, &best));
    search->kernels->normal(++self->seed, points, sizeof points / sizeof *points);
    for (size_t k = 0; k < sizeof points / sizeof *points; ++k)
        points[k] = centre[k % dimension] + self->sigma * points[k];
    if (search->evaluate(search, points, brood, scores, constraints) == EO_STOP) return EO_STOP;

    for (size_t i = 0; i < brood; ++i) {
        const double width = 8 * points[i * dimension] - 4, h = constraints[2 * i], g = constraints[2 * i + 1];
        EXPECT(fabs(width) <= 4 && fabs(g - (width - 1)) < 1e-12 && !scores[i].failed);
        EXPECT(fabs(scores[i].violation - fabs(h) - fmax(0, g)) < 2e-4);
        EXPECT(fabs(scores[i].squares - h * h - pow(fmax(0, g), 2)) < 1e-3);
        if (scores[i].violation > 0 || best.violation > 0) continue;
        EXPECT(!search->better(search, &scores[i], &best) == !(scores[i].objective < best.objective));
        EXPECT(search->merit(search, &scores[i]) == scores[i].objective);
    }
    self->sigma *= 0.9;
    return self->sigma < 1e-7 ? EO_CONVERGED : EO_OK;
}

const eo_algorithm version_1_algorithm = {sizeof(eo_algorithm), create, step, free, no_extension};
