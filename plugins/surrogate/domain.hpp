// The variables and constraints of a problem, as the models see them.
#pragma once

#include <eagleopt/search.hpp>

#include <vector>

namespace eagleopt::surrogate {

// It copies what it needs, so it may outlive the search.
class Domain {
public:
    explicit Domain(const Search& search);

    std::size_t dimension() const { return levels_.size(); }
    // 0 for a continuous variable.
    double levels(std::size_t axis) const { return levels_[axis]; }
    bool is_label(std::size_t axis) const { return labels_[axis]; }
    const std::vector<std::size_t>& discrete_axes() const { return discrete_; }
    std::size_t constraint_count() const { return equalities_.size(); }
    bool is_equality(std::size_t constraint) const { return equalities_[constraint]; }
    bool noisy() const { return noisy_; }
    const eo_kernels& kernels() const { return *kernels_; }

    // The middle of the slice that holds `unit`, which is where the archive has a discrete value.
    double snapped(std::size_t axis, double unit) const;
    void snap(Row x) const;
    // Any two labels are equally far apart.
    double squared_distance(ConstRow a, ConstRow b) const;

    // A model's inputs: one column for a number, and several for a label, which has no order.
    std::size_t columns() const { return axis_of_.size(); }
    std::size_t axis_of(std::size_t column) const { return axis_of_[column]; }
    void encode(ConstRow x, double* columns) const;

private:
    std::vector<double> levels_;
    std::vector<bool> labels_;
    std::vector<std::size_t> discrete_;
    std::vector<std::size_t> axis_of_;
    std::vector<bool> equalities_;
    bool noisy_;
    const eo_kernels* kernels_;
};

} // namespace eagleopt::surrogate
