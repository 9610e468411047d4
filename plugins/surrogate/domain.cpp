#include "domain.hpp"

namespace eagleopt::surrogate {
namespace {

// Up to this many labels get a column each. More share them, each by a pattern of its own.
constexpr std::uint64_t most_label_columns = 16;
// Two labels are as far apart as two values half a range apart.
constexpr double label_gap_squared = 0.25;

} // namespace

Domain::Domain(const Search& search) : noisy_(search.noisy()), kernels_(&search.kernels()) {
    for (std::size_t j = 0; j < search.dimension(); ++j) {
        levels_.push_back(static_cast<double>(search.levels(j)));
        labels_.push_back(search.kind(j) == VariableKind::categorical);
        if (levels_[j] > 0) discrete_.push_back(j);
        axis_of_.insert(axis_of_.end(), labels_[j] ? std::min(search.levels(j), most_label_columns) : 1, j);
    }
    for (std::size_t k = 0; k < search.constraint_count(); ++k) equalities_.push_back(search.is_equality(k));
}

double Domain::snapped(std::size_t axis, double unit) const {
    const double count = levels_[axis];
    return count == 0 ? unit : (std::clamp(std::floor(unit * count), 0.0, count - 1) + 0.5) / count;
}

void Domain::snap(Row x) const {
    for (const std::size_t j : discrete_) x[j] = snapped(j, x[j]);
}

double Domain::squared_distance(ConstRow a, ConstRow b) const {
    double sum = 0;
    for (std::size_t j = 0; j < a.size(); ++j) sum += (a[j] - b[j]) * (a[j] - b[j]);
    for (const std::size_t j : discrete_) {
        const double gap = a[j] - b[j];
        if (labels_[j] && std::abs(gap) * levels_[j] > 0.5) sum += label_gap_squared - gap * gap;
    }
    return sum;
}

void Domain::encode(ConstRow x, double* columns) const {
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (!labels_[j]) {
            *columns++ = x[j];
            continue;
        }
        const auto count = static_cast<std::uint64_t>(levels_[j]);
        const auto label = static_cast<std::uint64_t>(snapped(j, x[j]) * levels_[j]);
        const bool shared = count > most_label_columns;
        const std::uint64_t pattern = shared ? derive_seed(j, label) : std::uint64_t{1} << label;
        const double height = std::sqrt(label_gap_squared / (shared ? most_label_columns / 2.0 : 2.0));
        for (std::uint64_t bit = 0; bit < std::min(count, most_label_columns); ++bit)
            *columns++ = (pattern >> bit & 1) != 0 ? height : 0;
    }
}

} // namespace eagleopt::surrogate
