/* Maximises peak - (width - 2)^2 - (turns - 3)^2 - (pair - 2)^2, where pair = 2 and width <= 1, in steps of 0.5 of
 * `pair`. The best value is peak - 1. */
#include "version_1.h"

static const double lower[3] = {-4, 0, 0}, upper[3] = {4, 5, 3}, steps[3] = {0, 1, 0.5}, optimum[3] = {1, 3, 2};
static const char* const variable_names[3] = {"width", "turns", "pair"};
static const char* const constraint_names[2] = {"paired", "narrow"};

typedef struct {
    const eo_problem_request* request;
    double best_known;
    eo_problem_shape shape;
} hill;

static eo_status create(const eo_problem_request* request, void** instance, const eo_problem_shape** shape,
                        eo_error* error) {
    EXPECT(request->size >= sizeof *request && strcmp(request->name, "version-1-problem") == 0);
    EXPECT(request->dimension == 3 && request->instance == 7);
    if (check_kernels(request->kernels, error) != EO_OK) return EO_FAILED;
    hill* self = malloc(sizeof *self);
    EXPECT(self != NULL);
    self->request = request;
    self->best_known = request->parameters->number(request->parameters, "peak") - 1;
    self->shape =
        (eo_problem_shape){sizeof self->shape, 3,      lower, upper, steps, variable_names, 1, 1, constraint_names, 1,
                           &self->best_known,  optimum};
    *instance = self;
    *shape = &self->shape;
    return EO_OK;
}

static eo_status evaluate(void* instance, const eo_batch* batch, eo_error* error) {
    const eo_problem_request* request = ((const hill*)instance)->request;
    const eo_parameters* parameters = request->parameters;
    EXPECT(batch->size >= sizeof *batch && strcmp(parameters->text(parameters, "mood"), "calm") == 0);
    for (size_t i = 0; i < batch->count; ++i) {
        const double* x = batch->points + 3 * i;
        double noise = 0;
        if (batch->seeds != NULL) request->kernels->normal(batch->seeds[i], &noise, 1);
        batch->objectives[i] = parameters->number(parameters, "peak") - pow(x[0] - 2, 2) - pow(x[1] - 3, 2) -
                               pow(x[2] - 2, 2) + parameters->number(parameters, "noise") * noise;
        batch->constraints[2 * i] = x[2] - 2;
        batch->constraints[2 * i + 1] = x[0] - 1;
    }
    return EO_OK;
}

const eo_problem version_1_problem = {sizeof(eo_problem), create, evaluate, free, no_extension};
