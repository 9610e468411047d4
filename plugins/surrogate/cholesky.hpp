// The one decomposition that the models need. Eigen is slow to compile, so it stays behind this header.
#pragma once

#include <cstddef>
#include <optional>

namespace eagleopt::surrogate {

// Takes a symmetric matrix K = L L' from the lower triangle of `matrix`, in rows, which it spoils. Writes the inverse
// of L to `inverse`, and returns log det L, or nothing if K is not positive definite.
std::optional<double> invert_cholesky_factor(double* matrix, double* inverse, std::size_t size);

} // namespace eagleopt::surrogate
