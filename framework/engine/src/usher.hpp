// Sees one client's proposals to the known limits: it moves onto them those that would never get there alone, and
// tells when the client should give up.
#pragma once

#include "order.hpp"
#include "projection.hpp"

namespace eagleopt::engine {

class Usher {
public:
    Usher(KnownLimits& limits, Space& space) : limits_(limits), space_(space) {}

    // Before an order: may move a search's points, in both `units` and `rows`.
    void guide(double* units, Rows& rows, std::size_t count, const Box& bounds);
    // Moves a design of the host's own, if it breaks a limit and there is one nearby that does not.
    void mend(Row x);
    // After an order.
    void review(const Order& order);
    // Whether so much has been rejected since the client last paid that nothing more is to be hoped for.
    bool hopeless() const;

private:
    KnownLimits& limits_;
    Space& space_;
    std::uint64_t in_a_row_ = 0; // rejections since a point passed or was moved
    std::uint64_t in_vain_ = 0;  // rejections since the client last paid
    std::uint64_t checks_in_vain_ = 0;
    std::uint64_t checks_reviewed_ = 0;
};

} // namespace eagleopt::engine
