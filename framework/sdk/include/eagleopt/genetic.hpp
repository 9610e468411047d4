// The operators of real-coded genetic algorithms. Both may leave the bounds. A larger `index` means smaller changes.
#pragma once

#include <eagleopt/search.hpp>

#include <cmath>
#include <cstddef>

namespace eagleopt {

// Deb and Agrawal's SBX, in place. Each axis, with probability one half, has its two values spread about their mean,
// which stays as it was, and handed to either child.
inline void simulated_binary_crossover(Random& random, Row a, Row b, double index) {
    for (std::size_t j = 0; j < a.size(); ++j) {
        if (random.chance(0.5)) continue;
        const double u = random.uniform();
        const double spread = std::pow(u <= 0.5 ? 2 * u : 1 / (2 - 2 * u), 1 / (index + 1));
        const double mean = (a[j] + b[j]) / 2;
        const double offset = (random.chance(0.5) ? spread : -spread) * (a[j] - b[j]) / 2;
        a[j] = mean + offset;
        b[j] = mean - offset;
    }
}

// Deb and Goyal's mutation: each value, with probability `rate`, moves by up to the region's width. A categorical
// value has no neighbours, so it is drawn afresh.
inline void polynomial_mutation(Search& search, Row x, double rate, double index) {
    Random& random = search.random();
    const Box region = search.region();
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (!random.chance(rate)) continue;
        if (search.kind(j) == VariableKind::categorical) {
            x[j] = random.uniform(search.bounds().lower[j], search.bounds().upper[j]);
        } else {
            const double size = (1 - std::pow(random.uniform(), 1 / (index + 1))) * region.width(j);
            x[j] += random.chance(0.5) ? size : -size;
        }
    }
}

} // namespace eagleopt
