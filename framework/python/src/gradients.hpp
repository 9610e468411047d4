// The gradients that a Python problem supplies.
#pragma once

#include "values.hpp"

#include <eagleopt/problem/problem.hpp>

namespace eagleopt::python {

// It takes the GIL where it needs it.
class Gradients {
public:
    // `gradients` is None, or as Gradients in _types.py describes it. Marks them in the description.
    Gradients(problem::Description& description, nb::handle gradients);
    ~Gradients();
    Gradients(const Gradients&) = delete;
    Gradients& operator=(const Gradients&) = delete;

    void at(const double* x, double* gradients) const;

private:
    std::size_t dimension_;
    std::size_t functions_;
    nb::object rows_at_;
};

} // namespace eagleopt::python
