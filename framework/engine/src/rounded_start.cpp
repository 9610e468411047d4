#include "rounded_start.hpp"

#include <charconv>

namespace eagleopt::engine {
namespace {

// With more digits than this, rounding does not disturb a finite difference.
constexpr int harmless_digits = 12;
// Too short to matter to the search, and long enough to be another point.
constexpr double sidestep = 1e-7;

bool has_few_digits(double value) {
    char text[32];
    double back = 0;
    std::from_chars(
        text, std::to_chars(text, text + sizeof text, value, std::chars_format::general, harmless_digits).ptr, back);
    return back == value;
}

} // namespace

std::optional<Point> fresh_neighbour(RunState& run, ConstRow start) {
    const Answer& answer = run.scoreboard.answer();
    if (run.problem.noisy || !run.scoreboard.standings().answer_reused() || !std::ranges::equal(start, answer.unit))
        return std::nullopt;
    const auto short_output = [](const problem::Output& output) { return has_few_digits(output.value); };
    const bool values_rounded =
        answer.outputs.empty() ? has_few_digits(answer.objective) : std::ranges::all_of(answer.outputs, short_output);
    if (!values_rounded && !std::ranges::all_of(answer.x, has_few_digits)) return std::nullopt;

    Point neighbour = answer.unit;
    for (std::size_t axis = 0; axis < neighbour.size(); ++axis) {
        if (run.space.levels()[axis] == 0) neighbour[axis] += neighbour[axis] < 0.5 ? sidestep : -sidestep;
    }
    return neighbour != answer.unit ? std::optional(neighbour) : std::nullopt;
}

} // namespace eagleopt::engine
