#include "projection.hpp"

#include "shortest_move.hpp"

#include <eagleopt/boundary.hpp>

#include <numeric>

namespace eagleopt::engine {
namespace {

// Newton's method needs a few steps near a limit, and about one for each halving of the distance from afar.
constexpr int most_newton_steps = 60;
constexpr int most_halvings = 12;
// A step that leaves more than this share of the squared distance leads nowhere.
constexpr double least_headway = 0.98;
// Along a curved limit, the rest would be neared for ever.
constexpr double enough_of_margin = 0.98;
// Distances in the cube below this are rounding errors. A step aims that far inside an inequality, and further after
// each miss, up to the second value.
constexpr double rounding_distance = 4e-16;
constexpr double deepest_inset = 1e-9;
// For slopes: this share of a coordinate, or of the floor.
constexpr double difference_share = 1e-7;
constexpr double difference_floor = 1e-2;
// A design that used all of an equality's own tolerance would gain by leaning on it.
constexpr double closed_equality_share = 1e-4;
// Far enough from a point without slopes for Newton's first step to be of use.
constexpr double sidestep_length = 0.05;
// Moves of the discrete variables and of the continuous ones take turns this often.
constexpr int most_alternations = 4;
// Enough for strides to double across any range of integers, and to halve again.
constexpr int most_sweeps = 200;

double length_of(const Point& vector) {
    return std::accumulate(vector.begin(), vector.end(), 0.0, [](double sum, double x) { return std::hypot(sum, x); });
}

} // namespace

Point Projection::design(Point unit) {
    Point x(limits_.problem().variables.size());
    space_.decode(unit.data(), 1, bounds_, x.data());
    return x;
}

// The share of an equality's tolerance within which a point stays where it is.
double Projection::closeness() const {
    return limits_.problem().own_scales && !space_.rounds() ? closed_equality_share : 1;
}

bool Projection::is_equality(std::size_t limit) const {
    return limits_.problem().constraints[limits_.indices()[limit]].equality;
}

bool Projection::misses_equality(ConstRow x) {
    if (!limits_.has_equalities()) return false;
    const Point values = limits_.values_at(x);
    const Point tolerances = limits_.tolerances_at(x, values);
    return std::ranges::any_of(limits_.indices(), [&](std::size_t k) {
        return limits_.problem().constraints[k].equality && std::abs(values[k]) > closeness() * tolerances[k];
    });
}

// Before formats round the variables, so that the limits have slopes.
Point Projection::limits_at(const Point& unit) {
    const Point all = limits_.values_at(space_.unrounded(unit));
    Point values;
    for (const std::size_t k : limits_.indices()) values.push_back(all[k]);
    return values;
}

Projection::Slopes Projection::slopes_at(const Point& unit, const Point& values, const std::vector<std::size_t>& axes) {
    Slopes slopes(values.size());
    Point probe = unit;
    for (const std::size_t j : axes) {
        const double step = difference_share * std::max(unit[j], difference_floor);
        probe[j] += unit[j] + step <= 1 ? step : -step;
        const Point there = limits_at(probe);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const double slope = (there[i] - values[i]) / (probe[j] - unit[j]);
            slopes[i].push_back(std::isfinite(slope) ? slope : 0);
        }
        probe[j] = unit[j];
    }
    return slopes;
}

// One step of Newton's method, with a line search. False if it brings the point no nearer.
bool Projection::advance(Point& unit, Point& values, const std::vector<std::size_t>& axes, const Point& clearances,
                         double inset) {
    Slopes slopes = slopes_at(unit, values, axes);
    std::vector<Plane> planes;
    Point lengths, margins(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        lengths.push_back(length_of(slopes[i]));
        if (lengths[i] == 0) continue;
        for (std::size_t a = 0; a < axes.size(); ++a) {
            slopes[i][a] /= lengths[i];
            if (!is_equality(i)) margins[i] += std::abs(slopes[i][a]) * clearances[axes[a]];
        }
        const double bound = -values[i] / lengths[i] - margins[i] - (is_equality(i) ? 0 : inset);
        planes.push_back({std::move(slopes[i]), bound, is_equality(i)});
    }
    const auto squared_distance = [&](const Point& at) {
        double sum = 0;
        for (std::size_t i = 0; i < at.size(); ++i) {
            if (lengths[i] == 0) continue;
            const double distance = at[i] / lengths[i] + enough_of_margin * margins[i];
            sum += std::pow(problem::excess(distance, is_equality(i), rounding_distance), 2);
        }
        return sum;
    };
    const double before = squared_distance(values);
    if (!(before > 0)) return false;

    Point lower, upper;
    for (const std::size_t j : axes) {
        lower.push_back(bounds_.lower[j] - unit[j]);
        upper.push_back(bounds_.upper[j] - unit[j]);
    }
    const Point move = shortest_move(planes, {lower, upper});
    Point trial = unit;
    for (int halvings = 0; halvings <= most_halvings; ++halvings) {
        for (std::size_t a = 0; a < axes.size(); ++a) trial[axes[a]] = unit[axes[a]] + std::ldexp(move[a], -halvings);
        clip(trial, bounds_);
        Point there = limits_at(trial);
        if (!(squared_distance(there) < least_headway * before)) continue;
        unit = std::move(trial);
        values = std::move(there);
        return true;
    }
    return false;
}

