#include "lattice.hpp"

namespace eagleopt::discrete {
namespace {

using Matrix = std::vector<Point>; // by columns

// Reduction takes about the fourth power of this.
constexpr std::size_t most_variables = 100;
// About a tenth of a second.
constexpr std::size_t most_visits = 3'000'000;
// How much steeper than the objective the penalty on an equality is.
constexpr double equality_weight = 1e5;
// The share of its own curvature that each variable gains if the objective has flat directions.
constexpr double ridge = 1e-9;

// The objective as |r d - target|² plus a constant, where d holds some variables' offsets and r is upper triangular.
struct LeastSquares {
    Matrix r;
    Point target;

    // The real offsets before `end` that are best, given the others.
    void solve(Point& d, std::size_t end) const {
        for (std::size_t i = end; i-- > 0;) d[i] = centre(d, i);
    }
    double centre(const Point& d, std::size_t i) const {
        double rest = target[i];
        for (std::size_t j = i + 1; j < d.size(); ++j) rest -= r[j][i] * d[j];
        return rest / r[i][i];
    }
};

// d' h d + 2 g' d, for the offsets d of all variables from a point.
struct Quadratic {
    Matrix h;
    Point g;

    // Cholesky's factorisation, over these variables. Empty unless they curve upward in every direction.
    std::optional<LeastSquares> factorise(const std::vector<std::size_t>& axes, double added_share) const {
        constexpr double least_pivot = 1e-13;
        const std::size_t n = axes.size();
        LeastSquares squares{Matrix(n, Point(n)), Point(n)};
        Matrix& r = squares.r;
        for (std::size_t j = 0; j < n; ++j) {
            for (std::size_t i = 0; i <= j; ++i) {
                double rest = h[axes[j]][axes[i]] * (i == j ? 1 + added_share : 1);
                for (std::size_t k = 0; k < i; ++k) rest -= r[i][k] * r[j][k];
                if (i == j && !(rest > least_pivot * h[axes[j]][axes[j]])) return std::nullopt;
                r[j][i] = i == j ? std::sqrt(rest) : rest / r[i][i];
            }
            double rest = -g[axes[j]];
            for (std::size_t k = 0; k < j; ++k) rest -= r[j][k] * squares.target[k];
            squares.target[j] = rest / r[j][j];
        }
        return squares;
    }
};

Quadratic objective_about(const Model& model, const Point& z) {
    Quadratic q{Matrix(z.size(), Point(z.size())), Point(z.size())};
    for (std::size_t j = 0; j < z.size(); ++j) {
        for (const Term& term : model.terms[j]) {
            if (term.function != 0) continue;
            q.h[j][j] = term.curvature;
            q.g[j] = (term.slope + term.coupling(z)) / 2 + term.curvature * (z[j] - term.origin);
            for (const Partner& partner : term.partners) q.h[j][partner.axis] = partner.weight / 2;
        }
    }
    return q;
}

// Adds the square of each linear equality, so steeply that short lattice vectors keep it.
void penalise_equalities(Quadratic& q, const Model& model, const Point& z) {
    const Values values = model.at(z);
    const Matrix objective = q.h;
    for (std::size_t k = 1; k < values.size(); ++k) {
        if (!model.functions[k].equality || model.functions[k].form != Form::additive) continue;
        Point a(z.size());
        double curvature = 0;
        double length = 0;
        for (std::size_t j = 0; j < z.size(); ++j) {
            for (const Term& term : model.terms[j]) a[j] += term.function == k ? term.slope : 0;
            curvature += a[j] != 0 ? objective[j][j] : 0;
            length += a[j] * a[j];
        }
        const double weight = length > 0 ? equality_weight * curvature / length : 0;
        for (std::size_t j = 0; j < z.size(); ++j) {
            q.g[j] += weight * values[k] * a[j];
            for (std::size_t i = 0; i < z.size(); ++i) q.h[j][i] += weight * a[i] * a[j];
        }
    }
}

// The reduction of Lenstra, Lenstra and Lovász, on the columns from `first` on. Returns the new basis in the old one.
Matrix reduce(LeastSquares& squares, std::size_t first) {
    constexpr double lovasz = 0.99;
    Matrix& r = squares.r;
    const std::size_t n = r.size();
    Matrix basis(n, Point(n));
    for (std::size_t j = 0; j < n; ++j) basis[j][j] = 1;
    // Rounding errors could keep it swapping for ever.
    std::size_t passes_left = 100 * n * n;
    for (std::size_t k = first + 1; k < n && passes_left-- > 0;) {
        for (std::size_t i = k; i-- > first;) {
            const double times = std::round(r[k][i] / r[i][i]);
            for (std::size_t row = 0; row < n && times != 0; ++row) {
                r[k][row] -= times * r[i][row];
                basis[k][row] -= times * basis[i][row];
            }
        }
        const double length = std::sqrt(r[k][k - 1] * r[k][k - 1] + r[k][k] * r[k][k]);
        if (length * length >= lovasz * r[k - 1][k - 1] * r[k - 1][k - 1]) {
            ++k;
            continue;
        }
        std::swap(r[k], r[k - 1]);
        std::swap(basis[k], basis[k - 1]);
        const double cosine = r[k - 1][k - 1] / length;
        const double sine = r[k - 1][k] / length;
        const auto rotate = [&](Point& column) {
            const double upper = cosine * column[k - 1] + sine * column[k];
            column[k] = cosine * column[k] - sine * column[k - 1];
            column[k - 1] = upper;
        };
        for (std::size_t j = k - 1; j < n; ++j) rotate(r[j]);
        rotate(squares.target);
        r[k - 1][k] = 0;
        k = std::max(k - 1, first + 1);
    }
    return basis;
}

// Schnorr and Euchner's enumeration: depth first, with each coordinate's values in the order of their distance.
class Enumeration {
public:
    Enumeration(const LeastSquares& squares, std::size_t first)
        : squares_(squares), first_(first), d_(squares.r.size()), best_(d_) {
        visit(d_.size(), 0);
    }

