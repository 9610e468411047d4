// The structs and constants of version 1, on a 64-bit system. Binaries rely on them, so add lines here but change none.
#include <eagleopt/abi.h>
#include <eagleopt/minimize.hpp>

#include <boost/test/unit_test.hpp>

#include <concepts>

BOOST_AUTO_TEST_SUITE(layout)

using eagleopt::detail::MinimizeAnswer;
using eagleopt::detail::MinimizeRequest;

template <class Type> struct Member {
    const char* name;
    size_t released_offset;
    size_t offset;
    bool has_released_type;

    // To its own type alone, so that a list of these initialises only a struct that begins with those types.
    template <std::same_as<Type> Same> operator Same() const;
};

// Of the struct that the test case calls Pinned.
#define MEMBER(offset, name, ...)                                                                                      \
    Member<__VA_ARGS__> { #name, offset, offsetof(Pinned, name), std::same_as < decltype(Pinned::name), __VA_ARGS__> }

template <class Type> void check_member(const Member<Type>& member) {
    BOOST_CHECK_MESSAGE(member.offset == member.released_offset,
                        member.name << " has moved from " << member.released_offset << " to " << member.offset);
    BOOST_CHECK_MESSAGE(member.has_released_type, member.name << " has another type");
}

template <class Struct, class... Members> void check_growing(size_t released_size, const Members&... members) {
    (check_member(members), ...);
    BOOST_CHECK_GE(sizeof(Struct), released_size);
    // A member that is slipped into padding moves nothing, but an old binary leaves it unset.
    BOOST_CHECK_MESSAGE(
        requires { Struct{members...}; }, "the released members no longer come first, in their order");
}

template <class Struct, class... Members> void check_fixed(size_t released_size, const Members&... members) {
    check_growing<Struct>(released_size, members...);
    BOOST_CHECK_EQUAL(sizeof(Struct), released_size);
}

BOOST_AUTO_TEST_CASE(constants_keep_their_values) {
    BOOST_CHECK((std::same_as<eo_status, int32_t>));
    BOOST_CHECK_GE(EO_ABI_VERSION, 1);
    BOOST_CHECK_EQUAL(EO_OK, 0);
    BOOST_CHECK_EQUAL(EO_CONVERGED, 1);
    BOOST_CHECK_EQUAL(EO_STOP, 2);
    BOOST_CHECK_EQUAL(EO_FAILED, 3);
    BOOST_CHECK_EQUAL(EO_CONTINUOUS, 0);
    BOOST_CHECK_EQUAL(EO_ORDERED, 1);
    BOOST_CHECK_EQUAL(EO_CATEGORICAL, 2);
    BOOST_CHECK_EQUAL(EO_INEQUALITY, 0);
    BOOST_CHECK_EQUAL(EO_EQUALITY, 1);
    BOOST_CHECK_EQUAL(eagleopt::detail::bad_request, -1);
}

BOOST_AUTO_TEST_CASE(exported_symbols_keep_their_types) {
    BOOST_CHECK((std::same_as<decltype(eagleopt_plugin), const eo_plugin>));
    BOOST_CHECK(
        (std::same_as<decltype(eagleopt::detail::eagleopt_minimize), eo_status(const MinimizeRequest*, eo_error*)>));
}

BOOST_AUTO_TEST_CASE(eo_error_never_changes) {
    BOOST_CHECK((std::same_as<decltype(eo_error::message), char[1024]>));
    BOOST_CHECK_EQUAL(sizeof(eo_error), 1024);
}

// clang-format off
BOOST_AUTO_TEST_CASE(eo_parameters_only_grows_at_its_end) {
    using Pinned = eo_parameters;
    check_growing<Pinned>(32,
        MEMBER(0, size, size_t),
        MEMBER(8, host, const void*),
        MEMBER(16, number, double (*)(const eo_parameters*, const char*)),
        MEMBER(24, text, const char* (*)(const eo_parameters*, const char*)));
}

BOOST_AUTO_TEST_CASE(eo_trial_never_changes) {
    using Pinned = eo_trial;
    check_fixed<Pinned>(72,
        MEMBER(0, out, double*),
        MEMBER(8, parent, const double*),
        MEMBER(16, base, const double*),
        MEMBER(24, a, const double*),
        MEMBER(32, b, const double*),
        MEMBER(40, weight, double),
        MEMBER(48, rate, double),
        MEMBER(56, forced, size_t),
        MEMBER(64, seed, uint64_t));
}

BOOST_AUTO_TEST_CASE(eo_particle_never_changes) {
    using Pinned = eo_particle;
    check_fixed<Pinned>(40,
        MEMBER(0, x, double*),
        MEMBER(8, velocity, double*),
        MEMBER(16, own_best, const double*),
        MEMBER(24, guide, const double*),
        MEMBER(32, seed, uint64_t));
}

BOOST_AUTO_TEST_CASE(eo_kernels_only_grows_at_its_end) {
    using Pinned = eo_kernels;
    check_growing<Pinned>(120,
        MEMBER(0, size, size_t),
        MEMBER(8, uniform, void (*)(uint64_t, double*, size_t)),
        MEMBER(16, normal, void (*)(uint64_t, double*, size_t)),
        MEMBER(24, levy, void (*)(uint64_t, double, double*, size_t)),
        MEMBER(32, add_difference, void (*)(double*, const double*, double, const double*, const double*, size_t)),
        MEMBER(40, crossover, void (*)(uint64_t, double, double*, const double*, size_t)),
        MEMBER(48, pull_inside, void (*)(double*, const double*, const double*, const double*, size_t)),
        MEMBER(56, binomial_trials, void (*)(const eo_trial*, size_t, const double*, const double*, size_t)),
        MEMBER(64, move_particles, void (*)(const eo_particle*, size_t, double, double, double, const double*, const double*, size_t)),
        MEMBER(72, sin, void (*)(double*, const double*, size_t)),
        MEMBER(80, cos, void (*)(double*, const double*, size_t)),
        MEMBER(88, exp, void (*)(double*, const double*, size_t)),
        MEMBER(96, log, void (*)(double*, const double*, size_t)),
        MEMBER(104, dot, double (*)(const double*, const double*, size_t)),
        MEMBER(112, multiply, void (*)(double*, const double*, const double*, size_t, size_t, size_t)));
}

BOOST_AUTO_TEST_CASE(eo_score_never_changes) {
    using Pinned = eo_score;
    check_fixed<Pinned>(32,
        MEMBER(0, objective, double),
        MEMBER(8, violation, double),
        MEMBER(16, squares, double),
        MEMBER(24, failed, uint32_t),
        MEMBER(28, reserved, uint32_t));
}

BOOST_AUTO_TEST_CASE(eo_search_only_grows_at_its_end) {
    using Pinned = eo_search;
    check_growing<Pinned>(200,
        MEMBER(0, size, size_t),
        MEMBER(8, host, void*),
        MEMBER(16, kernels, const eo_kernels*),
        MEMBER(24, dimension, size_t),
        MEMBER(32, variable_kinds, const uint8_t*),
        MEMBER(40, levels, const uint64_t*),
        MEMBER(48, constraint_count, size_t),
        MEMBER(56, constraint_kinds, const uint8_t*),
        MEMBER(64, equality_tolerance, double),
        MEMBER(72, noisy, uint32_t),
        MEMBER(76, ranked_by_objective, uint32_t),
        MEMBER(80, seed, uint64_t),
        MEMBER(88, budget, uint64_t),
        MEMBER(96, restarts, uint64_t),
        MEMBER(104, start_count, size_t),
        MEMBER(112, start_points, const double*),
        MEMBER(120, start_scores, const eo_score*),
        MEMBER(128, region_lower, const double*),
        MEMBER(136, region_upper, const double*),
        MEMBER(144, lower, const double*),
        MEMBER(152, upper, const double*),
        MEMBER(160, evaluate, eo_status(*)(const eo_search*, double*, size_t, eo_score*, double*)),
        MEMBER(168, better, int32_t(*)(const eo_search*, const eo_score*, const eo_score*)),
        MEMBER(176, merit, double (*)(const eo_search*, const eo_score*)),
        MEMBER(184, incumbent, int32_t(*)(const eo_search*, double*, eo_score*)),
        MEMBER(192, extension, const void* (*)(const eo_search*, const char*)));
}

BOOST_AUTO_TEST_CASE(eo_algorithm_only_grows_at_its_end) {
    using Pinned = eo_algorithm;
    check_growing<Pinned>(40,
        MEMBER(0, size, size_t),
        MEMBER(8, create, eo_status(*)(const char*, const eo_parameters*, const eo_search*, void**, eo_error*)),
        MEMBER(16, step, eo_status(*)(void*, eo_error*)),
        MEMBER(24, destroy, void (*)(void*)),
        MEMBER(32, extension, const void* (*)(const char*)));
}

BOOST_AUTO_TEST_CASE(eo_problem_request_only_grows_at_its_end) {
    using Pinned = eo_problem_request;
    check_growing<Pinned>(48,
        MEMBER(0, size, size_t),
        MEMBER(8, name, const char*),
        MEMBER(16, dimension, size_t),
        MEMBER(24, instance, uint64_t),
        MEMBER(32, parameters, const eo_parameters*),
        MEMBER(40, kernels, const eo_kernels*));
}

BOOST_AUTO_TEST_CASE(eo_problem_shape_only_grows_at_its_end) {
    using Pinned = eo_problem_shape;
    check_growing<Pinned>(96,
        MEMBER(0, size, size_t),
        MEMBER(8, dimension, size_t),
        MEMBER(16, lower, const double*),
        MEMBER(24, upper, const double*),
        MEMBER(32, steps, const double*),
        MEMBER(40, variable_names, const char* const*),
        MEMBER(48, equality_count, size_t),
        MEMBER(56, inequality_count, size_t),
        MEMBER(64, constraint_names, const char* const*),
        MEMBER(72, maximize, uint32_t),
        MEMBER(80, best_known, const double*),
        MEMBER(88, optimum, const double*));
}

BOOST_AUTO_TEST_CASE(eo_batch_only_grows_at_its_end) {
    using Pinned = eo_batch;
    check_growing<Pinned>(48,
        MEMBER(0, size, size_t),
        MEMBER(8, count, size_t),
        MEMBER(16, points, const double*),
        MEMBER(24, seeds, const uint64_t*),
        MEMBER(32, objectives, double*),
        MEMBER(40, constraints, double*));
}

BOOST_AUTO_TEST_CASE(eo_problem_only_grows_at_its_end) {
    using Pinned = eo_problem;
    check_growing<Pinned>(40,
        MEMBER(0, size, size_t),
        MEMBER(8, create, eo_status(*)(const eo_problem_request*, void**, const eo_problem_shape**, eo_error*)),
        MEMBER(16, evaluate, eo_status(*)(void*, const eo_batch*, eo_error*)),
        MEMBER(24, destroy, void (*)(void*)),
        MEMBER(32, extension, const void* (*)(const char*)));
}

BOOST_AUTO_TEST_CASE(eo_plugin_only_grows_at_its_end) {
    using Pinned = eo_plugin;
    check_growing<Pinned>(40,
        MEMBER(0, abi_version, uint32_t),
        MEMBER(8, size, size_t),
        MEMBER(16, find_algorithm, const eo_algorithm* (*)(const char*)),
        MEMBER(24, find_problem, const eo_problem* (*)(const char*)),
        MEMBER(32, extension, const void* (*)(const char*)));
}

BOOST_AUTO_TEST_CASE(minimize_answer_only_grows_at_its_end) {
    using Pinned = MinimizeAnswer;
    check_growing<Pinned>(72,
        MEMBER(0, size, size_t),
        MEMBER(8, feasible, uint32_t),
        MEMBER(16, x, const double*),
        MEMBER(24, objective, double),
        MEMBER(32, constraints, const double*),
        MEMBER(40, violation, double),
        MEMBER(48, evaluations, uint64_t),
        MEMBER(56, stopped, const char*),
        MEMBER(64, message, const char*));
}

BOOST_AUTO_TEST_CASE(minimize_request_only_grows_at_its_end) {
    using Pinned = MinimizeRequest;
    check_growing<Pinned>(128,
        MEMBER(0, size, size_t),
        MEMBER(8, caller, void*),
        MEMBER(16, evaluate, eo_status(*)(void*, const double*, double*, double*)),
        MEMBER(24, answer, eo_status(*)(void*, const MinimizeAnswer*)),
        MEMBER(32, dimension, size_t),
        MEMBER(40, lower, const double*),
        MEMBER(48, upper, const double*),
        MEMBER(56, integer, const uint8_t*),
        MEMBER(64, equality_count, size_t),
        MEMBER(72, inequality_count, size_t),
        MEMBER(80, start_length, size_t),
        MEMBER(88, start, const double*),
        MEMBER(96, pipeline, const char*),
        MEMBER(104, evaluations, uint64_t),
        MEMBER(112, target, const double*),
        MEMBER(120, seed, uint64_t));
}

// These never reach the library, but programs name their members and initialise them in order.
constexpr size_t list = sizeof(std::vector<double>);
constexpr size_t text = sizeof(std::string);

BOOST_AUTO_TEST_CASE(bounds_only_grow_at_their_end) {
    using Pinned = eagleopt::Bounds;
    check_growing<Pinned>(24,
        MEMBER(0, lower, double),
        MEMBER(8, upper, double),
        MEMBER(16, integer, bool));
}

BOOST_AUTO_TEST_CASE(options_only_grow_at_their_end) {
    using Pinned = eagleopt::Options;
    using Functions = std::vector<std::function<double(std::span<const double>)>>;
    check_growing<Pinned>(3 * list + text + 32,
        MEMBER(0, equalities, Functions),
        MEMBER(list, inequalities, Functions),
        MEMBER(2 * list, start, std::vector<double>),
        MEMBER(3 * list, pipeline, std::string),
        MEMBER(3 * list + text, evaluations, uint64_t),
        MEMBER(3 * list + text + 8, target, std::optional<double>),
        MEMBER(3 * list + text + 24, seed, uint64_t));
}

BOOST_AUTO_TEST_CASE(a_result_only_grows_at_its_end) {
    using Pinned = eagleopt::Result;
    check_growing<Pinned>(2 * list + 2 * text + 32,
        MEMBER(0, feasible, bool),
        MEMBER(8, x, std::vector<double>),
        MEMBER(list + 8, objective, double),
        MEMBER(list + 16, constraints, std::vector<double>),
        MEMBER(2 * list + 16, violation, double),
        MEMBER(2 * list + 24, evaluations, uint64_t),
        MEMBER(2 * list + 32, stopped, std::string),
        MEMBER(2 * list + text + 32, message, std::string));
}
// clang-format on

BOOST_AUTO_TEST_SUITE_END()
