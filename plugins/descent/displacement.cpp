#include "displacement.hpp"

#include <cmath>
#include <numeric>

namespace eagleopt::local {
namespace {

// Hides the directions that probes took only because a limit is curved. Each pass removes most of its bias in the rest.
constexpr double damping = 1e-4;
constexpr int passes = 4;

} // namespace

Displacement::Displacement(std::vector<Point> rows) : rows_(std::move(rows)), factor_(rows_.size()) {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            double sum = i == j ? damping : 0;
            for (const Point& row : rows_) sum += row[i] * row[j];
            for (std::size_t k = 0; k < j; ++k) sum -= factor_[i][k] * factor_[j][k];
            factor_[i].push_back(i == j ? std::sqrt(sum) : sum / factor_[j][j]);
        }
    }
}

void Displacement::solve(Point& right) const {
    for (std::size_t i = 0; i < right.size(); ++i) {
        for (std::size_t k = 0; k < i; ++k) right[i] -= factor_[i][k] * right[k];
        right[i] /= factor_[i][i];
    }
    for (std::size_t i = right.size(); i-- > 0;) {
        right[i] /= factor_[i][i];
        for (std::size_t k = 0; k < i; ++k) right[k] -= factor_[i][k] * right[i];
    }
}

void Displacement::straighten(Row slopes) const {
    Point gradient(slopes.size());
    for (int pass = 0; pass < passes; ++pass) {
        Point change(slopes.size());
        for (std::size_t j = 0; j < rows_.size(); ++j) {
            const double miss = slopes[j] - std::inner_product(gradient.begin(), gradient.end(), rows_[j].begin(), 0.0);
            for (std::size_t i = 0; i < change.size(); ++i) change[i] += miss * rows_[j][i];
        }
        solve(change);
        for (std::size_t i = 0; i < change.size(); ++i) gradient[i] += change[i];
    }
    std::copy(gradient.begin(), gradient.end(), slopes.begin());
}

} // namespace eagleopt::local
