// Fitting and prediction. The choice of hyperparameters is in tuning.cpp.
#include "process.hpp"

#include "cholesky.hpp"

#include <numeric>
#include <stdexcept>

namespace eagleopt::surrogate {
namespace {

// The share of each variance that is added to it, so that duplicate and collinear points leave the matrix definite.
constexpr double least_jitter = 1e-14;
// An axis along which the points hardly differ counts as this share of the average one.
constexpr double least_extent = 0.2;
// From this many points on, tuning is most of the cost, and is done less often.
constexpr std::size_t large_model = 256;

// `radius` is sqrt(5) times the distance, and `decay` is exp(-radius).
double matern_shape(double radius, double decay) { return (1 + radius + radius * radius / 3) * decay; }
// Minus twice its derivative by the squared distance.
double matern_slope(double radius, double decay) { return 5.0 / 3 * (1 + radius) * decay; }

} // namespace

void Process::fit(ConstRow inputs, ConstRow values, std::size_t news) {
    count_ = values.size();
    values_.assign(values.begin(), values.end());
    warp_ = Warp(values);
    assumed_.clear();
    measure(inputs);
    untuned_ += news;
    // Tuning costs some twenty fits, and a few more points change little.
    if (settings_.empty() || untuned_ > count_ / (count_ < large_model ? 8 : 2)) tune();
    factorize(settings_);
}

void Process::measure(ConstRow inputs) {
    const std::size_t n = count_;
    const std::size_t columns = domain_->columns();
    const auto dimension = static_cast<double>(domain_->dimension());
    middle_.assign(columns, 0);
    offsets_.resize(columns * n);
    extents_.assign(domain_->dimension(), 0);
    for (std::size_t c = 0; c < columns; ++c) {
        for (std::size_t i = 0; i < n; ++i) middle_[c] += inputs[i * columns + c] / static_cast<double>(n);
        double* row = &offsets_[c * n];
        for (std::size_t i = 0; i < n; ++i) row[i] = inputs[i * columns + c] - middle_[c];
        extents_[domain_->axis_of(c)] += domain_->kernels().dot(row, row, n) / static_cast<double>(n);
    }
    const double total = std::accumulate(extents_.begin(), extents_.end(), 0.0);
    const double average = total > 1e-28 ? total / dimension : 0.01;
    for (double& extent : extents_)
        extent = std::sqrt(dimension * std::max(extent, least_extent * least_extent * average));

    wide_scales_.resize(columns);
    Point scaled(n * columns);
    for (std::size_t c = 0; c < columns; ++c) {
        wide_scales_[c] = std::pow(extents_[domain_->axis_of(c)], -2);
        for (std::size_t i = 0; i < n; ++i) scaled[i * columns + c] = offsets_[c * n + i] * wide_scales_[c];
    }
    products_.resize(n * n);
    domain_->kernels().multiply(products_.data(), scaled.data(), offsets_.data(), n, columns, n);
}

// Returns minus the log likelihood.
double Process::factorize(const Point& settings) {
    const std::size_t n = count_;
    const eo_kernels& kernels = domain_->kernels();
    const double log_slopes = warp_.shape(settings[power], std::exp(settings[shift]), values_, warped_);
    matern_ = std::exp(settings[matern]);
    linear_ = std::exp(settings[linear]);
    quadratic_ = std::exp(settings[quadratic]);
    near_scales_.resize(domain_->columns());
    for (std::size_t c = 0; c < near_scales_.size(); ++c)
        near_scales_[c] = std::exp(-2 * settings[lengths + domain_->axis_of(c)]);

    for (Point* square : {&matrix_, &shapes_, &slopes_, &inverse_, &transposed_}) square->resize(n * n);
    for (Point* row : {&radii_, &decays_, &trends_, &covariances_, &weights_}) row->resize(n);
    for (std::size_t i = 0; i < n; ++i) {
        std::fill_n(radii_.begin(), i + 1, 0.0);
        for (std::size_t c = 0; c < near_scales_.size(); ++c) {
            const double* row = &offsets_[c * n];
            const double own = row[i];
            const double scale = 5 * near_scales_[c];
            for (std::size_t j = 0; j < i; ++j) radii_[j] += scale * (row[j] - own) * (row[j] - own);
        }
        for (std::size_t j = 0; j <= i; ++j) radii_[j] = -std::sqrt(radii_[j]);
        kernels.exp(decays_.data(), radii_.data(), i + 1);
        for (std::size_t j = 0; j <= i; ++j) {
            shapes_[i * n + j] = matern_ * matern_shape(-radii_[j], decays_[j]);
            slopes_[i * n + j] = matern_ * matern_slope(-radii_[j], decays_[j]);
        }
    }

    const double flat = std::exp(settings[flat_noise]);
    const double rising = std::exp(settings[rising_noise]);
    std::optional<double> log_determinant;
    for (jitter_ = least_jitter;; jitter_ *= 100) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = i * n; j <= i * n + i; ++j)
                matrix_[j] = shapes_[j] + (1 + products_[j]) * (linear_ + quadratic_ * (1 + products_[j]));
            const double height = warped_[i] - warped_[0];
            matrix_[i * n + i] += jitter_ * matrix_[i * n + i] + flat + rising * height * height;
        }
        log_determinant = invert_cholesky_factor(matrix_.data(), inverse_.data(), n);
        if (log_determinant) break;
        if (jitter_ > 1) throw std::logic_error("a model was given points that are not finite");
    }
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) transposed_[j * n + i] = inverse_[i * n + j];
    }
    solved_.resize(n);
    for (std::size_t i = 0; i < n; ++i) solved_[i] = kernels.dot(&inverse_[i * n], warped_.data(), i + 1);
    for (std::size_t i = 0; i < n; ++i) weights_[i] = kernels.dot(&transposed_[i * n + i], &solved_[i], n - i);
    return kernels.dot(solved_.data(), solved_.data(), n) / 2 + *log_determinant - log_slopes;
}

