// The constraints of a Python problem that are checked before a point is evaluated.
#pragma once

#include "values.hpp"

#include <eagleopt/problem/problem.hpp>

namespace eagleopt::python {

// It takes the GIL where it needs it.
class KnownLimits {
public:
    // `limits` is None, or as Limits in _types.py describes it. Marks them in the description.
    KnownLimits(problem::Description& description, nb::handle limits);
    ~KnownLimits();
    KnownLimits(const KnownLimits&) = delete;
    KnownLimits& operator=(const KnownLimits&) = delete;

    void check(const double* x, double* constraints) const;

private:
    std::size_t dimension_;
    std::vector<std::size_t> indices_;
    nb::object values_at_;
};

} // namespace eagleopt::python
