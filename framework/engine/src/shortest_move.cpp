// The dual method of Goldfarb and Idnani (1983), for a Hessian that is the identity.
#include "shortest_move.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace eagleopt::engine {
namespace {

// A normal with less than this outside the span of others depends on them, as far as differences can tell.
constexpr double least_independence = 1e-6;
// A miss below this share of the move is a rounding error.
constexpr double negligible_miss = 1e-13;

double dot(ConstRow a, ConstRow b) { return std::inner_product(a.begin(), a.end(), b.begin(), 0.0); }

void add_multiple(Point& sum, double factor, ConstRow term) {
    for (std::size_t j = 0; j < sum.size(); ++j) sum[j] += factor * term[j];
}

class ActiveSet {
public:
    explicit ActiveSet(std::size_t dimension) : move_(dimension) {}

    const Point& move() const { return move_; }

    // Moves onto a plane that is missed, and lets go of those that no longer bind. False if it cannot be reached.
    bool take_up(Plane plane) {
        double multiplier = 0;
        while (true) {
            Point weights;
            const Point across = remainder(plane.normal, weights);
            for (std::size_t i = weights.size(); i-- > 0;) {
                weights[i] /= columns_[i][i];
                for (std::size_t above = 0; above < i; ++above) weights[above] -= weights[i] * columns_[i][above];
            }
            const double squares = dot(across, across);
            const bool independent = squares > least_independence * least_independence;
            double step = independent ? (dot(plane.normal, move_) - plane.bound) / squares : HUGE_VAL;
            std::optional<std::size_t> freed;
            for (std::size_t i = 0; i < planes_.size(); ++i) {
                if (planes_[i].equality || weights[i] <= least_independence || multipliers_[i] >= step * weights[i])
                    continue;
                step = multipliers_[i] / weights[i];
                freed = i;
            }
            if (!std::isfinite(step)) return false;
            if (independent) add_multiple(move_, -step, across);
            add_multiple(multipliers_, -step, weights);
            multiplier += step;
            if (!freed) break;
            let_go(*freed);
        }
        extend_basis(plane.normal);
        planes_.push_back(std::move(plane));
        multipliers_.push_back(multiplier);
        return true;
    }

private:
    // What is left of a vector outside the basis, and its coordinates within.
    Point remainder(Point vector, Point& coordinates) const {
        for (const Point& direction : basis_) {
            coordinates.push_back(dot(direction, vector));
            add_multiple(vector, -coordinates.back(), direction);
        }
        return vector;
    }

    void extend_basis(const Point& normal) {
        Point& column = columns_.emplace_back();
        Point direction = remainder(normal, column);
        column.push_back(std::sqrt(dot(direction, direction)));
        for (double& value : direction) value /= column.back();
        basis_.push_back(std::move(direction));
    }

    void let_go(std::size_t index) {
        planes_.erase(planes_.begin() + static_cast<std::ptrdiff_t>(index));
        multipliers_.erase(multipliers_.begin() + static_cast<std::ptrdiff_t>(index));
        basis_.resize(index);
        columns_.resize(index);
        for (std::size_t i = index; i < planes_.size(); ++i) extend_basis(planes_[i].normal);
    }

    Point move_;
    std::vector<Plane> planes_;
    Point multipliers_;
    std::vector<Point> basis_;   // orthonormal, of the planes' normals
    std::vector<Point> columns_; // each normal in that basis
};

// The plane or side of the box that the move misses most, facing so that the move lies above it.
std::optional<Plane> most_missed(const std::vector<Plane>& planes, const Box& box, const Point& move) {
    double most = negligible_miss * std::sqrt(dot(move, move));
    std::optional<Plane> found;
    for (const Plane& plane : planes) {
        const double miss = dot(plane.normal, move) - plane.bound;
        if ((plane.equality ? std::abs(miss) : miss) <= most) continue;
        most = std::abs(miss);
        found = plane;
        if (miss > 0) continue;
        for (double& value : found->normal) value = -value;
        found->bound = -plane.bound;
    }
    for (std::size_t j = 0; j < move.size(); ++j) {
        const bool above = move[j] > box.upper[j];
        const double miss = above ? move[j] - box.upper[j] : box.lower[j] - move[j];
        if (miss <= most) continue;
        most = miss;
        found = Plane{Point(move.size()), above ? box.upper[j] : -box.lower[j], false};
        found->normal[j] = above ? 1 : -1;
    }
    return found;
}

} // namespace

Point shortest_move(const std::vector<Plane>& planes, const Box& box) {
    ActiveSet active(box.lower.size());
    // Rounding can make it cycle, and each condition is seldom taken up more than once.
    for (std::size_t left = 3 * (planes.size() + box.lower.size()); left > 0; --left) {
        std::optional<Plane> plane = most_missed(planes, box, active.move());
        if (!plane || !active.take_up(std::move(*plane))) break;
    }
    return active.move();
}

} // namespace eagleopt::engine
