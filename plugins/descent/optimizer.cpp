#include "optimizer.hpp"

#include <cmath>

namespace eagleopt::local {
namespace {

// Other failures only mean that the search got no further.
void check_memory(nlopt_result result) {
    if (result == NLOPT_OUT_OF_MEMORY) throw std::bad_alloc();
}

} // namespace

Optimizer::Optimizer(nlopt_algorithm algorithm, ConstRow lower, ConstRow upper, std::size_t constraint_count)
    : handle_(nlopt_create(algorithm, static_cast<unsigned>(lower.size())), nlopt_destroy),
      constraints_(constraint_count) {
    if (!handle_) throw std::bad_alloc();
    nlopt_set_lower_bounds(handle_.get(), lower.data());
    nlopt_set_upper_bounds(handle_.get(), upper.data());
    nlopt_set_min_objective(handle_.get(), objective, this);
    if (constraint_count == 0) return;
    check_memory(nlopt_add_inequality_mconstraint(handle_.get(), static_cast<unsigned>(constraint_count), constraints,
                                                  this, nullptr));
}

void Optimizer::set_radii(double first, double last) {
    check_memory(nlopt_set_initial_step1(handle_.get(), first));
    check_memory(nlopt_set_xtol_rel(handle_.get(), last / first));
}

void Optimizer::minimize(Point start, Callback callback) {
    callback_ = std::move(callback);
    double least = 0;
    const nlopt_result result = nlopt_optimize(handle_.get(), start.data(), &least);
    if (thrown_) std::rethrow_exception(thrown_);
    check_memory(result);
}

double Optimizer::objective(unsigned n, const double* x, double*, void* self) {
    auto& optimizer = *static_cast<Optimizer*>(self);
    Reply reply{0, optimizer.constraints_};
    try {
        // After a numerical breakdown NLopt asks for NaN, and would do so for ever.
        optimizer.stopped_ = optimizer.stopped_ ||
                             !std::all_of(x, x + n, [](double value) { return std::isfinite(value); }) ||
                             !optimizer.callback_({x, n}, reply);
    } catch (...) {
        optimizer.thrown_ = std::current_exception();
        optimizer.stopped_ = true;
    }
    if (optimizer.stopped_) nlopt_force_stop(optimizer.handle_.get());
    return reply.objective;
}

// NLopt asks for the constraints straight after the objective at the same point.
void Optimizer::constraints(unsigned, double* values, unsigned, const double*, double*, void* self) {
    const auto& optimizer = *static_cast<const Optimizer*>(self);
    std::copy(optimizer.constraints_.begin(), optimizer.constraints_.end(), values);
}

} // namespace eagleopt::local
