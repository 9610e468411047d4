// Tells whether noise has outliers, and gives estimates that withstand them.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace eagleopt::engine {

// The first samples of one point, in order of size.
class SortedSamples {
public:
    void add(double value) {
        if (values_.size() < most_kept) values_.insert(std::ranges::upper_bound(values_, value), value);
    }

    std::span<const double> values() const { return values_; }
    // The mean of the middle half. There must be a sample.
    double midmean() const {
        const auto cut = (std::ssize(values_) + 1) / 4;
        return std::accumulate(values_.begin() + cut, values_.end() - cut, 0.0) /
               static_cast<double>(std::ssize(values_) - 2 * cut);
    }

private:
    static constexpr std::size_t most_kept = 4096; // an insertion takes linear time

    std::vector<double> values_;
};

// How the samples of several points lie around their medians.
class Scatter {
public:
    // Fewer samples cannot outvote an outlier.
    static constexpr std::size_t quorum = 3;

    void add(const SortedSamples& samples) {
        const std::span<const double> values = samples.values();
        if (values.size() < quorum) return;
        const std::size_t middle = values.size() / 2;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (i != middle) distances_.push_back(std::abs(values[i] - values[middle]));
        }
        reach_ = std::max(reach_, std::min(values[middle] - values.front(), values.back() - values[middle]));
    }

    // The standard deviation, were the noise normal.
    double deviation() {
        if (distances_.empty()) return 0;
        std::ranges::sort(distances_);
        return distances_[distances_.size() / 2] / normal_quartile;
    }

    // Whether a point has wild samples on both sides. Those on one side alone may be rare losses or gains, which belong
    // in its mean.
    bool has_outliers() {
        if (distances_.size() < least_evidence || reach_ == 0) return false;
        // Where most samples are equal, the least difference sets the scale, so that counts are not taken for outliers.
        const double usual = deviation();
        return reach_ > wild * (usual > 0 ? usual : *std::ranges::upper_bound(distances_, 0.0));
    }

private:
    static constexpr double normal_quartile = 0.6745;
    static constexpr double wild = 8; // deviations, which normal noise never reaches
    static constexpr std::size_t least_evidence = 16;

    std::vector<double> distances_;
    double reach_ = 0;
};

} // namespace eagleopt::engine
