// Mehrotra's predictor-corrector method. The diagonal and the normals are factorised as one sparse matrix, and the
// curvature's terms enter by Woodbury's identity.
#include "quadratic.hpp"

#include <Eigen/LU>
#include <Eigen/SparseCholesky>

#include <utility>

namespace eagleopt::local {
namespace {

using Eigen::Index;
using Array = Eigen::ArrayXd;
using Vector = Eigen::VectorXd;
using Sparse = Eigen::SparseMatrix<double>;

constexpr int max_iterations = 60;
// Keeps the factorisation stable. The residuals leave it out, so it does not bias the solution.
constexpr double regularisation = 1e-9;
// A narrower band counts as an equality.
constexpr double thinnest_band = 1e-10;
// The error that a step may have, as a share of its length, and that of a step near 0.
constexpr double relative_error = 1e-7;
constexpr double least_error = 1e-14;
// Multipliers grow past this share of the gradient only if no step meets the bands.
constexpr double diverging = 1e9;

Eigen::Map<const Vector> as_vector(const Point& values) { return {values.data(), static_cast<Index>(values.size())}; }

// The matrices that do not change between iterations, with the objective divided by `scale`.
struct Model {
    double scale = 1;
    double base = 1;
    Eigen::MatrixXd terms; // a column for each gain and each loss, with zeros in the rows of the bands
    Vector signs;
    Sparse normals; // below the diagonal of the whole system, which has a row for each variable and then each band
};

// The unknowns are the step and each normal's product with it, all within bounds, and the bands' multipliers.
class Barrier {
public:
    Barrier(const Model& model, const Quadratic& program)
        : model_(model), variables_(static_cast<Index>(program.gradient.size())),
          bands_(static_cast<Index>(program.bands.size())), gradient_(as_vector(program.gradient) / model.scale),
          softness_(bands_), lower_(variables_ + bands_), upper_(lower_.size()), multipliers_(Vector::Zero(bands_)),
          system_(model.normals) {
        lower_.head(variables_) = as_vector(program.lower);
        upper_.head(variables_) = as_vector(program.upper);
        // No step in the cube has a product beyond this.
        const double reach = 2 * std::sqrt(static_cast<double>(variables_));
        for (Index k = 0; k < bands_; ++k) {
            const Band& band = program.bands[static_cast<std::size_t>(k)];
            softness_[k] = band.softness * model.scale;
            upper_[variables_ + k] = std::min(band.upper - band.margin, reach);
            lower_[variables_ + k] = std::max(band.lower + band.margin, std::min(band.upper, 0.0) - reach);
        }
        open_ = (upper_ - lower_ > thinnest_band).cast<double>();
        x_ = (lower_ + upper_) / 2;
        below_ = above_ = open_ * (upper_ - lower_) / 2 + (1 - open_);
        const double push = 1 + gradient_.lpNorm<Eigen::Infinity>();
        lower_push_ = upper_push_ = open_ * push;
        factor_.analyzePattern(system_);
    }

    std::optional<Solution> run() {
        for (int iteration = 0; iteration < max_iterations; ++iteration) {
            measure_residuals();
            const double length = x_.head(variables_).abs().maxCoeff();
            const double error = relative_error * length + least_error;
            const double gap = mean_gap(0, {});
            if (miss_.lpNorm<Eigen::Infinity>() < error && gap < model_.base * error * error) break;
            const Array hard_multipliers = multipliers_.array().abs() * (softness_ == 0).cast<double>();
            if ((hard_multipliers > diverging * (1 + gradient_.norm())).any() || !factorise()) break;

            const Array none = Array::Zero(x_.size());
            const Move ahead = newton(none, none);
            const double centring = gap * std::pow(mean_gap(longest_share(ahead), ahead) / gap, 3);
            const Move move = newton(centring - ahead.x * ahead.lower_push, centring + ahead.x * ahead.upper_push);
            if (!move.x.allFinite()) break;
            advance(move, std::min(1.0, 0.995 * longest_share(move)));
        }
        measure_residuals();
        const double allowed = 10 * relative_error * x_.head(variables_).abs().maxCoeff() + thinnest_band;
        if (!(miss_.lpNorm<Eigen::Infinity>() <= allowed)) return std::nullopt;
        const Vector multipliers = model_.scale * multipliers_;
        return Solution{Point(x_.data(), x_.data() + variables_), Point(multipliers.begin(), multipliers.end())};
    }

private:
    struct Move {
        Array x;
        Array lower_push;
        Array upper_push;
        Vector multipliers;
    };

    void measure_residuals() {
        Vector unknowns(x_.size());
        unknowns << x_.head(variables_).matrix(), multipliers_;
        const Vector products = model_.normals.selfadjointView<Eigen::Lower>() * unknowns;
        slope_ = products + model_.terms * model_.signs.cwiseProduct(model_.terms.transpose() * unknowns);
        slope_.head(variables_) += gradient_.array() + model_.base * x_.head(variables_);
        slope_.tail(bands_) = -multipliers_;
        miss_ = products.tail(bands_).array() - x_.tail(bands_) - softness_ * multipliers_.array();
    }

