// L-SRTDE (Stanovov and Semenkin, 2024).
#include <eagleopt/algorithm.hpp>
#include <eagleopt/sampling.hpp>
#include <eagleopt/selection.hpp>
#include <eagleopt/variation.hpp>

namespace {

using namespace eagleopt;

constexpr std::size_t last_population = 4;
constexpr double most_values = 4e6; // in a population

// A small population collapses early, so the published size is kept for as long as it gets this many generations.
constexpr double least_generations = 20;

std::size_t usual_population(const Search& search) {
    const auto n = static_cast<double>(search.dimension());
    const double affordable = std::min(static_cast<double>(search.budget()) / least_generations, most_values / n);
    return static_cast<std::size_t>(std::lround(std::max(10.0, std::min(20 * n, affordable))));
}

// The values of Cr that gave better trials.
class RateMemory {
public:
    explicit RateMemory(std::size_t size) : cells_(size, 1) {}

    double draw(Random& random) const {
        const double cell = cells_[random.index(cells_.size())];
        return std::clamp(cell + 0.05 * random.normal(), 0.0, 1.0);
    }

    // A gain with no size, such as that over a failed point, teaches nothing.
    void record(double rate, double gain) {
        if (!std::isfinite(gain)) return;
        any_ = true;
        sum_ += std::abs(gain) * rate;
        squares_ += std::abs(gain) * rate * rate;
    }

    // Moves the next cell halfway to the weighted Lehmer mean of the generation's successes.
    void learn() {
        if (!any_) return;
        cells_[next_] = (cells_[next_] + (sum_ > 0 && std::isfinite(sum_) ? squares_ / sum_ : 1)) / 2;
        next_ = (next_ + 1) % cells_.size();
        any_ = false;
        sum_ = squares_ = 0;
    }

private:
    std::vector<double> cells_;
    std::size_t next_ = 0;
    bool any_ = false;
    double sum_ = 0;
    double squares_ = 0;
};

class LSrtde {
public:
    LSrtde(const Parameters& parameters, Search& search)
        : tolerance_(parameters.real("tolerance")),
          first_population_(parameters.count_or("population", usual_population(search))),
          memory_(parameters.count("memory")),
          top_(best_members(search, initial_population(search, first_population_), first_population_)), newest_(top_),
          trials_(top_), spare_(top_), origins_(first_population_) {}

    Progress step(Search& search) {
        rank(search, newest_, order_);
        weigh_ranks();
        trials_.resize(newest_.size());
        const double mean_weight = 0.4 + 0.25 * std::tanh(5 * success_rate_);
        const double leading = 0.7 * std::exp(-7 * success_rate_) * static_cast<double>(top_.size());
        const std::size_t leaders = std::max<std::size_t>(2, static_cast<std::size_t>(leading));
        for (std::size_t i = 0; i < trials_.size(); ++i) origins_[i] = breed(search, trials_[i], mean_weight, leaders);
        search.evaluate(trials_);
        select(search);

        const auto lost = std::ceil(static_cast<double>(first_population_ - last_population) * search.elapsed());
        const std::size_t size = std::min(newest_.size(), first_population_ - static_cast<std::size_t>(lost));
        shrink_newest(search, size);
        renew_top(search, size);
        return has_converged(search, top_, tolerance_) ? Progress::converged : Progress::searching;
    }

private:
    struct Origin {
        Score parent;
        double rate; // the share of the values that came from the donor
    };

    void weigh_ranks() {
        const std::size_t size = newest_.size();
        if (rank_totals_.size() == size) return;
        rank_totals_.resize(size);
        double total = 0;
        for (std::size_t i = 0; i < size; ++i)
            rank_totals_[i] = total += std::exp(-3 * static_cast<double>(i) / static_cast<double>(size));
    }

    // r-new-to-ptop/n/t: donor = x + F (a leader - x) + F (a new point, picked by rank - a top point), for a new x.
    Origin breed(Search& search, Row trial, double mean_weight, std::size_t leaders) {
        Random& random = search.random();
        const std::size_t current = random.index(newest_.size());
        std::size_t leader = current;
        while (leader == current) leader = random.index(leaders);
        std::size_t a = leader;
        while (a == leader) a = order_[roulette(random, rank_totals_)];
        std::size_t b = leader;
        while (b == leader || b == a) b = random.index(top_.size());

        const ConstRow parent = newest_[current];
        const double weight = std::clamp(mean_weight + 0.02 * random.normal(), 0.0, 1.0);
        add_difference(search, trial, parent, weight, top_[leader], parent);
        add_difference(search, trial, trial, weight, newest_[a], top_[b]);
        binomial_crossover(search, trial, parent, memory_.draw(random));

        const Box bounds = search.bounds();
        double changed = 0;
        for (std::size_t j = 0; j < trial.size(); ++j) {
            changed += trial[j] != parent[j] ? 1 : 0;
            if (trial[j] < bounds.lower[j] || trial[j] > bounds.upper[j])
                trial[j] = random.uniform(bounds.lower[j], bounds.upper[j]);
        }
        return {newest_.score(current), changed / static_cast<double>(trial.size())};
    }

    // A trial that is no worse than its parent takes the place of the oldest new point.
    void select(const Search& search) {
        successes_.clear();
        for (std::size_t i = 0; i < trials_.size(); ++i) {
            if (search.better(origins_[i].parent, trials_.score(i))) continue;
            successes_.push_back(i);
            memory_.record(origins_[i].rate, search.merit(origins_[i].parent) - search.merit(trials_.score(i)));
            oldest_ %= newest_.size();
            newest_.set(oldest_++, trials_, i);
        }
        memory_.learn();
        success_rate_ = static_cast<double>(successes_.size()) / static_cast<double>(trials_.size());
    }

    // Drops the worst. The others keep their order, which is that of their age.
    void shrink_newest(const Search& search, std::size_t size) {
        if (size == newest_.size()) return;
        rank(search, newest_, order_);
        order_.resize(size);
        std::sort(order_.begin(), order_.end());
        for (std::size_t i = 0; i < size; ++i) {
            if (order_[i] != i) newest_.set(i, newest_, order_[i]);
        }
        newest_.resize(size);
    }

    // Merges the successes into the top points, which are in order.
    void renew_top(const Search& search, std::size_t size) {
        std::stable_sort(successes_.begin(), successes_.end(), [&](std::size_t a, std::size_t b) {
            return search.better(trials_.score(a), trials_.score(b));
        });
        spare_.resize(size);
        auto success = successes_.begin();
        for (std::size_t i = 0, kept = 0; i < size; ++i) {
            if (success != successes_.end() && !search.better(top_.score(kept), trials_.score(*success))) {
                spare_.set(i, trials_, *success++);
            } else {
                spare_.set(i, top_, kept++);
            }
        }
        std::swap(top_, spare_);
    }

    double tolerance_;
    std::size_t first_population_;
    RateMemory memory_;
    Population top_; // best first
    Population newest_;
    Population trials_;
    Population spare_;
    std::vector<Origin> origins_; // by trial
    double success_rate_ = 0.5;
    std::size_t oldest_ = 0;
    std::vector<std::size_t> order_;
    std::vector<std::size_t> successes_;
    std::vector<double> rank_totals_;
};

} // namespace

EAGLEOPT_ALGORITHM(LSrtde)
