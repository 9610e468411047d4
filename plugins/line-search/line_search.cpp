// Sweeps over the axes, and searches each one globally: a scan, then parabolic steps in its most promising dips.
#include "profile.hpp"
#include "suitability.hpp"

#include <eagleopt/algorithm.hpp>
#include <eagleopt/sampling.hpp>

#include <numeric>

namespace {

using namespace eagleopt;
using line_search::Profile;

constexpr std::size_t coarsest = 4;

// A sweep of scans may take a third of the budget.
std::size_t affordable_points(const Search& search) {
    return std::max<std::size_t>(coarsest, search.budget() / (3 * search.dimension()));
}

class LineSearch {
public:
    LineSearch(const Parameters& parameters, Search& search)
        : finest_(std::min(parameters.count("points"), affordable_points(search))),
          points_(std::min(coarsest, finest_)), patience_(parameters.count("patience")),
          current_(initial_candidate(search)), batch_(0, search.dimension()), order_(search.dimension()),
          merit_at_visit_(search.dimension()), merit_before_sweep_(merit(search)),
          choosy_(parameters.boolean("choosy")), declined_(choosy_ && !line_search::is_rugged_sum(search, current_)) {
        for (std::size_t j = 0; j < search.dimension(); ++j) {
            profiles_.emplace_back(search, j);
            current_.x[j] = profiles_[j].snap(current_.x[j]);
        }
        std::iota(order_.begin(), order_.end(), std::size_t{0});
    }

    // Visits the next axis on which there is something to try.
    Progress step(Search& search) {
        if (declined_) return Progress::converged;
        const std::uint64_t before = search.spent();
        while (search.spent() == before) {
            if (visited_ == 0) search.random().shuffle(order_);
            visit(search, order_[visited_]);
            if (++visited_ == order_.size() && !begin_next_sweep(search)) return Progress::converged;
        }
        return Progress::searching;
    }

private:
    double merit(const Search& search) const { return search.merit(current_.score); }
    static double rounding(double merit) { return std::isfinite(merit) ? 1e-14 * std::abs(merit) : 0; }

    void visit(Search& search, std::size_t axis) {
        const double origin = current_.x[axis];
        const double merit_before = merit(search);
        const Box region = search.region();
        const double spacing = region.width(axis) / static_cast<double>(points_);

        recall_profile(search, axis);
        scan(search, axis, region.lower[axis], region.upper[axis], points_);
        refine(search, axis, merit_before);
        if (points_ == finest_) {
            // Ripples finer than the scan hide better dips next to the best one.
            const double reach = 2 * spacing * std::pow(0.25, search.random().uniform());
            scan(search, axis, current_.x[axis] - reach, current_.x[axis] + reach, points_ / 6);
            refine(search, axis, merit_before);
        }
        merit_at_visit_[axis] = merit(search);
        const bool gained = merit_before - merit(search) > 100 * rounding(merit_before);
        jumped_ |= gained && profiles_[axis].has_ridge_between(origin, current_.x[axis]);
    }

    // Moves on other axes leave a separable function's profile as it was. One repeated sample shows whether they did.
    void recall_profile(Search& search, std::size_t axis) {
        Profile& profile = profiles_[axis];
        const double at = current_.x[axis];
        const double then = merit_at_visit_[axis];
        if (profile.samples().size() < 2 || profile.samples().size() > 8 * finest_) return profile.reset(at);
        if (then == merit(search)) return;

        const Profile::Sample old =
            profile.samples().front().at == at ? profile.samples().back() : profile.samples().front();
        place(axis, std::array{old.at});
        search.evaluate(batch_);
        const double rise = search.merit(batch_.score(0)) - merit(search);
        if (std::isfinite(old.rise) &&
            std::abs(rise - old.rise) <= 100 * rounding(std::abs(then) + std::abs(old.rise)) &&
            !search.better(batch_.score(0), current_.score)) {
            profile.drop_level_with(at, 1e3 * (rounding(then) - rounding(merit(search))));
        } else {
            profile.reset(at);
            absorb(search, axis);
        }
    }

