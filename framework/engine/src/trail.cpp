#include "trail.hpp"

#include <numeric>

namespace eagleopt::engine {
namespace {

// Fewer points than this tell neither a trend nor a centre.
constexpr std::size_t shortest_span = 24;
// These bound a trail's memory, and the time of a review.
constexpr std::size_t longest_span = 8192;
constexpr std::size_t most_coordinates = 1 << 18;
// In standard errors. A trend that is missed costs a little bias; a false one costs most of the averaging.
constexpr double sure_trend = 2.5;
// The root mean square distance from the centre along an axis: half that of points drawn at random.
constexpr double widest_converged = 0.15;

} // namespace

Trail::Trail(const Space& space)
    : space_(space), capacity_(std::clamp(most_coordinates / std::max<std::size_t>(1, space.dimension()), shortest_span,
                                          longest_span)),
      points_(0, space.dimension()), next_review_(shortest_span) {}

void Trail::add(ConstRow unit, const Score& score) {
    if (points_.size() < capacity_) points_.resize(points_.size() + 1);
    points_.set(added_++ % capacity_, unit, score);
    if (added_ >= next_review_) review();
}

void Trail::review() {
    if (points_.size() < shortest_span) return;
    const std::size_t span = steady_span();
    next_review_ = added_ + std::max(shortest_span, span / 4);

    list_newest(span);
    const double doubt = 1 / std::sqrt(static_cast<double>(span)); // two standard errors of the median's rank
    const Score at_best = quantile(0.5 - doubt);
    const Score at_worst = quantile(0.5 + doubt);
    if (at_best.failed != 0 || (centre_ && more_feasible_or_lower(centre_->at_worst, at_best))) return;
    quantile(0.5); // the centre is that of the better half
    if (auto unit = centre_of(std::span(rows_).first(span / 2))) centre_ = {std::move(*unit), at_best, at_worst};
}

// How far back the scores are like the newest, by a sign test against their median. Outliers do not sway it.
std::size_t Trail::steady_span() {
    std::size_t span = shortest_span;
    while (span < points_.size()) {
        list_newest(span);
        const Score median = quantile(0.5);
        const auto side = [&](std::size_t first, std::size_t count) {
            double sum = 0;
            for (std::size_t age = first; age < first + count; ++age) {
                sum += more_feasible_or_lower(median, score_at(age)) ? 1 : 0;
                sum -= more_feasible_or_lower(score_at(age), median) ? 1 : 0;
            }
            return sum / static_cast<double>(count);
        };
        const std::size_t older = std::min(span / 2, points_.size() - span);
        const double error = std::sqrt(1 / static_cast<double>(span) + 1 / static_cast<double>(older));
        if (std::abs(side(span, older) - side(0, span)) > sure_trend * error) break;
        span += older;
    }
    return span;
}

void Trail::list_newest(std::size_t count) {
    rows_.resize(count);
    for (std::size_t age = 0; age < count; ++age) rows_[age] = row_of(age);
}

// Of the listed rows. It moves the better ones to the front.
const Score& Trail::quantile(double share) {
    const auto place = rows_.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(rows_.size()));
    std::nth_element(rows_.begin(), place, rows_.end(), [&](std::size_t a, std::size_t b) {
        return more_feasible_or_lower(points_.score(a), points_.score(b));
    });
    return points_.score(*place);
}

// None if the points lie far apart. A discrete axis takes their median, which is the level of any majority.
std::optional<Point> Trail::centre_of(std::span<const std::size_t> rows) const {
    const auto count = static_cast<double>(rows.size());
    Point centre(space_.dimension());
    Point values(rows.size());
    double squares = 0;
    for (std::size_t j = 0; j < centre.size(); ++j) {
        for (std::size_t i = 0; i < rows.size(); ++i) values[i] = points_[rows[i]][j];
        if (const auto levels = static_cast<double>(space_.levels()[j]); levels > 0) {
            for (double& value : values) value = (std::min(std::floor(value * levels), levels - 1) + 0.5) / levels;
            std::nth_element(values.begin(), values.begin() + std::ssize(values) / 2, values.end());
            centre[j] = values[values.size() / 2];
        } else {
            centre[j] = std::accumulate(values.begin(), values.end(), 0.0) / count;
        }
        for (const double value : values) squares += (value - centre[j]) * (value - centre[j]);
    }
    const double spread = std::sqrt(squares / count / static_cast<double>(centre.size()));
    return spread <= widest_converged ? std::optional(std::move(centre)) : std::nullopt;
}

} // namespace eagleopt::engine
