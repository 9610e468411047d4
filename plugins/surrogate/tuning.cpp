// Chooses a process's hyperparameters: the most probable ones, under wide priors.
#include "process.hpp"

namespace eagleopt::surrogate {
namespace {

constexpr int cold_steps = 24;
constexpr int warm_steps = 10;
// The likelihood has several peaks, such as "all is noise", so one tuning in this many also starts afresh.
constexpr std::size_t fresh_start_period = 5;

} // namespace

// Variances are shares of that of the warped values.
Process::Prior Process::prior(std::size_t index) const {
    switch (index) {
    case matern: return {-1, 3, -28, 12};
    case linear: return {-1, 3, -12, 10};
    case quadratic: return {-2, 3, -28, 8};
    case flat_noise: return noisy_ ? Prior{-4, 3, -28, 1} : Prior{-14, 6, -32, 0};
    // Noise that grows with a value's distance from the first. Much more of it could explain any values at all.
    case rising_noise: return noisy_ ? Prior{-6, 3, -32, -2.5} : Prior{-12, 6, -32, -3};
    case power: return {1, 0.6, -1, 2.5};
    case shift: return {-1, 1.5, -5, 4};
    default: break;
    }
    const double usual = std::log(2 * extents_[index - lengths]);
    return {usual, 1, usual - 5, usual + 5};
}

Point Process::prior_means() const {
    Point means(lengths + domain_->dimension());
    for (std::size_t p = 0; p < means.size(); ++p) means[p] = prior(p).mean;
    return means;
}

void Process::tune() {
    untuned_ = 0;
    const double warm = settings_.empty() ? HUGE_VAL : descend(settings_, warm_steps);
    if (tunings_++ % fresh_start_period != 0) return;
    Point fresh = prior_means();
    if (descend(fresh, cold_steps) < warm || settings_.empty()) settings_ = fresh;
}

// Resilient propagation (Igel and Hüsken's iRprop-), which needs no line search and no scaling. Leaves the best
// settings that it met, and returns minus their log probability.
double Process::descend(Point& settings, int steps) {
    const std::size_t size = settings.size();
    Point trial = settings;
    Point gradient(size);
    Point previous(size);
    Point strides(size);
    for (std::size_t p = 0; p < size; ++p) strides[p] = prior(p).deviation * (steps == cold_steps ? 0.25 : 0.1);
    double lowest = HUGE_VAL;
    for (int step = 0;; ++step) {
        double cost = 0;
        for (std::size_t p = 0; p < size; ++p) {
            const Prior known = prior(p);
            trial[p] = std::clamp(trial[p], known.least, known.most);
            const double surprise = (trial[p] - known.mean) / known.deviation;
            cost += surprise * surprise / 2;
            gradient[p] = surprise / known.deviation;
        }
        cost += factorize(trial);
        if (cost < lowest) {
            lowest = cost;
            settings = trial;
        }
        if (step == steps) return lowest;
        differentiate(trial, gradient);
        for (std::size_t p = 0; p < size; ++p) {
            const double agreement = gradient[p] * previous[p];
            if (agreement != 0) strides[p] = std::min(strides[p] * (agreement > 0 ? 1.3 : 0.5), prior(p).deviation);
            previous[p] = agreement < 0 ? 0 : gradient[p];
            if (previous[p] != 0) trial[p] -= std::copysign(strides[p], previous[p]);
        }
    }
}

// Adds the gradient of what `factorize` has just returned.
void Process::differentiate(const Point& settings, Point& gradient) {
    const std::size_t n = count_;
    const eo_kernels& kernels = domain_->kernels();
    const double rising = std::exp(settings[rising_noise]);
    Point by_value = weights_;
    Point by_column(domain_->columns());
    double* pulls = covariances_.data();
    kernels.multiply(matrix_.data(), transposed_.data(), inverse_.data(), n, n, n);
    for (std::size_t i = 0; i < n; ++i) {
        // The derivative by each covariance in the lower triangle.
        for (std::size_t j = 0; j <= i; ++j) pulls[j] = matrix_[i * n + j] - weights_[i] * weights_[j];
        pulls[i] /= 2;
        for (std::size_t j = 0; j <= i; ++j) trends_[j] = 1 + products_[i * n + j];
        gradient[matern] += kernels.dot(pulls, &shapes_[i * n], i + 1);
        gradient[linear] += linear_ * kernels.dot(pulls, trends_.data(), i + 1);
        for (std::size_t j = 0; j <= i; ++j) trends_[j] *= trends_[j];
        gradient[quadratic] += quadratic_ * kernels.dot(pulls, trends_.data(), i + 1);
        const double height = warped_[i] - warped_[0];
        gradient[flat_noise] += pulls[i] * std::exp(settings[flat_noise]);
        gradient[rising_noise] += pulls[i] * rising * height * height;
        by_value[i] += 2 * pulls[i] * rising * height;
        by_value[0] -= 2 * pulls[i] * rising * height;
        for (std::size_t j = 0; j < i; ++j) pulls[j] *= slopes_[i * n + j];
        for (std::size_t c = 0; c < by_column.size(); ++c) {
            const double* row = &offsets_[c * n];
            const double own = row[i];
            for (std::size_t j = 0; j < i; ++j) radii_[j] = (row[j] - own) * (row[j] - own);
            by_column[c] += kernels.dot(pulls, radii_.data(), i);
        }
    }
    for (std::size_t c = 0; c < by_column.size(); ++c)
        gradient[lengths + domain_->axis_of(c)] += near_scales_[c] * by_column[c];

    constexpr double nudge = 1e-5;
    const auto cost = [&](double power_nudge, double shift_nudge) {
        const double log_slopes =
            Warp(warp_).shape(settings[power] + power_nudge, std::exp(settings[shift] + shift_nudge), values_, pulls_);
        return kernels.dot(by_value.data(), pulls_.data(), n) - log_slopes;
    };
    const double here = cost(0, 0);
    gradient[power] += (cost(nudge, 0) - here) / nudge;
    gradient[shift] += (cost(0, nudge) - here) / nudge;
}

} // namespace eagleopt::surrogate
