// Under noise: tells when a population has stopped making progress that can be seen.
#pragma once

#include <eagleopt/search.hpp>

#include <deque>

namespace cma {

using namespace eagleopt;

class Trend {
public:
    explicit Trend(std::size_t dimension) : half_(5 + dimension) {}

    // Takes a generation's median score. True if the newer of the latest generations are hardly better than the older.
    bool stalled(const Search& search, const Score& median) {
        medians_.push_back(median);
        if (medians_.size() < 2 * half_) return false;
        std::size_t gains = 0;
        for (std::size_t older = 0; older < half_; ++older) {
            for (std::size_t newer = half_; newer < 2 * half_; ++newer)
                gains += search.better(medians_[newer], medians_[older]) ? 1 : 0;
        }
        const bool stalled = static_cast<double>(gains) <= 0.6 * static_cast<double>(half_ * half_);
        medians_.erase(medians_.begin(),
                       stalled ? medians_.end() : medians_.begin() + static_cast<std::ptrdiff_t>(half_ / 2));
        return stalled;
    }

private:
    std::size_t half_;
    std::deque<Score> medians_;
};

} // namespace cma
