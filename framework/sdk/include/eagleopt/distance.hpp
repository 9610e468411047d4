// Euclidean distances between points.
#pragma once

#include <eagleopt/population.hpp>

#include <cstddef>

namespace eagleopt {

inline double squared_distance(ConstRow a, ConstRow b) {
    double sum = 0;
    for (std::size_t j = 0; j < a.size(); ++j) sum += (a[j] - b[j]) * (a[j] - b[j]);
    return sum;
}

} // namespace eagleopt
