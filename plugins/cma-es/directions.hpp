// The shape of LM-MA-ES: a few directions, each of which stretches the distribution along itself.
#pragma once

#include "shape.hpp"

namespace cma {

// Each direction is a fading sum of the mean's steps, with four times the memory of the one before it.
class Directions final : public Shape {
public:
    Directions(std::size_t dimension, std::size_t count, const eo_kernels& kernels)
        : kernels_(&kernels), directions_(count, dimension), stretch_rates_(count) {}

    // A few directions among many axes add little to any one.
    double variance(std::size_t) const override { return 1; }
    double drift(std::size_t) const override { return 0; }

    void correlate(Row y, ConstRow z) const override;
    void decorrelate(Row z, ConstRow y) const override;
    bool learn(const Rates& rates, const Generation& generation) override;

private:
    const eo_kernels* kernels_;
    Population directions_;
    std::vector<double> stretch_rates_;
    std::size_t in_use_ = 0; // one more with each generation
};

} // namespace cma
