#include "usher.hpp"

namespace eagleopt::engine {
namespace {

// A search that works along a limit is seldom rejected this often in a row. One that samples a box of which little is
// feasible always is.
constexpr std::uint64_t rejections_before_help = 40;
// Together with the projections among them, either takes about a second.
constexpr std::uint64_t most_rejections_in_vain = 20'000;
constexpr std::uint64_t most_checks_in_vain = 500'000;

} // namespace

void Usher::guide(double* units, Rows& rows, std::size_t count, const Box& bounds) {
    Projection projection(limits_, space_, bounds);
    for (std::size_t i = 0; i < count; ++i) {
        const Row unit(units + i * space_.dimension(), space_.dimension());
        if (!projection.misses_equality(rows.x(i))) {
            in_a_row_ = limits_.admits(rows.x(i)) ? 0 : in_a_row_ + 1;
            if (in_a_row_ < rejections_before_help) continue;
        }
        in_a_row_ = 0;
        if (projection.repair(unit)) space_.decode(unit.data(), 1, bounds, rows.x(i).data());
    }
}

void Usher::mend(Row x) {
    if (limits_.admits(x)) return;
    Point unit = space_.locate(x);
    if (Projection(limits_, space_, space_.cube()).repair(unit)) space_.decode(unit.data(), 1, space_.cube(), x.data());
}

void Usher::review(const Order& order) {
    const std::uint64_t before = in_vain_;
    for (std::size_t i = 0; i < order.count; ++i) in_vain_ += order.rows->rejections[i] ? 1 : 0;
    // A search's own checks count too, or one that projects each point itself would go on for minutes.
    if (in_vain_ > before) checks_in_vain_ += limits_.checks() - checks_reviewed_;
    checks_reviewed_ = limits_.checks();
    if (order.paid > 0) in_vain_ = checks_in_vain_ = 0;
}

bool Usher::hopeless() const { return in_vain_ >= most_rejections_in_vain || checks_in_vain_ >= most_checks_in_vain; }

} // namespace eagleopt::engine
