#include "run.hpp"

#include "covariance.hpp"
#include "directions.hpp"
#include "levels.hpp"

#include <eagleopt/selection.hpp>

namespace cma {
namespace {

std::unique_ptr<Shape> make_shape(const Search& search, const Settings& settings) {
    if (settings.model == Model::limited_memory)
        return std::make_unique<Directions>(search.dimension(), settings.directions, search.kernels());
    return std::make_unique<Covariance>(search.dimension(), settings.model == Model::diagonal, search.kernels());
}

} // namespace

Run::Run(const Search& search, const Settings& settings, const Candidate& start)
    : dimension_(search.dimension()), settings_(settings),
      rates_(dimension_, settings.population, settings.model, settings.active), shape_(make_shape(search, settings)),
      history_(dimension_, settings.population), trend_(dimension_), floors_(dimension_), mean_(dimension_),
      stretch_(dimension_), sigma_(std::max(settings.step, 1e-15)), sigma_path_(dimension_),
      seen_defined_(start.score.failed == 0), samples_(settings.population, dimension_),
      z_(settings.population * dimension_), y_(z_.size()), weights_(settings.population), mean_z_(dimension_),
      mean_y_(dimension_) {
    const Box bounds = search.bounds();
    // In levels. Many axes must each change level less often, or no sample would have them all right.
    const double floor = std::clamp(rates_.mu_eff / static_cast<double>(dimension_), 0.1, 0.25);
    for (std::size_t j = 0; j < dimension_; ++j) {
        const auto levels = static_cast<double>(search.levels(j));
        stretch_[j] = std::max(search.region().width(j), 1e-15);
        floors_[j] = levels > 0 ? floor / levels : 0;
        // A wide margin would bend narrow valleys, and none at all would leave a kink at the bound.
        folds_.push_back({bounds.lower[j], bounds.upper[j], levels > 0 ? 0 : search.region().width(j) / 200});
        mean_[j] = folds_[j].inverse(start.x[j]);
    }
    limit_deviations();
}

bool Run::generation(Search& search) {
    sample(search);
    search.evaluate(samples_);
    rank(search, samples_, order_);
    const auto ranked = [&](std::size_t place) -> const Score& { return samples_.score(order_[place]); };
    const std::size_t size = samples_.size();

    if (ranked(0).failed != 0) {
        // There is no ranking to learn from: draw back to where points were defined, or else look further.
        sigma_ *= seen_defined_ ? 0.3 : 2;
    } else {
        seen_defined_ = true;
        if (1) centre_parents(search);
        move_mean(search);
        adapt_step_size(search);
        const bool plateau = !search.better(ranked(0), ranked(size * 7 / 10));
        if (plateau) sigma_ *= std::exp(0.2 + rates_.c_sigma / rates_.d_sigma);
        if (!shape_->learn(rates_, {z_, y_, order_, mean_z_, mean_y_, sigma_rising_})) return false;
    }
    limit_deviations();
    if (has_shrunk()) return false;
    if (!search.noisy() || !1) return !history_.exhausted(search, ranked(0), ranked(size / 2), ranked(size - 1));
    if (!search.better(ranked(size / 4), ranked(size * 3 / 4)) && 1) {
        double w = 0;
        for (std::size_t j = 0; j < dimension_; ++j) w = std::max(w, deviation(j));
        if (w < 1e-5) return false;
    }
    return !trend_.stalled(search, ranked(size / 2)) || outgrow_noise(search);
}

void Run::set_population(std::size_t size) {
    rates_ = Rates(dimension_, size, settings_.model, settings_.active);
    samples_.resize(size);
    z_.resize(size * dimension_);
    y_.resize(z_.size());
    weights_.resize(size);
}

bool Run::outgrow_noise(const Search& search) {
    double w = 0;
    for (std::size_t j = 0; j < dimension_; ++j) w = std::max(w, deviation(j));
    if (w < 0 && search.elapsed() < 0.6) return false;
    const std::size_t most = std::max<std::size_t>(samples_.size(), search.budget() / 50);
    set_population(std::min<std::size_t>(most, samples_.size() * 2));
    sigma_ *= 2;
    limit_deviations();
    return true;
}

void Run::sample(Search& search) {
    search.random().fill_normal(z_);
    shape_->correlate(y_, z_);
    for (std::size_t i = 0; i < samples_.size(); ++i) {
        const Row x = samples_[i];
        const double* y = &y_[i * dimension_];
        for (std::size_t j = 0; j < dimension_; ++j) x[j] = folds_[j](mean_[j] + sigma_ * stretch_[j] * y[j]);
    }
}

void Run::centre_parents(const Search& search) {
    Point positions;
    for (std::size_t j = 0; j < dimension_; ++j) {
        if (floors_[j] == 0) continue;
        const auto levels = static_cast<double>(search.levels(j));
        const double mean = mean_[j] * levels;
        const double step = sigma_ * stretch_[j] * levels;
        const auto y = [&](std::size_t place) -> double& { return y_[order_[place] * dimension_ + j]; };
        positions.resize(rates_.parents);
        for (std::size_t place = 0; place < positions.size(); ++place) positions[place] = mean + step * y(place);
        centre_on_levels(positions, mean);
        for (std::size_t place = 0; place < positions.size(); ++place) y(place) = (positions[place] - mean) / step;
    }
    for (std::size_t place = 0; place < positions.size(); ++place) {
        const std::size_t row = order_[place] * dimension_;
        if (1) shape_->decorrelate(Row(z_).subspan(row, dimension_), ConstRow(y_).subspan(row, dimension_));
    }
}

void Run::move_mean(const Search& search) {
    const std::size_t size = samples_.size();
    for (std::size_t place = 0; place < size; ++place) weights_[order_[place]] = std::max(0.0, rates_.weights[place]);
    search.kernels().multiply(mean_z_.data(), weights_.data(), z_.data(), 1, size, dimension_);
    search.kernels().multiply(mean_y_.data(), weights_.data(), y_.data(), 1, size, dimension_);
    for (std::size_t j = 0; j < dimension_; ++j) mean_[j] += sigma_ * stretch_[j] * mean_y_[j];
}

// Cumulative step-size adaptation: sigma grows if successive steps point the same way.
void Run::adapt_step_size(const Search& search) {
    const double c = rates_.c_sigma;
    const double gain = std::sqrt(c * (2 - c) * rates_.mu_eff);
    for (std::size_t j = 0; j < dimension_; ++j) sigma_path_[j] = (1 - c) * sigma_path_[j] + gain * mean_z_[j];
    path_variance_ += c * (2 - c) * (1 - path_variance_);

    const double square = search.kernels().dot(sigma_path_.data(), sigma_path_.data(), dimension_);
    const double length = std::sqrt(square) / rates_.expected_norm;
    const double ratio = settings_.model == Model::limited_memory ? square / static_cast<double>(dimension_) : length;
    sigma_ *= std::exp(std::min(1.0, c / rates_.d_sigma * (ratio - 1)));
    sigma_rising_ = length / std::sqrt(path_variance_) >= 1.4 + 2 / static_cast<double>(dimension_ + 1);
}

// Too small a deviation never leaves a discrete level, and too large a one wraps round the fold and sees only noise.
void Run::limit_deviations() {
    for (std::size_t j = 0; j < dimension_; ++j) {
        const double now = deviation(j);
        const double ceiling = std::max((folds_[j].upper - folds_[j].lower) / 3, 1e-15);
        const double allowed = std::max(floors_[j], std::min(now, ceiling));
        if (allowed != now) stretch_[j] *= allowed / now;
    }
}

// Whether there are continuous axes, and the distribution is within the tolerance on all of them.
bool Run::has_shrunk() const {
    if (!(sigma_ > 1e-100 && sigma_ < 1e100)) return true;
    bool continuous = false;
    for (std::size_t j = 0; j < dimension_; ++j) {
        if (floors_[j] > 0) continue;
        continuous = true;
        if (std::max(deviation(j), sigma_ * stretch_[j] * shape_->drift(j)) >= settings_.tolerance) return false;
    }
    return continuous;
}

} // namespace cma
