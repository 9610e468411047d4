#include "known_limits.hpp"

namespace eagleopt::python {

KnownLimits::KnownLimits(problem::Description& description, nb::handle limits)
    : dimension_(description.variables.size()) {
    const nb::gil_scoped_acquire gil;
    if (limits.is_none()) return;
    for (const nb::handle index : limits[0]) {
        indices_.push_back(nb::cast<std::size_t>(index));
        description.constraints.at(indices_.back()).known = true;
    }
    values_at_ = limits[1];
}

KnownLimits::~KnownLimits() {
    const nb::gil_scoped_acquire gil;
    values_at_.reset();
}

void KnownLimits::check(const double* x, double* constraints) const {
    if (indices_.empty()) return;
    const nb::gil_scoped_acquire gil;
    const auto values = nb::cast<Matrix>(values_at_(to_array(x, 1, dimension_)));
    if (values.size() != indices_.size()) throw nb::value_error("these values do not fit the known limits");
    for (std::size_t i = 0; i < indices_.size(); ++i) constraints[indices_[i]] = values.data()[i];
}

} // namespace eagleopt::python
