// One run of CMA-ES or LM-MA-ES, from a first mean to a termination criterion. Symbols are those of Hansen's tutorial.
#pragma once

#include "fold.hpp"
#include "history.hpp"
#include "shape.hpp"
#include "trend.hpp"

#include <memory>

namespace cma {

struct Settings {
    std::size_t population;
    double step; // as a share of the region's width
    double tolerance;
    Model model;
    bool active;            // of a covariance
    std::size_t directions; // of a limited memory
};

// A sample is fold(mean + sigma stretch y), where the shape makes y from a standard normal z.
class Run {
public:
    Run(const Search& search, const Settings& settings, const Candidate& start);

    // Samples, evaluates and adapts. False once the run is over.
    bool generation(Search& search);

private:
    void set_population(std::size_t size);
    bool outgrow_noise(const Search& search);
    void sample(Search& search);
    void centre_parents(const Search& search);
    void move_mean(const Search& search);
    void adapt_step_size(const Search& search);
    void limit_deviations();
    bool has_shrunk() const;

    double deviation(std::size_t axis) const { return sigma_ * stretch_[axis] * std::sqrt(shape_->variance(axis)); }

    std::size_t dimension_;
    Settings settings_;
    Rates rates_;
    std::unique_ptr<Shape> shape_;
    History history_;
    Trend trend_;
    std::vector<Fold> folds_;
    Point floors_; // the least deviation of each axis; 0 if it is continuous

    Point mean_;
    Point stretch_;
    double sigma_;
    Point sigma_path_;
    double path_variance_ = 0; // of each entry of sigma_path_ under random selection; tends to 1
    bool sigma_rising_ = false;
    bool seen_defined_;

    Population samples_;
    std::vector<double> z_;
    std::vector<double> y_;
    std::vector<std::size_t> order_;
    std::vector<double> weights_; // by row of y_
    Point mean_z_;
    Point mean_y_;
};

} // namespace cma