    bool factorise() {
        const Array stiffness = lower_push_ / below_ + upper_push_ / above_;
        give_ = (open_.tail(bands_) > 0).select(stiffness.tail(bands_).inverse(), 0);
        system_.diagonal().head(variables_) = stiffness.head(variables_) + std::max(model_.base, regularisation);
        system_.diagonal().tail(bands_) = -(give_ + softness_ + regularisation);
        factor_.factorize(system_);
        if (factor_.info() != Eigen::Success) return false;
        if (model_.signs.size() == 0) return true;
        solved_terms_ = factor_.solve(model_.terms);
        Eigen::MatrixXd coupling = model_.terms.transpose() * solved_terms_;
        coupling.diagonal() += model_.signs;
        coupling_.compute(coupling);
        return true;
    }

    // Toward the point where each distance from a bound, times its push, has these values.
    Move newton(const Array& lower_target, const Array& upper_target) const {
        const Array pull = open_ * (lower_target / below_ - upper_target / above_) - slope_;
        Vector right = pull;
        right.tail(bands_) = give_ * pull.tail(bands_) - miss_.array();
        Vector change = factor_.solve(right);
        if (model_.signs.size() > 0) change -= solved_terms_ * coupling_.solve(model_.terms.transpose() * change);
        Move move{change, {}, {}, change.tail(bands_)};
        move.x.tail(bands_) = give_ * (pull.tail(bands_) + move.multipliers.array());
        move.x *= open_;
        move.lower_push = open_ * ((lower_target - lower_push_ * move.x) / below_ - lower_push_);
        move.upper_push = open_ * ((upper_target + upper_push_ * move.x) / above_ - upper_push_);
        return move;
    }

    // Of the move, that keeps all distances and pushes above 0; at most a little more than 1.
    double longest_share(const Move& move) const {
        double share = 1.01;
        const auto limit = [&](double value, double change) {
            if (value + share * change < 0) share = -value / change;
        };
        for (Index i = 0; i < x_.size(); ++i) {
            limit(below_[i], move.x[i]);
            limit(above_[i], -move.x[i]);
            limit(lower_push_[i], move.lower_push[i]);
            limit(upper_push_[i], move.upper_push[i]);
        }
        return share;
    }

    double mean_gap(double share, const Move& move) const {
        if (share == 0) return (below_ * lower_push_ + above_ * upper_push_).mean() / 2;
        share = std::min(share, 1.0);
        return ((below_ + share * move.x) * (lower_push_ + share * move.lower_push) +
                (above_ - share * move.x) * (upper_push_ + share * move.upper_push))
                   .mean() /
               2;
    }

    void advance(const Move& move, double share) {
        x_ += share * move.x;
        below_ += share * move.x;
        above_ -= share * move.x;
        lower_push_ += share * move.lower_push;
        upper_push_ += share * move.upper_push;
        multipliers_ += share * move.multipliers;
    }

    const Model& model_;
    Index variables_;
    Index bands_;
    Vector gradient_;
    Array softness_;
    Array lower_, upper_;
    Array open_; // 0 for an equality's product, which is fixed; else 1
    Array x_;
    Array below_, above_;           // the distances from the bounds, which x_ is too coarse to give
    Array lower_push_, upper_push_; // the bounds' multipliers
    Vector multipliers_;

    Array slope_; // of the Lagrangian, without the bounds
    Vector miss_;
    Array give_; // how far each product moves for a unit of its multiplier
    Sparse system_;
    Eigen::SimplicialLDLT<Sparse> factor_;
    Eigen::MatrixXd solved_terms_;
    Eigen::PartialPivLU<Eigen::MatrixXd> coupling_;
};

class InteriorSolver : public QuadraticSolver {
public:
    InteriorSolver(const Curvature& curvature, const std::vector<Normal>& normals)
        : curvature_(curvature), normals_(normals) {}

    std::optional<Solution> solve(Quadratic program) override {
        const Model model = model_for(program);
        if (auto solution = Barrier(model, program).run()) return solution;
        // A band's margin is the first thing to give up.
        bool relaxed = false;
        for (Band& band : program.bands) relaxed = std::exchange(band.margin, 0) > thinnest_band || relaxed;
        return relaxed ? Barrier(model, program).run() : std::nullopt;
    }

private:
    Model model_for(const Quadratic& program) const {
        const auto variables = static_cast<Index>(program.gradient.size());
        const Index size = variables + static_cast<Index>(normals_.size());
        const auto columns = static_cast<Index>(2 * curvature_.terms().size());
        const double scale = curvature_.base() + 1e-3 * longest(program.gradient);
        Model model{scale, curvature_.base() / scale, Eigen::MatrixXd::Zero(size, columns), Vector(columns),
                    Sparse(size, size)};
        Index column = 0;
        for (const auto& [gain, loss] : curvature_.terms()) {
            for (const Point* term : {&gain, &loss}) {
                model.terms.col(column).head(variables) = as_vector(*term) / std::sqrt(scale);
                model.signs[column++] = term == &gain ? 1 : -1;
            }
        }
        std::vector<Eigen::Triplet<double, Index>> entries;
        for (Index i = 0; i < size; ++i) entries.emplace_back(i, i, 0);
        Index row = variables;
        for (const Normal& normal : normals_) {
            for (std::size_t i = 0; i < normal.axes.size(); ++i)
                entries.emplace_back(row, static_cast<Index>(normal.axes[i]), normal.slopes[i]);
            ++row;
        }
        model.normals.setFromTriplets(entries.begin(), entries.end());
        return model;
    }

    const Curvature& curvature_;
    const std::vector<Normal>& normals_;
};

} // namespace

std::unique_ptr<QuadraticSolver> make_interior_solver(const Curvature& curvature, const std::vector<Normal>& normals) {
    return std::make_unique<InteriorSolver>(curvature, normals);
}

} // namespace eagleopt::local
