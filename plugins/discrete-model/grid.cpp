#include "grid.hpp"

namespace eagleopt::discrete {

Grid::Grid(Search& search) : search_(search), limits_(search) {
    for (std::size_t j = 0; j < search.dimension(); ++j) {
        Axis axis{0, 0, static_cast<double>(search.levels(j)), search.kind(j) == VariableKind::categorical};
        axis.lower = axis.from_unit(search.bounds().lower[j]);
        axis.upper = axis.from_unit(search.bounds().upper[j]);
        axes_.push_back(axis);
        if (axis.discrete() && axis.width() > 0) movable_.push_back(j);
        has_continuous_ |= !axis.discrete();
    }
}

Point Grid::to_unit(ConstRow z) const {
    Point x(size());
    for (std::size_t j = 0; j < size(); ++j) x[j] = axes_[j].to_unit(z[j]);
    return x;
}

Point Grid::from_unit(ConstRow x) const {
    Point z(size());
    for (std::size_t j = 0; j < size(); ++j) z[j] = axes_[j].nearest(axes_[j].from_unit(x[j]));
    return z;
}

Outcome Grid::evaluate(ConstRow z) const {
    Point x = to_unit(z);
    Values values(1 + search_.constraint_count());
    const Score score = search_.evaluate(x, Row(values).subspan(1));
    values[0] = from_host(score.objective);
    const bool defined = std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
    return {from_unit(x), std::move(values), defined && !rejected(score) ? score.violation : infinity};
}

std::vector<Values> Grid::probe(const std::vector<Point>& points) const {
    const std::size_t width = search_.constraint_count();
    std::vector<Values> values(points.size(), Values(1 + width, NAN));
    std::vector<std::size_t> allowed;
    Population batch(points.size(), size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Point x = to_unit(points[i]);
        if (!limits_.met_at(x, Row(values[i]).subspan(1))) continue;
        batch.set(allowed.size(), x, worst_score);
        allowed.push_back(i);
    }
    Values constraints(allowed.size() * width);
    search_.evaluate(batch, 0, allowed.size(), constraints);
    for (std::size_t row = 0; row < allowed.size(); ++row) {
        Values& at_point = values[allowed[row]];
        at_point[0] = from_host(batch.score(row).objective);
        std::copy_n(constraints.data() + row * width, width, at_point.data() + 1);
    }
    return values;
}

} // namespace eagleopt::discrete
