// Arithmetic on points and gradients.
#pragma once

#include <eagleopt/population.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace eagleopt::local {

// Several sums side by side, which a compiler may not form by itself.
inline double dot(ConstRow a, ConstRow b) {
    std::array<double, 4> sums{};
    std::size_t j = 0;
    for (; j + sums.size() <= a.size(); j += sums.size()) {
        for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += a[j + lane] * b[j + lane];
    }
    for (; j < a.size(); ++j) sums[0] += a[j] * b[j];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

inline void add_multiple(Row values, double factor, ConstRow other) {
    for (std::size_t j = 0; j < values.size(); ++j) values[j] += factor * other[j];
}

inline Point scaled(ConstRow values, double factor) {
    Point result(values.size());
    add_multiple(result, factor, values);
    return result;
}

inline Point difference(Point a, ConstRow b) {
    add_multiple(a, -1, b);
    return a;
}

// The largest size along any axis.
inline double longest(ConstRow vector) {
    double largest = 0;
    for (const double value : vector) largest = std::max(largest, std::abs(value));
    return largest;
}

// Euclidean, without overflow or underflow.
inline double norm(ConstRow vector) {
    const double largest = longest(vector);
    if (largest == 0) return 0;
    double squares = 0;
    for (const double value : vector) squares += (value / largest) * (value / largest);
    return largest * std::sqrt(squares);
}

} // namespace eagleopt::local