    const Point& best() const { return best_; }
    bool complete() const { return visits_ < most_visits; }

private:
    void visit(std::size_t end, double distance) {
        if (end == first_) {
            best_ = d_;
            radius_ = distance;
            return;
        }
        const std::size_t i = end - 1;
        const double centre = squares_.centre(d_, i);
        d_[i] = std::round(centre);
        for (double step = centre < d_[i] ? -1 : 1; ++visits_ < most_visits; step = -step - std::copysign(1, step)) {
            const double miss = squares_.r[i][i] * (d_[i] - centre);
            if (!(distance + miss * miss < radius_)) return;
            visit(i, distance + miss * miss);
            d_[i] += step;
        }
    }

    const LeastSquares& squares_;
    std::size_t first_;
    Point d_;
    Point best_;
    double radius_ = infinity;
    std::size_t visits_ = 0;
};

// The best offsets of these variables, of which the first are continuous.
LatticePoint search_lattice(const LeastSquares& squares, const std::vector<std::size_t>& axes, std::size_t continuous,
                            Point z) {
    LeastSquares reduced = squares;
    const Matrix basis = reduce(reduced, continuous);
    const Enumeration enumeration(reduced, continuous);
    Point d(axes.size());
    Matrix steps;
    for (std::size_t j = continuous; j < axes.size(); ++j) {
        steps.emplace_back(z.size());
        for (std::size_t i = continuous; i < axes.size(); ++i) {
            d[i] += basis[j][i] * enumeration.best()[j];
            steps.back()[axes[i]] = basis[j][i];
        }
    }
    squares.solve(d, continuous);
    for (std::size_t i = 0; i < axes.size(); ++i) z[axes[i]] += d[i];
    return {std::move(z), std::move(steps), enumeration.complete()};
}

} // namespace

std::optional<LatticePoint> closest_point(const Grid& grid, const Model& model, const Point& start) {
    if (model.functions[0].form != Form::quadratic || grid.size() > most_variables) return std::nullopt;
    const Quadratic objective = objective_about(model, start);
    std::vector<std::size_t> axes;
    for (std::size_t j = 0; j < grid.size(); ++j) {
        if (objective.h[j][j] > 0) axes.push_back(j);
    }
    const auto is_continuous = [&](std::size_t j) { return !grid[j].discrete(); };
    std::stable_partition(axes.begin(), axes.end(), is_continuous);

    // Each pass holds the variable that ended furthest outside its bounds.
    for (Point z = start; !axes.empty() && !is_continuous(axes.back());) {
        Quadratic q = objective_about(model, z);
        penalise_equalities(q, model, z);
        std::optional<LeastSquares> squares = q.factorise(axes, 0);
        const bool whole = squares && axes.size() == grid.size();
        if (!squares) squares = q.factorise(axes, ridge);
        if (!squares) break;
        const auto continuous = static_cast<std::size_t>(std::ranges::count_if(axes, is_continuous));
        LatticePoint point = search_lattice(*squares, axes, continuous, z);
        if (!std::ranges::all_of(point.z, [](double value) { return std::isfinite(value); })) break;
        const auto overshoot = [&](std::size_t j) {
            return Interval{grid[j].lower, grid[j].upper}.distance(point.z[j]) / grid[j].width();
        };
        const auto worst = std::ranges::max_element(axes, {}, overshoot);
        point.proven &= whole && overshoot(*worst) == 0;
        const bool last = axes.size() == continuous + 1 && !is_continuous(*worst);
        if (overshoot(*worst) == 0 || last) {
            for (const std::size_t j : axes) point.z[j] = grid[j].nearest(point.z[j]);
            return point;
        }
        z[*worst] = grid[*worst].nearest(point.z[*worst]);
        axes.erase(worst);
    }
    return std::nullopt;
}

} // namespace eagleopt::discrete
