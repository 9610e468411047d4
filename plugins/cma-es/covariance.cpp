#include "covariance.hpp"

#include <cmath>

namespace cma {

Covariance::Covariance(std::size_t dimension, bool diagonal, const eo_kernels& kernels)
    : dimension_(dimension), diagonal_(diagonal), kernels_(&kernels), path_(dimension),
      matrix_(diagonal ? dimension : dimension * dimension), scratch_(matrix_.size()) {
    for (std::size_t j = 0; j < matrix_.size(); j += diagonal ? 1 : dimension + 1) matrix_[j] = 1;
    factor_ = matrix_;
}

void Covariance::correlate(Row y, ConstRow z) const {
    const std::size_t n = dimension_;
    if (!diagonal_) return kernels_->multiply(y.data(), z.data(), factor_.data(), z.size() / n, n, n);
    for (std::size_t row = 0; row < z.size(); row += n) {
        for (std::size_t j = 0; j < n; ++j) y[row + j] = factor_[j] * z[row + j];
    }
}

void Covariance::decorrelate(Row z, ConstRow y) const {
    const std::size_t n = dimension_;
    std::ranges::copy(y, z.begin());
    for (std::size_t i = 0; i < n; ++i) {
        z[i] /= factor_[diagonal_ ? i : i * (n + 1)];
        for (std::size_t j = i + 1; j < n && !diagonal_; ++j) z[j] -= z[i] * factor_[i * n + j];
    }
}

bool Covariance::learn(const Rates& rates, const Generation& generation) {
    const std::size_t n = dimension_;
    steps_.assign(generation.y.begin(), generation.y.end());
    weights_.resize(generation.order.size());
    for (std::size_t place = 0; place < generation.order.size(); ++place) {
        const double* z = &generation.z[generation.order[place] * n];
        double weight = rates.c_mu * rates.weights[place];
        if (weight < 0) weight *= static_cast<double>(n) / (kernels_->dot(z, z, n) + 1e-30);
        weights_[generation.order[place]] = weight;
    }

    // The path pauses while sigma catches up, or C would grow in its place.
    const double c = rates.c_c;
    const double gain = generation.sigma_rising ? 0 : std::sqrt(c * (2 - c) * rates.mu_eff);
    for (std::size_t j = 0; j < n; ++j) path_[j] = (1 - c) * path_[j] + gain * generation.mean_y[j];
    steps_.insert(steps_.end(), path_.begin(), path_.end());
    weights_.push_back(rates.c_1);

    const double unfed = generation.sigma_rising ? c * (2 - c) : 0;
    update(1 - rates.c_1 * (1 - unfed) - rates.c_mu * rates.weight_sum);
    return ++generations_ % rates.factor_interval != 0 || factorise();
}

void Covariance::update(double decay) {
    const std::size_t n = dimension_;
    const ConstRow weights = weights_;
    const ConstRow steps = steps_;
    const std::size_t count = weights.size();
    weighted_.resize(steps.size());
    if (diagonal_) {
        for (std::size_t k = 0; k < steps.size(); ++k) weighted_[k] = steps[k] * steps[k];
        kernels_->multiply(scratch_.data(), weights.data(), weighted_.data(), 1, count, n);
    } else {
        for (std::size_t j = 0; j < n; ++j) {
            for (std::size_t i = 0; i < count; ++i) weighted_[j * count + i] = weights[i] * steps[i * n + j];
        }
        kernels_->multiply(scratch_.data(), weighted_.data(), steps.data(), n, count, n);
    }
    for (std::size_t k = 0; k < matrix_.size(); ++k) matrix_[k] = decay * matrix_[k] + scratch_[k];
}

bool Covariance::factorise() {
    const std::size_t n = dimension_;
    if (diagonal_) {
        for (std::size_t j = 0; j < n; ++j) factor_[j] = std::sqrt(matrix_[j]);
        return std::all_of(matrix_.begin(), matrix_.end(), [](double variance) { return variance > 0; });
    }
    // Cholesky's method, a row at a time. The rows above it enter as one product.
    constexpr double largest_condition = 1e14;
    weighted_.resize(std::max(weighted_.size(), n));
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t k = 0; k < i; ++k) weighted_[k] = factor_[k * n + i];
        if (i == 0) {
            std::fill_n(scratch_.begin(), n, 0.0);
        } else {
            kernels_->multiply(scratch_.data(), weighted_.data(), factor_.data(), 1, i, n);
        }
        const double pivot = variance(i) - scratch_[i];
        if (!(pivot * largest_condition > std::abs(variance(i)))) return false;
        const double scale = 1 / std::sqrt(pivot);
        for (std::size_t j = i; j < n; ++j) factor_[i * n + j] = scale * (matrix_[i * n + j] - scratch_[j]);
    }
    return true;
}

} // namespace cma
