// NLopt's C interface to its derivative-free methods, with C++ callbacks that may throw.
#pragma once

#include <eagleopt/population.hpp>

#include <nlopt.h>

#include <exception>
#include <functional>
#include <memory>

namespace eagleopt::local {

// What a callback fills in.
struct Reply {
    double objective = 0;
    Row constraints; // each at most 0 where it is satisfied
};

class Optimizer {
public:
    // Returns false to end the search.
    using Callback = std::function<bool(ConstRow x, Reply& reply)>;

    Optimizer(nlopt_algorithm algorithm, ConstRow lower, ConstRow upper, std::size_t constraint_count);

    // The first and last trust radius.
    void set_radii(double first, double last);
    // Runs until NLopt or the callback ends the search. What the callback throws is thrown again from here.
    void minimize(Point start, Callback callback);

private:
    static double objective(unsigned n, const double* x, double* gradient, void* self);
    static void constraints(unsigned m, double* values, unsigned n, const double* x, double* gradients, void* self);

    std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> handle_;
    Callback callback_;
    std::vector<double> constraints_;
    bool stopped_ = false;
    std::exception_ptr thrown_;
};

} // namespace eagleopt::local
