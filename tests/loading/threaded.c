/* A problem whose value is the number of its build. It leaves threads behind: OpenMP's, and one of its own, since
 * the host's other libraries may happen to keep OpenMP loaded. */
#include <eagleopt/abi.h>

#include <pthread.h>
#include <time.h>

static void* linger(void* nothing) {
    const struct timespec moment = {0, 1000};
    for (int i = 0; i < 2000; ++i) nanosleep(&moment, NULL);
    return nothing;
}

static eo_status create(const eo_problem_request* request, void** self, const eo_problem_shape** shape,
                        eo_error* error) {
    static const double lower = 0, upper = 1;
    static const eo_problem_shape line = {.size = sizeof line, .dimension = 1, .lower = &lower, .upper = &upper};
    (void)request;
    (void)error;
    *self = NULL;
    *shape = &line;
    return EO_OK;
}

static eo_status evaluate(void* self, const eo_batch* batch, eo_error* error) {
    (void)self;
    (void)error;
#ifdef _OPENMP
#pragma omp parallel for num_threads(2)
#endif
    for (size_t i = 0; i < batch->count; ++i) batch->objectives[i] = BUILD;
    return EO_OK;
}

static void destroy(void* self) {
    pthread_t thread;
    if (pthread_create(&thread, NULL, linger, self) != 0) return;
    pthread_setname_np(thread, "lingering");
    pthread_detach(thread);
}

static const eo_problem* find_problem(const char* name) {
    static const eo_problem problem = {sizeof problem, create, evaluate, destroy, NULL};
    (void)name;
    return &problem;
}

const eo_plugin eagleopt_plugin = {EO_ABI_VERSION, sizeof(eo_plugin), NULL, find_problem, NULL};
