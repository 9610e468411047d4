// The default weights and learning rates of table 1 in Hansen's tutorial, and those of LM-MA-ES.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace cma {

enum class Model { full, diagonal, limited_memory };

struct Rates {
    Rates(std::size_t dimension, std::size_t population, Model model, bool active)
        : parents(population / 2), weights(population) {
        const auto n = static_cast<double>(dimension);
        const bool diagonal = model == Model::diagonal;
        double positive = 0, positive_squares = 0, negative = 0, negative_squares = 0;
        for (std::size_t i = 0; i < population; ++i) {
            weights[i] = std::log(static_cast<double>(population + 1) / static_cast<double>(2 * (i + 1)));
            (i < parents ? positive : negative) += std::abs(weights[i]);
            (i < parents ? positive_squares : negative_squares) += weights[i] * weights[i];
        }
        mu_eff = positive * positive / positive_squares;

        horizon = std::max(n, 4 * static_cast<double>(population));
        if (model == Model::limited_memory) {
            c_sigma = 2 * static_cast<double>(population) / horizon;
            d_sigma = 2;
        } else {
            c_sigma = (mu_eff + 2) / (n + mu_eff + 3);
            d_sigma = 1 + 2 * std::max(0.0, std::sqrt((mu_eff - 1) / (n + 1)) - 1) + c_sigma;
        }
        c_c = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n);
        // A diagonal has fewer entries to learn (Ros and Hansen, 2008).
        const double haste = diagonal ? (n + 2) / 3 : 1;
        c_1 = haste * 2 / ((n + 1.3) * (n + 1.3) + mu_eff);
        c_mu = std::min(1 - c_1, haste * 2 * (0.25 + mu_eff + 1 / mu_eff - 2) / ((n + 2) * (n + 2) + mu_eff));
        expected_norm = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
        factor_interval = diagonal ? 1 : static_cast<std::size_t>(std::max(1.0, 1 / (2 * n * (c_1 + c_mu))));

        // The last of the three limits keeps the matrix positive definite.
        const double negative_mu_eff = negative * negative / negative_squares;
        const double negative_sum =
            active ? std::min({1 + c_1 / c_mu, 1 + 2 * negative_mu_eff / (mu_eff + 2), (1 - c_1 - c_mu) / (n * c_mu)})
                   : 0;
        for (std::size_t i = 0; i < population; ++i) weights[i] *= i < parents ? 1 / positive : negative_sum / negative;
        weight_sum = 1 - negative_sum;
    }

    std::size_t parents;
    std::vector<double> weights; // by rank: the parents' add up to 1, and the others are negative or 0
    double weight_sum;
    double mu_eff;
    double horizon;              // the dimension in the rates of LM-MA-ES, which would pass 1 if it were small
    double c_sigma, d_sigma;     // cumulation and damping of the step size
    double c_c, c_1, c_mu;       // cumulation, rank-one and rank-mu rates of the covariance
    double expected_norm;        // of a standard normal vector
    std::size_t factor_interval; // generations between factorisations
};

} // namespace cma