// Comes as near as it can, and returns whether the inequalities hold. `clearances`, by axis, is a move along all axes
// at once for which they should leave room.
bool Projection::solve(Point& unit, const std::vector<std::size_t>& axes, const Point& clearances) {
    Point values = limits_at(unit);
    const auto inside = [&] {
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (!is_equality(i) && !(values[i] <= 0)) return false;
        }
        return true;
    };
    double inset = rounding_distance;
    for (int steps = 0; steps < most_newton_steps && !axes.empty(); ++steps) {
        if (advance(unit, values, axes, clearances, inset)) continue;
        constexpr double deepening = 100;
        if (inside() || (inset *= deepening) > deepest_inset) break;
    }
    return inside();
}

void Projection::snap(Point& unit, std::size_t axis) {
    if (space_.resolution(axis, unit[axis]) == 0) return;
    const double shown = space_.share_of(axis, design(unit));
    unit[axis] = std::clamp(shown, bounds_.lower[axis], bounds_.upper[axis]);
}

// Rounds one variable after another, the coarsest first, and lets the rest make up for each.
void Projection::round_in_turn(Point& unit, std::vector<std::size_t> axes, Point clearances) {
    const Slopes slopes = slopes_at(unit, limits_at(unit), axes);
    Point coarseness(unit.size());
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        const double length = length_of(slopes[i]);
        for (std::size_t a = 0; a < axes.size() && is_equality(i) && length > 0; ++a)
            coarseness[axes[a]] += std::abs(slopes[i][a]) / length * space_.resolution(axes[a], unit[axes[a]]);
    }
    std::ranges::stable_sort(axes, {}, [&](std::size_t j) { return coarseness[j]; });
    for (const std::size_t j : axes) clearances[j] += space_.resolution(j, unit[j]) / 2;
    solve(unit, axes, clearances);
    while (!axes.empty() && coarseness[axes.back()] > 0) {
        snap(unit, axes.back());
        axes.pop_back();
        solve(unit, axes, clearances);
    }
}

// Where it fails, the point is as near as it came.
bool Projection::slide_point(Point& unit, double depth) {
    std::vector<std::size_t> axes;
    for (std::size_t j = 0; j < unit.size(); ++j) {
        if (space_.levels()[j] == 0) axes.push_back(j);
    }
    const Point clearances(unit.size(), depth);
    if (!solve(unit, axes, clearances) && !space_.rounds()) return false;
    if (space_.rounds() && !limits_.admits(design(unit))) round_in_turn(unit, axes, clearances);
    for (const std::size_t j : axes) snap(unit, j);
    return limits_.admits(design(unit));
}

bool Projection::slide(Row unit, double depth) {
    Point moved(unit.begin(), unit.end());
    clip(moved, bounds_);
    const Point x = design(moved);
    if (depth == 0 && limits_.admits(x, closeness())) return true;
    if (!slide_point(moved, depth)) return depth == 0 && limits_.admits(x);
    std::ranges::copy(moved, unit.begin());
    return true;
}

// A compass search over the ordered variables. False if no move lowers the violation.
bool Projection::step_levels(Point& unit) {
    const auto violation_at = [&](const Point& at) {
        const Point values = limits_at(at);
        double sum = 0;
        for (std::size_t i = 0; i < values.size(); ++i) sum += problem::excess(values[i], is_equality(i), 0);
        return sum;
    };
    const double first = violation_at(unit);
    double least = first;
    const auto pays = [&](std::size_t j, double levels) {
        Point trial = unit;
        trial[j] += levels / static_cast<double>(space_.levels()[j]);
        clip(trial, bounds_);
        const double violation = violation_at(trial);
        if (!(violation < least)) return false;
        least = violation;
        unit = std::move(trial);
        return true;
    };
    Point strides(unit.size(), 1);
    bool going = true;
    for (int sweeps = 0; going && sweeps < most_sweeps; ++sweeps) {
        going = false;
        for (std::size_t j = 0; j < unit.size() && least > 0; ++j) {
            if (space_.kinds()[j] != EO_ORDERED) continue;
            const bool moved = pays(j, strides[j]) || pays(j, -strides[j]);
            going |= moved || strides[j] > 1;
            strides[j] = moved ? 2 * strides[j] : std::max(1.0, strides[j] / 2);
        }
    }
    return least < first;
}

bool Projection::repair(Row unit) {
    Point moved(unit.begin(), unit.end());
    clip(moved, bounds_);
    const Point x = design(moved);
    if (limits_.admits(x)) return slide(unit);
    for (int turns = 0; !slide_point(moved, 0); ++turns) {
        // A limit may have no slope at a special point, such as the middle of the box.
        Point beside = moved;
        for (std::size_t j = 0; j < beside.size(); ++j) {
            if (space_.levels()[j] == 0)
                beside[j] += (beside[j] < 0.5 ? sidestep_length : -sidestep_length) / static_cast<double>(j + 1);
        }
        clip(beside, bounds_);
        if (turns == 0 && slide_point(beside, 0)) {
            moved = std::move(beside);
            break;
        }
        if (turns < most_alternations && step_levels(moved)) continue;
        limits_.come_near(design(moved));
        return false;
    }
    std::ranges::copy(moved, unit.begin());
    return true;
}

} // namespace eagleopt::engine
