// The dual active-set method of Goldfarb and Idnani (1983): from the free minimum, it adds the most violated side of a
// band or bound, and drops those that no longer hold the step back.
#include "quadratic.hpp"

#include <utility>

namespace eagleopt::local {
namespace {

// About the relative error of a forward difference. Normals this close count as dependent, and a step may miss a band
// by this share of its length.
constexpr double slope_error = 1e-7;

// One side of a band or of a variable's bounds.
struct Side {
    std::size_t index; // the bands come first
    double sign;       // 1 for the upper side, -1 for the lower
};

// Each soft band has a variable of its own, after the step's: its miss.
class Walk {
public:
    Walk(const Quadratic& program, const std::vector<Normal>& normals, std::vector<Point> basis)
        : program_(program), normals_(normals), size_(basis.size()), basis_(std::move(basis)),
          miss_axes_(normals.size()), held_(normals.size() + size_) {
        for (std::size_t k = 0; k < normals.size(); ++k) {
            if (program.bands[k].softness == 0) continue;
            miss_axes_[k] = basis_.size();
            basis_.emplace_back(basis_.size() + 1).back() = std::sqrt(program.bands[k].softness);
        }
        x_.resize(basis_.size());
        for (Point& column : basis_) {
            column.resize(x_.size());
            add_multiple(x_, -dot(program.gradient, column), column);
        }
    }

    // False if the sides in `conflict()` cannot all be met.
    bool run() {
        // Each side enters a few times at most, unless rounding makes the walk go in circles.
        for (std::size_t turns = 10 * held_.size() + 10; turns > 0; --turns) {
            std::optional<Side> side = most_violated();
            if (!side) {
                settle();
                side = most_violated();
            }
            if (!side) return true;
            if (!add(*side)) return false;
        }
        return false;
    }

    const std::vector<std::size_t>& conflict() const { return conflict_; }

    Solution solution() const {
        Solution found{Point(x_.begin(), x_.begin() + static_cast<std::ptrdiff_t>(size_)), Point(normals_.size())};
        for (std::size_t i = 0; i < active_.size(); ++i) {
            if (active_[i].index < normals_.size())
                found.multipliers[active_[i].index] = active_[i].sign * multipliers_[i];
        }
        return found;
    }

private:
    double product(std::size_t index, ConstRow vector) const {
        if (index >= normals_.size()) return vector[index - normals_.size()];
        return normals_[index].times(vector) - (miss_axes_[index] > 0 ? vector[miss_axes_[index]] : 0);
    }

    double excess(const Side& side, double value) const {
        if (side.index >= normals_.size()) {
            const std::size_t j = side.index - normals_.size();
            return side.sign > 0 ? value - program_.upper[j] : program_.lower[j] - value;
        }
        const Band& band = program_.bands[side.index];
        return (side.sign > 0 ? value - band.upper : band.lower - value) + band.margin;
    }

    std::optional<Side> most_violated() const {
        std::optional<Side> worst;
        double largest = slope_error * longest(x_) + 1e-17;
        for (std::size_t index = 0; index < held_.size(); ++index) {
            if (held_[index] != 0) continue;
            const double value = product(index, x_);
            for (const Side side : {Side{index, 1}, Side{index, -1}}) {
                if (!(excess(side, value) > largest)) continue;
                largest = excess(side, value);
                worst = side;
            }
        }
        return worst;
    }

    // Puts the step back on the active sides, which rounding has taken it off if the free minimum was far away.
    void settle() {
        Point shifts(active_.size());
        for (std::size_t i = 0; i < active_.size(); ++i) {
            const double miss = excess(active_[i], product(active_[i].index, x_));
            shifts[i] = (miss - dot(ConstRow(shifts).first(i), triangle_[i])) / triangle_[i][i];
        }
        for (std::size_t i = 0; i < active_.size(); ++i) add_multiple(x_, shifts[i], basis_[i]);
    }

    bool add(const Side& side) {
        double multiplier = 0;
        Point parts(basis_.size());
        while (true) {
            const std::size_t count = active_.size();
            for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = -side.sign * product(side.index, basis_[i]);
            const double free_length = norm(ConstRow(parts).subspan(count));
            const bool dependent = !(free_length > slope_error * norm(parts));
            const Point reliefs = reliefs_for(parts);
            const double least_relief = dependent ? 10 * slope_error * longest(reliefs) : 0;

            const double full =
                dependent ? INFINITY : excess(side, product(side.index, x_)) / (free_length * free_length);
            double length = full;
            std::size_t leaving = count;
            for (std::size_t i = 0; i < count; ++i) {
                if (!(reliefs[i] > least_relief && multipliers_[i] / reliefs[i] < length)) continue;
                length = multipliers_[i] / reliefs[i];
                leaving = i;
            }
            if (!std::isfinite(length)) {
                conflict_ = {side.index};
                for (std::size_t i = 0; i < count; ++i) {
                    if (reliefs[i] < -least_relief) conflict_.push_back(active_[i].index);
                }
                return false;
            }
            Point direction(x_.size());
            for (std::size_t i = count; i < parts.size() && !dependent; ++i)
                add_multiple(direction, parts[i], basis_[i]);
            add_multiple(x_, length, direction);
            for (std::size_t i = 0; i < count; ++i)
                multipliers_[i] = std::max(0.0, multipliers_[i] - length * reliefs[i]);
            multiplier += length;
            if (leaving == count) {
                enter(side, multiplier, std::move(parts), std::move(direction), free_length);
                return true;
            }
            drop(leaving);
        }
    }