double Process::noise() const { return std::exp(settings_[flat_noise] / 2); }

// With each fitted point. Leaves the parts in `radii_`, which are negated, `decays_` and `trends_`.
void Process::covary(const double* input, double* covariances) const {
    const std::size_t n = count_;
    double* radii = radii_.data();
    double* trends = trends_.data();
    std::fill_n(radii, n, 0.0);
    std::fill_n(trends, n, 1.0);
    for (std::size_t c = 0; c < middle_.size(); ++c) {
        const double* row = &offsets_[c * n];
        const double own = input[c] - middle_[c];
        const double near = 5 * near_scales_[c];
        const double wide = own * wide_scales_[c];
        for (std::size_t i = 0; i < n; ++i) {
            radii[i] += near * (row[i] - own) * (row[i] - own);
            trends[i] += wide * row[i];
        }
    }
    for (std::size_t i = 0; i < n; ++i) radii[i] = -std::sqrt(radii[i]);
    domain_->kernels().exp(decays_.data(), radii, n);
    for (std::size_t i = 0; i < n; ++i)
        covariances[i] = matern_ * matern_shape(-radii[i], decays_[i]) + trends[i] * (linear_ + quadratic_ * trends[i]);
}

// Of any two inputs. Adds `weight` times its gradient by `a` to `gradient`, unless that is empty.
double Process::covary(const double* a, const double* b, double weight, Row gradient) const {
    double squares = 0;
    double trend = 1;
    for (std::size_t c = 0; c < middle_.size(); ++c) {
        squares += near_scales_[c] * (a[c] - b[c]) * (a[c] - b[c]);
        trend += wide_scales_[c] * (a[c] - middle_[c]) * (b[c] - middle_[c]);
    }
    const double radius = std::sqrt(5 * squares);
    const double decay = std::exp(-radius);
    const double near = weight * matern_ * matern_slope(radius, decay);
    const double wide = weight * (linear_ + 2 * quadratic_ * trend);
    for (std::size_t c = 0; c < gradient.size(); ++c)
        gradient[c] += wide * wide_scales_[c] * (b[c] - middle_[c]) - near * near_scales_[c] * (a[c] - b[c]);
    return matern_ * matern_shape(radius, decay) + trend * (linear_ + quadratic_ * trend);
}

