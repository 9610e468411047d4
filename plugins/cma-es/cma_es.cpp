// CMA-ES, LM-MA-ES and their restart schemes, IPOP (Auger and Hansen, 2005) and BIPOP (Hansen, 2009).
#include "run.hpp"

#include <eagleopt/algorithm.hpp>
#include <eagleopt/sampling.hpp>

namespace {

using namespace eagleopt;

constexpr std::size_t largest_automatic_matrix = 200;
constexpr std::size_t largest_matrix = 2000;

cma::Model model_named(std::string_view covariance, std::size_t dimension) {
    if (covariance == "full" && dimension > largest_matrix) {
        throw std::invalid_argument("a full covariance takes at most " + std::to_string(largest_matrix) +
                                    " variables, but there are " + std::to_string(dimension) +
                                    "; use covariance: diagonal");
    }
    const bool diagonal = covariance == "auto" ? dimension > largest_automatic_matrix : covariance == "diagonal";
    return diagonal ? cma::Model::diagonal : cma::Model::full;
}

// Growth ends at a factor of 512, at 4 million values, or where the budget would last under 50 generations.
std::size_t grown(const Search& search, std::size_t population, double factor) {
    const auto wanted = static_cast<std::size_t>(static_cast<double>(population) * std::min(factor, 512.0));
    const auto affordable = std::min<std::size_t>(search.budget() / 50, 4'000'000 / search.dimension());
    return std::max(population, std::min(wanted, affordable));
}

cma::Settings first_settings(const Parameters& parameters, const Search& search, bool limited_memory) {
    const auto usual = 4 + static_cast<std::size_t>(3 * std::log(static_cast<double>(search.dimension())));
    const double growth = std::pow(parameters.real("growth"), static_cast<double>(search.restarts()));
    const cma::Model model =
        limited_memory ? cma::Model::limited_memory : model_named(parameters.text("covariance"), search.dimension());
    return {.population = grown(search, parameters.count_or("population", usual), growth),
            .step = parameters.real("step"),
            .tolerance = parameters.real("tolerance"),
            .model = model,
            .active = !limited_memory && parameters.boolean("active"),
            .directions = limited_memory ? parameters.count_or("directions", usual) : 0};
}

Candidate unscored_draw(Search& search) {
    Candidate draw{Point(search.dimension())};
    sample_region(search, draw.x);
    return draw;
}

template <bool LimitedMemory> class Strategy {
public:
    Strategy(const Parameters& parameters, Search& search)
        : restarts_(parameters.text("restarts")), first_(first_settings(parameters, search, LimitedMemory)),
          run_(search, first_, search.starts().empty() ? unscored_draw(search) : search.starts().candidate(0)) {}

    Progress step(Search& search) {
        const std::uint64_t before = search.spent();
        const bool going = run_.generation(search);
        (in_small_run_ ? spent_small_ : spent_large_) += search.spent() - before;
        if (going) return Progress::searching;
        if (restarts_ == "none") return Progress::converged;
        const cma::Settings settings = next_settings(search);
        run_ = cma::Run(search, settings, unscored_draw(search));
        return Progress::searching;
    }

private:
    // IPOP doubles the population. BIPOP spends as much again on runs with smaller populations and shorter steps.
    cma::Settings next_settings(Search& search) {
        cma::Settings settings = first_;
        in_small_run_ = restarts_ == "bipop" && large_factor_ > 1 && spent_small_ < spent_large_;
        if (in_small_run_) {
            const double u = search.random().uniform();
            settings.population = grown(search, first_.population, std::pow(large_factor_ / 2, u * u));
            settings.step *= std::pow(0.01, search.random().uniform());
        } else {
            large_factor_ = std::min(2 * large_factor_, 512.0);
            settings.population = grown(search, first_.population, large_factor_);
        }
        return settings;
    }

    std::string restarts_;
    cma::Settings first_;
    cma::Run run_;
    double large_factor_ = 1;
    bool in_small_run_ = false;
    std::uint64_t spent_large_ = 0;
    std::uint64_t spent_small_ = 0;
};

} // namespace

EAGLEOPT_PLUGIN(eagleopt::algorithm<Strategy<false>>("cma-es"), eagleopt::algorithm<Strategy<true>>("lm-ma-es"))
