#include "suitability.hpp"

#include <eagleopt/sampling.hpp>

#include <numeric>

namespace line_search {
namespace {

using namespace eagleopt;

// A mismatch below this share of the merits is put down to rounding.
constexpr double rounding_share = 1e-12;
// Enough to show a dozen ripples across the region.
constexpr std::size_t scan_points = 24;

// Two points of a sum can swap any of their coordinates, and their merits still add up to the same.
bool is_sum(Search& search, const Candidate& start) {
    std::vector<std::size_t> axes(search.dimension());
    std::iota(axes.begin(), axes.end(), std::size_t{0});
    search.random().shuffle(axes);
    Population points(3, search.dimension());
    sample_region(search, points[0]);
    for (std::size_t i = 0; i < axes.size(); ++i) {
        points[1 + i % 2][axes[i]] = start.x[axes[i]];
        points[2 - i % 2][axes[i]] = points[0][axes[i]];
    }
    search.evaluate(points);
    const auto merit = [&](std::size_t i) { return search.merit(points.score(i)); };
    const double first = search.merit(start.score);
    const double mismatch = std::abs(first + merit(0) - merit(1) - merit(2));
    return std::isfinite(mismatch) && mismatch <= rounding_share * (std::abs(first) + std::abs(merit(0)));
}

// Whether the merit falls again after it has risen, along a random axis.
bool has_several_dips(Search& search, const Candidate& start) {
    const std::size_t axis = search.random().index(search.dimension());
    const Box region = search.region();
    Population scan(scan_points, search.dimension());
    for (std::size_t i = 0; i < scan_points; ++i) {
        scan.set(i, start.x, worst_score);
        // Even steps could fall in step with the ripples.
        const double share = (static_cast<double>(i) + search.random().uniform()) / scan_points;
        scan[i][axis] = region.lower[axis] + share * region.width(axis);
    }
    search.evaluate(scan);
    bool risen = false;
    for (std::size_t i = 1; i < scan_points; ++i) {
        if (risen && search.better(scan.score(i), scan.score(i - 1))) return true;
        risen |= search.better(scan.score(i - 1), scan.score(i));
    }
    return false;
}

} // namespace

bool is_rugged_sum(Search& search, const Candidate& start) {
    return is_sum(search, start) && has_several_dips(search, start);
}

} // namespace line_search
