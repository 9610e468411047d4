#include "fit.hpp"

namespace eagleopt::discrete {
namespace {

// The sum, or 0 if it is no more than the rounding errors of its parts.
double significant_sum(std::initializer_list<double> parts) {
    double sum = 0;
    double size = 0;
    for (const double part : parts) {
        sum += part;
        size += std::abs(part);
    }
    return std::abs(sum) <= 8 * std::numeric_limits<double>::epsilon() * size && std::isfinite(sum) ? 0 : sum;
}

bool is_finite(const Term& term) {
    double sum = term.slope + term.curvature;
    for (const double value : term.table) sum += value;
    for (const Partner& partner : term.partners) sum += partner.weight;
    return std::isfinite(sum);
}

} // namespace

Fit::Fit(const Grid& grid, Point centre, Point steps)
    : grid_(grid), centre_(std::move(centre)), steps_(std::move(steps)), at_centre_(grid.probe({centre_})[0]) {
    std::vector<Probe> probes;
    for (std::size_t j = 0; j < grid.size(); ++j) {
        if (grid[j].width() == 0) continue;
        axes_.push_back(j);
        probes.emplace_back(j, first(j));
    }
    fetch(probes);
}

double Fit::first(std::size_t axis) const {
    const double above = centre_[axis] + steps_[axis];
    return above <= grid_[axis].upper ? above : centre_[axis] - steps_[axis];
}

double Fit::second(std::size_t axis) const {
    const double step = first(axis) - centre_[axis];
    const double opposite = centre_[axis] - step;
    return grid_[axis].nearest(opposite) == opposite ? opposite : grid_[axis].nearest(centre_[axis] + 2 * step);
}

// Two levels always lie on a line.
bool Fit::curved(std::size_t axis) const { return !grid_[axis].discrete() || grid_[axis].width() > 1; }

std::vector<Fit::Probe> Fit::levels_of(std::size_t axis) const {
    std::vector<Probe> probes;
    for (int i = 0; grid_[axis].tabulable() && i <= grid_[axis].width(); ++i)
        probes.emplace_back(axis, grid_[axis].lower + i);
    return probes;
}

double Fit::cost_of_tables() const {
    double cost = 0;
    for (const std::size_t j : axes_) cost += grid_[j].tabulable() ? grid_[j].width() - 1 : 0;
    return cost;
}

double Fit::cost_of_quadratics() const {
    const auto count = static_cast<double>(axes_.size());
    return count * (count + 1) / 2;
}

void Fit::fetch(const std::vector<Probe>& probes) {
    // Bounds the memory of a batch.
    constexpr std::size_t largest_batch = 512;
    for (auto next = probes.begin(); next != probes.end();) {
        std::vector<Probe> missing;
        std::vector<Point> points;
        for (; next != probes.end() && points.size() < largest_batch; ++next) {
            if (next->second == centre_[next->first] || probes_.contains(*next)) continue;
            missing.push_back(*next);
            points.emplace_back(centre_)[next->first] = next->second;
        }
        std::vector<Values> values = grid_.probe(points);
        for (std::size_t i = 0; i < missing.size(); ++i) probes_[missing[i]] = std::move(values[i]);
    }
}

double Fit::value(std::size_t function, std::size_t axis, double z) const {
    return (z == centre_[axis] ? at_centre_ : probes_.at({axis, z}))[function];
}

Term Fit::line(std::size_t function, std::size_t axis) const {
    const double rise = significant_sum({value(function, axis, first(axis)), -at_centre_[function]});
    return {function, centre_[axis], rise / (first(axis) - centre_[axis])};
}

Term Fit::table(std::size_t function, std::size_t axis) const {
    const Term straight = line(function, axis);
    Term term{function, grid_[axis].lower};
    bool bent = false;
    for (const auto& [_, z] : levels_of(axis)) {
        const double here = value(function, axis, z);
        term.table.push_back(here - at_centre_[function]);
        // The slope's own rounding error grows with the distance.
        const double reach = std::abs(z - centre_[axis]) * at_centre_[function];
        bent |= significant_sum({reach, -reach, here, -at_centre_[function], -straight.at(z)}) != 0;
    }
    return bent ? term : straight;
}

Term Fit::parabola(std::size_t function, std::size_t axis) const {
    Term term = line(function, axis);
    if (!curved(axis)) return term;
    const double a = first(axis) - centre_[axis];
    const double b = second(axis) - centre_[axis];
    const double bend = significant_sum({value(function, axis, first(axis)) * b,
                                         -value(function, axis, second(axis)) * a, at_centre_[function] * (a - b)});
    term.curvature = bend / (a * b * (a - b));
    term.slope -= term.curvature * a;
    return term;
}

void Fit::store(Model& model, std::size_t function, Form form, std::vector<Term> terms) const {
    model.forget(function);
    if (!std::isfinite(at_centre_[function]) || !std::ranges::all_of(terms, is_finite)) return;
    model.functions[function].form = form;
    model.functions[function].constant = at_centre_[function];
    for (std::size_t i = 0; i < axes_.size(); ++i) model.add(grid_, axes_[i], std::move(terms[i]));
}

void Fit::lines(Model& model, const Functions& functions) {
    for (const std::size_t k : functions) {
        std::vector<Term> terms;
        for (const std::size_t j : axes_) terms.push_back(line(k, j));
        store(model, k, Form::additive, std::move(terms));
    }
}

void Fit::tables(Model& model, const Functions& functions) {
    std::vector<Probe> probes;
    for (const std::size_t j : axes_) std::ranges::copy(levels_of(j), std::back_inserter(probes));
    fetch(probes);
    for (const std::size_t k : functions) {
        std::vector<Term> terms;
        for (const std::size_t j : axes_) terms.push_back(table(k, j));
        store(model, k, Form::additive, std::move(terms));
    }
}

void Fit::quadratics(Model& model, const Functions& functions) {
    std::vector<Probe> probes;
    for (const std::size_t j : axes_) {
        if (curved(j)) probes.emplace_back(j, second(j));
    }
    fetch(probes);
    std::vector<std::vector<Term>> terms(functions.size());
    for (std::size_t a = 0; a < axes_.size(); ++a) {
        const std::size_t i = axes_[a];
        std::vector<Point> corners(a, centre_);
        for (std::size_t b = 0; b < a; ++b) {
            corners[b][i] = first(i);
            corners[b][axes_[b]] = first(axes_[b]);
        }
        const std::vector<Values> at_corners = grid_.probe(corners);
        for (std::size_t f = 0; f < functions.size(); ++f) {
            const std::size_t k = functions[f];
            terms[f].push_back(parabola(k, i));
            for (std::size_t b = 0; b < a; ++b) {
                const std::size_t j = axes_[b];
                const double twist =
                    significant_sum({at_corners[b][k], -value(k, i, first(i)), -value(k, j, first(j)), at_centre_[k]});
                if (twist == 0) continue;
                const double weight = twist / ((first(i) - centre_[i]) * (first(j) - centre_[j]));
                terms[f][a].partners.push_back({j, centre_[j], weight});
                terms[f][b].partners.push_back({i, centre_[i], weight});
            }
        }
    }
    for (std::size_t f = 0; f < functions.size(); ++f) store(model, functions[f], Form::quadratic, std::move(terms[f]));
}

Point Fit::secants() {
    Point slopes(grid_.size());
    for (const std::size_t j : axes_) {
        const double slope = line(0, j).slope;
        if (std::isfinite(slope)) slopes[j] = slope;
    }
    return slopes;
}

} // namespace eagleopt::discrete