// Carries a forward substitution on through the assumed points, and returns the variance that is left.
double Process::extend(const double* input, Point& solved) const {
    const auto dot = domain_->kernels().dot;
    for (const Assumed& other : assumed_) {
        const double explained = dot(other.row.data(), solved.data(), solved.size());
        solved.push_back((covary(input, other.input.data(), 0, {}) - explained) / other.pivot);
    }
    const double whole = covary(input, input, 0, {});
    return std::max(whole - dot(solved.data(), solved.data(), solved.size()), least_jitter * whole / 10);
}

void Process::assume(const double* input) {
    Point unused(middle_.size());
    const Belief belief = predict(input, 1, unused);
    const double blur = noise() * noise() + 100 * jitter_ * covary(input, input, 0, {});
    assumed_.push_back(
        {Point(input, input + middle_.size()), solved_, std::sqrt(belief.deviation * belief.deviation + blur)});
}

void Process::predict(ConstRow inputs, std::vector<Belief>& beliefs) const {
    const std::size_t n = count_;
    const std::size_t columns = middle_.size();
    const eo_kernels& kernels = domain_->kernels();
    beliefs.resize(inputs.size() / columns);
    Point covariances(beliefs.size() * n);
    Point solved(covariances.size());
    for (std::size_t i = 0; i < beliefs.size(); ++i) covary(&inputs[i * columns], &covariances[i * n]);
    kernels.multiply(solved.data(), covariances.data(), transposed_.data(), beliefs.size(), n, n);
    for (std::size_t i = 0; i < beliefs.size(); ++i) {
        solved_.assign(&solved[i * n], &solved[i * n] + n);
        beliefs[i] = {kernels.dot(&covariances[i * n], weights_.data(), n),
                      std::sqrt(extend(&inputs[i * columns], solved_))};
    }
}

Belief Process::predict(const double* input, double weight, Row gradient) const {
    const std::size_t n = count_;
    const auto dot = domain_->kernels().dot;
    covary(input, covariances_.data());
    Belief belief{dot(covariances_.data(), weights_.data(), n)};
    std::fill(gradient.begin(), gradient.end(), 0.0);
    // How much each covariance counts in the result.
    pulls_ = weights_;
    if (weight != 0) {
        solved_.resize(n);
        for (std::size_t i = 0; i < n; ++i) solved_[i] = dot(&inverse_[i * n], covariances_.data(), i + 1);
        belief.deviation = std::sqrt(extend(input, solved_));
        const double factor = weight / belief.deviation;
        covary(input, input, factor, gradient);
        Point back = solved_;
        for (std::size_t a = assumed_.size(); a-- > 0;) {
            const double pull = back[n + a] / assumed_[a].pivot;
            for (std::size_t i = 0; i < n + a; ++i) back[i] -= pull * assumed_[a].row[i];
            covary(input, assumed_[a].input.data(), -factor * pull, gradient);
        }
        for (std::size_t i = 0; i < n; ++i) pulls_[i] -= factor * dot(&transposed_[i * n + i], &back[i], n - i);
    }
    double near_sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
        decays_[i] = pulls_[i] * matern_ * matern_slope(-radii_[i], decays_[i]);
        trends_[i] = pulls_[i] * (linear_ + 2 * quadratic_ * trends_[i]);
        near_sum += decays_[i];
    }
    for (std::size_t c = 0; c < gradient.size(); ++c) {
        const double* row = &offsets_[c * n];
        gradient[c] += near_scales_[c] * (dot(decays_.data(), row, n) - near_sum * (input[c] - middle_[c])) +
                       wide_scales_[c] * dot(trends_.data(), row, n);
    }
    return belief;
}

} // namespace eagleopt::surrogate
