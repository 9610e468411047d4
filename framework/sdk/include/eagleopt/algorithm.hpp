// What an algorithm plugin includes. An algorithm is a class with
//
//     Name(const Parameters& parameters, Search& search);   // begins a search, and may evaluate
//     Progress step(Search& search);                        // one iteration
//
// followed by EAGLEOPT_ALGORITHM(Name). `search` outlives the object. One that can be a stage's `screen` also has
//
//     void screen(Search& search, Population& batch, Row constraints);   // scores another search's batch
//     double share() const;                                              // of those points, how many it evaluates
#pragma once

#include <eagleopt/export.hpp>
#include <eagleopt/parameters.hpp>
#include <eagleopt/search.hpp>

#include <string_view>

namespace eagleopt {

enum class Progress { searching, converged };

namespace detail {

template <class Algorithm> struct AlgorithmInstance {
    Search search;
    Algorithm algorithm;

    AlgorithmInstance(const Parameters& parameters, const eo_search& host)
        : search(host), algorithm(parameters, search) {}

    template <class Body> static eo_status until_stopped(eo_error* error, const Body& body) {
        return guard(error, [&]() -> eo_status {
            try {
                return body();
            } catch (const Stopped&) {
                return EO_STOP;
            }
        });
    }

    static eo_status create(const char* name, const eo_parameters* parameters, const eo_search* host, void** self,
                            eo_error* error) {
        return until_stopped(error, [&] {
            *self = new AlgorithmInstance(Parameters(name, *parameters), *host);
            return EO_OK;
        });
    }

    static eo_status step(void* self, eo_error* error) {
        auto& instance = *static_cast<AlgorithmInstance*>(self);
        return until_stopped(error, [&] {
            return instance.algorithm.step(instance.search) == Progress::converged ? EO_CONVERGED : EO_OK;
        });
    }

    static void destroy(void* self) { delete static_cast<AlgorithmInstance*>(self); }

    static eo_status screen(void* self, double* points, std::size_t count, Score* scores, double* constraints,
                            eo_error* error) {
        auto& instance = *static_cast<AlgorithmInstance*>(self);
        return until_stopped(error, [&] {
            Population batch(count, instance.search.dimension());
            std::vector<double> values(constraints != nullptr ? count * instance.search.constraint_count() : 0);
            std::copy_n(points, batch.values().size(), batch.values().begin());
            instance.algorithm.screen(instance.search, batch, values);
            std::copy(batch.values().begin(), batch.values().end(), points);
            std::copy_n(&batch.score(0), count, scores);
            std::copy(values.begin(), values.end(), constraints);
            return EO_OK;
        });
    }

    static const void* extension([[maybe_unused]] const char* name) {
        if constexpr (requires(Algorithm & a, Search & s, Population & batch) {
                          a.screen(s, batch, Row()), a.share();
                      }) {
            static constexpr eo_screen as_screen{sizeof(eo_screen), screen, [](void* self) -> double {
                                                     return static_cast<AlgorithmInstance*>(self)->algorithm.share();
                                                 }};
            if (std::string_view(name) == EO_SCREEN) return &as_screen;
        }
        return nullptr;
    }

    static constexpr eo_algorithm table{sizeof(eo_algorithm), create, step, destroy, extension};
};

} // namespace detail

template <class Algorithm> constexpr Export algorithm(const char* name = nullptr) {
    return {name, &detail::AlgorithmInstance<Algorithm>::table, nullptr};
}

} // namespace eagleopt

#define EAGLEOPT_ALGORITHM(Algorithm) EAGLEOPT_PLUGIN(::eagleopt::algorithm<Algorithm>())
