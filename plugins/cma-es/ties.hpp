// Samples that break a constraint without a slope, such as a check that says yes or no, all tie in their violation.
#pragma once

#include <eagleopt/search.hpp>

namespace cma {

using namespace eagleopt;

// The merits differ where the pipeline ranks by a penalty, which leaves no tie to break.
inline bool equally_infeasible(const Search& search, const Score& a, const Score& b) {
    return a.violation > 0 && a.violation == b.violation && a.failed == 0 && search.merit(a) == search.merit(b);
}

// A constraint that matters holds the objective back, so of two such samples the one with the worse objective tends to
// be nearer to the edge. Puts that one first in `order`, which must be ranked.
inline void prefer_the_edge(const Search& search, const Population& samples, std::vector<std::size_t>& order) {
    for (auto first = order.begin(); first != order.end();) {
        const auto last = std::find_if_not(first + 1, order.end(), [&](std::size_t i) {
            return equally_infeasible(search, samples.score(*first), samples.score(i));
        });
        std::reverse(first, last);
        first = last;
    }
}

} // namespace cma
