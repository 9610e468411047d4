#include "gradients.hpp"

#include <algorithm>

namespace eagleopt::python {

Gradients::Gradients(problem::Description& description, nb::handle gradients)
    : dimension_(description.variables.size()), functions_(1 + description.constraints.size()) {
    const nb::gil_scoped_acquire gil;
    if (gradients.is_none()) return;
    description.differentiable.resize(functions_);
    for (const nb::handle function : gradients[0]) description.differentiable.at(nb::cast<std::size_t>(function)) = 1;
    rows_at_ = gradients[1];
}

Gradients::~Gradients() {
    const nb::gil_scoped_acquire gil;
    rows_at_.reset();
}

void Gradients::at(const double* x, double* gradients) const {
    const nb::gil_scoped_acquire gil;
    const auto rows = nb::cast<Matrix>(rows_at_(to_array({x, dimension_})));
    if (rows.size() != functions_ * dimension_) throw nb::value_error("these gradients do not fit the problem");
    std::copy_n(rows.data(), rows.size(), gradients);
}

} // namespace eagleopt::python