    // An even grid with a random offset, as one batch, less the places that are known already.
    void scan(Search& search, std::size_t axis, double from, double to, std::size_t count) {
        if (count == 0) return;
        const Profile& profile = profiles_[axis];
        const auto levels = static_cast<double>(search.levels(axis));
        const double spacing = (to - from) / static_cast<double>(count);
        const bool every_level = levels > 0 && spacing * levels <= 1;
        const double stride = every_level ? 1 / levels : spacing;
        const double first = every_level ? profile.snap(from) : from + spacing * search.random().uniform();
        places_.clear();
        for (std::size_t k = 0; k < count + (every_level ? 1 : 0); ++k) {
            const double at = profile.snap(std::min(to, first + stride * static_cast<double>(k)));
            const bool known =
                profile.has_sample_within(at, 0.35 * spacing) || (!places_.empty() && at == places_.back());
            if (!known) places_.push_back(at);
        }
        try_places(search, axis, places_);
    }

    // Polishes to a millionth of this visit's gain, and leaves the rest to later sweeps.
    void refine(Search& search, std::size_t axis, double merit_before) {
        for (std::size_t left = 6 + points_ / 3; left > 0; --left) {
            const double gain = std::isfinite(merit_before) ? merit_before - merit(search) : 0;
            const std::optional<double> at = profiles_[axis].propose(std::max(1e-6 * gain, rounding(merit(search))));
            if (!at) return;
            try_places(search, axis, std::array{*at});
        }
    }

    void try_places(Search& search, std::size_t axis, ConstRow places) {
        place(axis, places);
        search.evaluate(batch_);
        absorb(search, axis);
    }

    void place(std::size_t axis, ConstRow places) {
        batch_.resize(places.size());
        for (std::size_t i = 0; i < places.size(); ++i) {
            batch_.set(i, current_.x, worst_score);
            batch_[i][axis] = places[i];
        }
    }

    // Moves to the best of the batch if that is better, and adds the batch to the profile.
    void absorb(const Search& search, std::size_t axis) {
        Profile& profile = profiles_[axis];
        for (std::size_t i = 0; i < batch_.size(); ++i) {
            if (!search.better(batch_.score(i), current_.score)) continue;
            profile.rebase(merit(search) - search.merit(batch_.score(i)));
            current_.x[axis] = batch_[i][axis];
            current_.score = batch_.score(i);
        }
        for (std::size_t i = 0; i < batch_.size(); ++i) {
            const Score& score = batch_.score(i);
            profile.add(
                {batch_[i][axis], score.failed != 0 ? worst_score.objective : search.merit(score) - merit(search)});
        }
    }

    // A sweep pays if it finds another dip, or if gains are falling fast, as they do close to a minimum. Steady small
    // gains mean a valley across the axes, which other methods follow far better.
    bool begin_next_sweep(const Search& search) {
        const double gain = merit_before_sweep_ - merit(search);
        const bool paid = jumped_ || (gain > 100 * rounding(merit(search)) && gain < last_gain_ / 5);
        if (points_ == finest_) idle_sweeps_ = paid ? 0 : idle_sweeps_ + 1;
        // In a sum, a dip that is still hidden can only lie between the samples of one axis.
        if (choosy_ && idle_sweeps_ > 0) finest_ = std::max(finest_, std::min(2 * finest_, affordable_points(search)));
        points_ = std::min(3 * points_, finest_);
        merit_before_sweep_ = merit(search);
        last_gain_ = gain;
        jumped_ = false;
        visited_ = 0;
        return idle_sweeps_ < patience_;
    }

    std::size_t finest_;
    std::size_t points_; // in this sweep's scans
    std::size_t patience_;
    Candidate current_;
    std::vector<Profile> profiles_;
    Population batch_;
    std::vector<double> places_;

    std::vector<std::size_t> order_;
    std::size_t visited_ = 0;
    std::vector<double> merit_at_visit_; // by axis
    double merit_before_sweep_;
    bool choosy_;
    bool declined_;
    double last_gain_ = 0;
    bool jumped_ = false;
    std::size_t idle_sweeps_ = 0;
};

} // namespace

EAGLEOPT_ALGORITHM(LineSearch)
