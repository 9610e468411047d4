// Making new points from old ones.
#pragma once

#include <eagleopt/search.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace eagleopt {

// out = base + weight (a - b). `out` may be one of the others.
inline void add_difference(const Search& search, Row out, ConstRow base, double weight, ConstRow a, ConstRow b) {
    search.kernels().add_difference(out.data(), base.data(), weight, a.data(), b.data(), out.size());
}

// `trial` keeps one random value, and each other with probability `rate`. The rest come from `parent`.
inline void binomial_crossover(Search& search, Row trial, ConstRow parent, double rate) {
    const std::size_t forced = search.random().index(trial.size());
    const double kept = trial[forced];
    search.kernels().crossover(search.random().bits(), rate, trial.data(), parent.data(), trial.size());
    trial[forced] = kept;
}

// `trial` keeps one run of values, which starts anywhere, wraps round, and goes on with probability `rate` each time.
inline void exponential_crossover(Search& search, Row trial, ConstRow parent, double rate) {
    const std::size_t size = trial.size();
    const std::size_t start = search.random().index(size);
    std::size_t length = 1;
    while (length < size && search.random().chance(rate)) ++length;
    for (std::size_t k = start + length; k < start + size; ++k) {
        const std::size_t j = k < size ? k : k - size;
        trial[j] = parent[j];
    }
}

// The point base + weight (a - b), not yet worked out.
struct Donor {
    ConstRow base;
    double weight;
    ConstRow a;
    ConstRow b;
};

// The trials of a generation of differential evolution. Each is add_difference, binomial_crossover and pull_inside, but
// making them together is faster.
class BinomialTrials {
public:
    // `trial` may be the donor's base. The rows must stay as they are until `make`.
    void plan(Random& random, Row trial, ConstRow parent, const Donor& donor, double rate) {
        const std::size_t forced = random.index(trial.size());
        if (count_ == planned_.size()) planned_.emplace_back();
        planned_[count_++] = {trial.data(),   parent.data(),  donor.base.data(),
                              donor.a.data(), donor.b.data(), donor.weight,
                              rate,           forced,         random.bits()};
    }

    void make(const Search& search) {
        const Box box = search.bounds();
        search.kernels().binomial_trials(planned_.data(), std::exchange(count_, 0), box.lower.data(), box.upper.data(),
                                         search.dimension());
    }

private:
    std::vector<eo_trial> planned_;
    std::size_t count_ = 0;
};

namespace detail {

inline void step_from(const Search& search, Row steps, ConstRow origin, double scale) {
    const Box region = search.region();
    for (std::size_t j = 0; j < steps.size(); ++j) steps[j] = origin[j] + scale * region.width(j) * steps[j];
}

} // namespace detail

// out = origin + a normal step on each axis, of deviation `scale` times the region's width. `out` must not be `origin`.
inline void gaussian_step(Search& search, Row out, ConstRow origin, double scale) {
    search.random().fill_normal(out);
    detail::step_from(search, out, origin, scale);
}

// The same with Lévy steps of index `beta`.
inline void levy_flight(Search& search, Row out, ConstRow origin, double scale, double beta) {
    search.random().fill_levy(out, beta);
    detail::step_from(search, out, origin, scale);
}

// Adds to each value a uniform step of up to `scale` times the region's width, either way.
inline void jitter(Search& search, Row x, double scale) {
    const Box region = search.region();
    for (std::size_t j = 0; j < x.size(); ++j) x[j] += scale * region.width(j) * search.random().uniform(-1, 1);
}

} // namespace eagleopt
