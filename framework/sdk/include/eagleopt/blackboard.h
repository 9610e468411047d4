/* An extension of eo_search, for what the searches of one run share besides their points: a model, say, that is too
 * costly for each of them to fit. */
#ifndef EAGLEOPT_BLACKBOARD_H
#define EAGLEOPT_BLACKBOARD_H

#include <eagleopt/abi.h>

#ifdef __cplusplus
extern "C" {
#endif

#define EO_BLACKBOARD "eagleopt.blackboard"

/* An object that a plugin leaves with the run. Its functions may use the eo_archive, but no eo_search. */
typedef struct eo_notice {
    size_t size;
    void* object;
    /* Called once, when the run is over. */
    void (*destroy)(void* object);
    /* May be NULL. On a noisy problem, if plugin.yaml lists the ability `recommend`, the host asks for the point of
     * the unit cube that is best by all that is known, and makes that its answer. Returns 0 if there is none. */
    int32_t (*recommend)(void* object, double* point);
} eo_notice;

/* It, and the run's eo_archive, are valid until every notice has been destroyed. No two searches of a run ever work
 * at once, so they need no lock. */
typedef struct eo_blackboard eo_blackboard;
struct eo_blackboard {
    size_t size;
    void* host;
    /* The object that was posted under this name, or NULL. Begin a name with that of your library. */
    void* (*find)(const eo_blackboard* self, const char* name);
    /* Copies the notice. Returns 0, and leaves the object to the caller, if the name is taken. */
    int32_t (*post)(const eo_blackboard* self, const char* name, const eo_notice* notice);
};

#ifdef __cplusplus
}
#endif

#endif
