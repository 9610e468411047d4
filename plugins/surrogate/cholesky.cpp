#include "cholesky.hpp"

#include <Eigen/Cholesky>

namespace eagleopt::surrogate {

std::optional<double> invert_cholesky_factor(double* matrix, double* inverse, std::size_t size) {
    using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
    const auto n = static_cast<Eigen::Index>(size);
    Eigen::Ref<Matrix> factor = Eigen::Map<Matrix>(matrix, n, n);
    if (Eigen::LLT<Eigen::Ref<Matrix>>(factor).info() != Eigen::Success) return std::nullopt;
    const double log_determinant = factor.diagonal().array().log().sum();
    if (!std::isfinite(log_determinant)) return std::nullopt;

    // The inverse is triangular too, so solving in strips skips two thirds of the work.
    constexpr Eigen::Index strip = 32;
    Eigen::Map<Matrix> result(inverse, n, n);
    result.setIdentity();
    for (Eigen::Index first = 0; first < n; first += strip) {
        const Eigen::Index rest = n - first;
        factor.bottomRightCorner(rest, rest)
            .triangularView<Eigen::Lower>()
            .solveInPlace(result.block(first, first, rest, std::min(strip, rest)));
    }
    return log_determinant;
}

} // namespace eagleopt::surrogate