    // How fast each active multiplier falls as the new one rises.
    Point reliefs_for(const Point& parts) const {
        Point reliefs(parts.begin(), parts.begin() + static_cast<std::ptrdiff_t>(active_.size()));
        for (std::size_t i = reliefs.size(); i-- > 0;) {
            reliefs[i] /= triangle_[i][i];
            add_multiple(Row(reliefs).first(i), -reliefs[i], triangle_[i]);
        }
        return reliefs;
    }

    // A Householder reflection of the free columns leaves only the first of them with a part along the new normal.
    void enter(const Side& side, double multiplier, Point parts, Point direction, double free_length) {
        const std::size_t count = active_.size();
        const double pivot = std::copysign(free_length, parts[count]);
        parts[count] += pivot;
        add_multiple(direction, pivot, basis_[count]);
        const double scale = 1 / (pivot * parts[count]);
        for (std::size_t i = count; i < parts.size(); ++i) {
            if (parts[i] != 0) add_multiple(basis_[i], -scale * parts[i], direction);
        }
        parts.resize(count + 1);
        parts[count] = -pivot;
        triangle_.push_back(std::move(parts));
        active_.push_back(side);
        multipliers_.push_back(multiplier);
        held_[side.index] = 1;
    }

    // Plane rotations make the later columns triangular again.
    void drop(std::size_t place) {
        const auto offset = static_cast<std::ptrdiff_t>(place);
        held_[active_[place].index] = 0;
        active_.erase(active_.begin() + offset);
        multipliers_.erase(multipliers_.begin() + offset);
        triangle_.erase(triangle_.begin() + offset);
        for (std::size_t i = place; i < triangle_.size(); ++i) {
            const double length = std::hypot(triangle_[i][i], triangle_[i][i + 1]);
            const double cosine = triangle_[i][i] / length;
            const double sine = triangle_[i][i + 1] / length;
            const auto rotate = [&](double& a, double& b) {
                const double first = cosine * a + sine * b;
                b = cosine * b - sine * a;
                a = first;
            };
            for (std::size_t later = i; later < triangle_.size(); ++later)
                rotate(triangle_[later][i], triangle_[later][i + 1]);
            for (std::size_t j = 0; j < x_.size(); ++j) rotate(basis_[i][j], basis_[i + 1][j]);
            triangle_[i].pop_back();
        }
    }

    const Quadratic& program_;
    const std::vector<Normal>& normals_;
    std::size_t size_;
    // The columns of J, where J J' is the inverse of the matrix. Those after the first active_.size() are at right
    // angles to every active normal.
    std::vector<Point> basis_;
    std::vector<Point> triangle_;        // by column: the active inward normals, in that basis
    std::vector<std::size_t> miss_axes_; // by band; 0 for a hard one
    std::vector<char> held_;             // by Side::index
    std::vector<Side> active_;
    Point multipliers_;
    Point x_;
    std::vector<std::size_t> conflict_;
};

class ActiveSetSolver : public QuadraticSolver {
public:
    // Takes the rows of the inverse of Cholesky's factor as the first basis.
    ActiveSetSolver(const Curvature& curvature, const std::vector<Normal>& normals, std::size_t dimension)
        : normals_(normals), basis_(dimension, Point(dimension)) {
        // Rounding can leave the matrix slightly indefinite.
        constexpr double least_pivot = 1e-14;
        std::vector<Point> factor(dimension);
        for (std::size_t i = 0; i < dimension; ++i) {
            Point& row = factor[i];
            row.resize(i + 1);
            row[i] = curvature.base();
            double size = curvature.base();
            for (const auto& [gain, loss] : curvature.terms()) {
                for (std::size_t j = 0; j <= i; ++j) row[j] += gain[i] * gain[j] - loss[i] * loss[j];
                size += gain[i] * gain[i];
            }
            for (std::size_t j = 0; j < i; ++j)
                row[j] = (row[j] - dot(ConstRow(row).first(j), factor[j])) / factor[j][j];
            row[i] = std::sqrt(std::max(row[i] - dot(ConstRow(row).first(i), row), least_pivot * size));
            basis_[i][i] = 1 / row[i];
            for (std::size_t j = 0; j < i; ++j) add_multiple(Row(basis_[i]).first(j + 1), -row[j] / row[i], basis_[j]);
        }
    }

    std::optional<Solution> solve(Quadratic program) override {
        while (true) {
            Walk walk(program, normals_, basis_);
            if (walk.run()) return walk.solution();
            bool relaxed = false;
            for (const std::size_t k : walk.conflict()) {
                if (k < normals_.size()) relaxed = std::exchange(program.bands[k].margin, 0) > 0 || relaxed;
            }
            if (!relaxed) return std::nullopt;
        }
    }

private:
    const std::vector<Normal>& normals_;
    std::vector<Point> basis_;
};

} // namespace

std::unique_ptr<QuadraticSolver> make_active_set_solver(const Curvature& curvature, const std::vector<Normal>& normals,
                                                        std::size_t dimension) {
    return std::make_unique<ActiveSetSolver>(curvature, normals, dimension);
}

} // namespace eagleopt::local
