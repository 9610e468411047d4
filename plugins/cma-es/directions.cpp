#include "directions.hpp"

namespace cma {

void Directions::correlate(Row y, ConstRow z) const {
    const std::size_t n = directions_.dimension();
    std::ranges::copy(z, y.begin());
    for (std::size_t row = 0; row < z.size(); row += n) {
        double* step = &y[row];
        for (std::size_t k = 0; k < in_use_; ++k) {
            const double* direction = directions_[k].data();
            const double c = stretch_rates_[k];
            const double along = c * kernels_->dot(direction, step, n);
            for (std::size_t j = 0; j < n; ++j) step[j] = (1 - c) * step[j] + along * direction[j];
        }
    }
}

// Undoes each stretch by the formula of Sherman and Morrison.
void Directions::decorrelate(Row z, ConstRow y) const {
    const std::size_t n = directions_.dimension();
    std::ranges::copy(y, z.begin());
    for (std::size_t k = in_use_; k-- > 0;) {
        const double* direction = directions_[k].data();
        const double c = stretch_rates_[k];
        const double along =
            c * kernels_->dot(direction, z.data(), n) / (1 - c + c * kernels_->dot(direction, direction, n));
        for (std::size_t j = 0; j < n; ++j) z[j] = (z[j] - along * direction[j]) / (1 - c);
    }
}

bool Directions::learn(const Rates& rates, const Generation& generation) {
    double c = static_cast<double>(generation.order.size()) / rates.horizon;
    double stretch_rate = 1 / rates.horizon;
    for (std::size_t k = 0; k < directions_.size(); ++k) {
        const Row direction = directions_[k];
        const double gain = std::sqrt(c * (2 - c) * rates.mu_eff);
        for (std::size_t j = 0; j < direction.size(); ++j)
            direction[j] = (1 - c) * direction[j] + gain * generation.mean_z[j];
        stretch_rates_[k] = stretch_rate;
        c /= 4;
        stretch_rate /= 1.5;
    }
    in_use_ = std::min(in_use_ + 1, directions_.size());
    return true;
}

} // namespace cma
