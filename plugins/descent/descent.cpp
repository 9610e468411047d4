// The family's exports, and Powell's two derivative-free methods, which run a whole search in one step.
#include "l_bfgs.hpp"
#include "mixed_sqp.hpp"
#include "optimizer.hpp"
#include "sqp.hpp"

namespace eagleopt::local {
namespace {

// Gives a model-based method finite values of moderate size. Anything else can send NLopt into an endless loop.
class Tamer {
public:
    explicit Tamer(double first)
        : unit_(std::abs(first) > 1e-290 ? std::abs(first) : 1), highest_(first / unit_), lowest_(highest_) {}

    // A failed point looks somewhat worse than any seen.
    double operator()(double value, bool failed) {
        if (failed || !std::isfinite(value)) return highest_ + (highest_ > lowest_ ? highest_ - lowest_ : 1);
        value = std::clamp(value / unit_, -1e20, 1e20);
        highest_ = std::max(highest_, value);
        lowest_ = std::min(lowest_, value);
        return value;
    }

private:
    double unit_;
    double highest_;
    double lowest_;
};

// COBYLA models each constraint. BOBYQA knows none, and minimises the host's merit.
template <nlopt_algorithm method> class TrustRegion {
public:
    TrustRegion(const Parameters& parameters, Search& search)
        : problem_(search), first_radius_(parameters.real("step")), tolerance_(parameters.real("tolerance")) {}

    Progress step(Search& search) {
        if (!problem_.solvable()) return Progress::converged;
        // The variables are measured in region widths, so that one radius suits them all.
        const Point& units = problem_.widths();
        Sample sample = problem_.start();
        Point lower, upper, start;
        for (std::size_t j = 0; j < units.size(); ++j) {
            lower.push_back(problem_.bounds().lower[j] / units[j]);
            upper.push_back(problem_.bounds().upper[j] / units[j]);
            start.push_back(sample.x[j] / units[j]);
        }
        const std::size_t constraint_count = constrained ? problem_.constraint_count() : 0;
        const auto value = [&](std::size_t k) { return constrained ? sample.values[k] : search.merit(sample.score); };
        std::vector<Tamer> tamers;
        for (std::size_t k = 0; k <= constraint_count; ++k) tamers.emplace_back(value(k));

        const double last_radius = tolerance_ / *std::max_element(units.begin(), units.end());
        Optimizer optimizer(method, lower, upper, constraint_count);
        optimizer.set_radii(std::max(first_radius_, 1e-12), std::min(last_radius, std::max(first_radius_, 1e-12)));
        std::size_t idle = 0;
        Sample best = sample;
        optimizer.minimize(start, [&](ConstRow z, Reply& reply) {
            Point x(z.begin(), z.end());
            for (std::size_t j = 0; j < x.size(); ++j) x[j] *= units[j];
            sample = problem_.evaluate(std::move(x));
            if (!constrained) sample = problem_.evaluated(sample);
            reply.objective = tamers[0](value(0), constrained ? !sample.has_values() : sample.failed());
            for (std::size_t k = 1; k <= constraint_count; ++k) {
                reply.constraints[k - 1] = tamers[k](value(k), sample.failed()) + margin;
            }
            // Either method can cycle for ever once rounding dominates.
            const bool improved = search.better(sample.score, best.score);
            if (improved) best = sample;
            idle = improved ? 0 : idle + 1;
            return idle < 500 * (z.size() + 1);
        });
        return Progress::converged;
    }

private:
    static constexpr bool constrained = method == NLOPT_LN_COBYLA;
    // COBYLA approaches a constraint from outside, so it aims this far inside.
    static constexpr double margin = 1e-11;

    Subproblem problem_;
    double first_radius_;
    double tolerance_;
};

} // namespace
} // namespace eagleopt::local

EAGLEOPT_PLUGIN(eagleopt::algorithm<eagleopt::local::LBfgs>("l-bfgs"), eagleopt::algorithm<eagleopt::local::Sqp>("sqp"),
                eagleopt::algorithm<eagleopt::local::MixedSqp>("mixed-sqp"),
                eagleopt::algorithm<eagleopt::local::TrustRegion<NLOPT_LN_BOBYQA>>("bobyqa"),
                eagleopt::algorithm<eagleopt::local::TrustRegion<NLOPT_LN_COBYLA>>("cobyla"))
