#include "model.hpp"

namespace eagleopt::discrete {

Model::Model(const Grid& grid)
    : functions(1 + grid.search().constraint_count()), terms(grid.size()),
      equality_tolerance_(grid.search().equality_tolerance()) {
    for (std::size_t k = 1; k < functions.size(); ++k) functions[k].equality = grid.search().is_equality(k - 1);
}

bool Model::all(Form form) const {
    return std::ranges::all_of(functions, [&](const Function& f) { return f.exact() && f.form <= form; });
}

Interval Model::allowed(std::size_t function) const {
    const Function& f = functions[function];
    if (!f.equality) return {-infinity, -f.margin};
    const double band = std::max(0.0, equality_tolerance_ - f.margin);
    return {-band, band};
}

double Model::excess(std::size_t function, double value) const {
    return std::max(0.0, allowed(function).distance(value) - functions[function].rounding());
}

Values Model::at(ConstRow z) const {
    Values values;
    for (const Function& function : functions) values.push_back(function.constant);
    for (std::size_t j = 0; j < terms.size(); ++j) {
        for (const Term& term : terms[j])
            values[term.function] += term.at(z[j]) + (z[j] - term.origin) * term.coupling(z) / 2;
    }
    return values;
}

void Model::shift(Row z, std::size_t axis, double to, Values& values) const {
    for (const Term& term : terms[axis])
        values[term.function] += term.at(to) - term.at(z[axis]) + (to - z[axis]) * term.coupling(z);
    z[axis] = to;
}

void Model::add(const Grid& grid, std::size_t axis, Term term) {
    if (term.slope == 0 && term.curvature == 0 && term.table.empty() && term.partners.empty()) return;
    Function& function = functions[term.function];
    ++(grid[axis].discrete() ? function.discrete_terms : function.continuous_terms);
    function.unit = std::max({function.unit, std::abs(term.slope), std::abs(term.curvature)});
    for (const double value : term.table) function.unit = std::max(function.unit, std::abs(value));
    for (const Partner& partner : term.partners) function.unit = std::max(function.unit, std::abs(partner.weight));
    terms[axis].push_back(std::move(term));
}

void Model::forget(std::size_t function) {
    functions[function] = {.equality = functions[function].equality, .magnitude = functions[function].magnitude};
    for (std::vector<Term>& of_axis : terms)
        std::erase_if(of_axis, [&](const Term& term) { return term.function == function; });
}

bool Model::check(ConstRow z, const Values& values) {
    const Values expected = at(z);
    bool holds = true;
    for (std::size_t k = 0; k < functions.size(); ++k) {
        Function& function = functions[k];
        if (!function.exact() || !std::isfinite(values[k])) continue;
        function.magnitude = std::max(function.magnitude, std::abs(values[k]));
        if (std::abs(values[k] - expected[k]) <= function.tolerance()) continue;
        forget(k);
        holds = false;
    }
    return holds;
}

std::vector<std::size_t> Model::tighten(const Values& values) {
    // As shares of the unit. Both exceed Cbc's tolerances, and the first costs the objective as much, so it is small.
    constexpr double first_continuous_margin = 1e-8;
    constexpr double first_discrete_margin = 1e-6;
    constexpr double growth = 10;
    std::vector<std::size_t> broken;
    for (std::size_t k = 1; k < functions.size(); ++k) {
        Function& f = functions[k];
        const double miss = f.equality ? std::abs(values[k]) - equality_tolerance_ : values[k];
        if (!f.exact() || !(miss > 0) || miss > first_discrete_margin * f.unit + f.rounding()) continue;
        const double first = (f.continuous_terms > 0 ? first_continuous_margin : first_discrete_margin) * f.unit;
        f.margin = std::max({growth * f.margin, growth * f.rounding(), first});
        broken.push_back(k);
    }
    return broken;
}

} // namespace eagleopt::discrete
