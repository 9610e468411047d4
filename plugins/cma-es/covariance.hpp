// The shape of CMA-ES: a covariance matrix, whole or only its diagonal.
#pragma once

#include "shape.hpp"

namespace cma {

class Covariance final : public Shape {
public:
    Covariance(std::size_t dimension, bool diagonal, const eo_kernels& kernels);

    double variance(std::size_t axis) const override { return matrix_[diagonal_ ? axis : axis * (dimension_ + 1)]; }
    double drift(std::size_t axis) const override { return std::abs(path_[axis]); }

    // These two use the covariance that was last factorised.
    void correlate(Row y, ConstRow z) const override;
    void decorrelate(Row z, ConstRow y) const override;
    bool learn(const Rates& rates, const Generation& generation) override;

private:
    // C = decay C + the sum of weight y y' over `weights_` and the rows y of `steps_`.
    void update(double decay);
    bool factorise();

    std::size_t dimension_;
    bool diagonal_;
    const eo_kernels* kernels_;
    std::size_t generations_ = 0;
    Point path_;
    AlignedValues matrix_;
    AlignedValues factor_; // upper triangular, with C = factor' factor
    std::vector<double> weights_;
    std::vector<double> steps_;
    AlignedValues weighted_;
    AlignedValues scratch_;
};

} // namespace cma
