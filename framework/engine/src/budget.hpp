// How many evaluations have been paid for, and how many may be.
#pragma once

#include "invariant.hpp"

#include <algorithm>
#include <cstdint>

namespace eagleopt::engine {

// A point is paid for when it is proposed, so `spent` includes those under way.
class Budget {
public:
    std::uint64_t spent() const { return spent_; }

    // Lets evaluations go on up to `total`. Schedules run from here to there.
    void grant(std::uint64_t total) {
        granted_at_ = spent_;
        total_ = std::max(total, spent_);
    }
    std::uint64_t granted() const { return total_ - granted_at_; }
    std::uint64_t left() const { return total_ - spent_; }
    double elapsed() const {
        return 1 - static_cast<double>(left()) / static_cast<double>(std::max<std::uint64_t>(granted(), 1));
    }

    // Stops evaluations at a lower total, without changing any schedule.
    void cap(std::uint64_t total) { cap_ = total; }
    // Keeps this many of what the grant and the cap allow.
    void hold_back(std::uint64_t count) { held_back_ = count; }
    // How many more may be paid for now.
    std::uint64_t room() const {
        const std::uint64_t end = std::min(total_, cap_);
        return end - std::min(end, spent_ + held_back_);
    }

    void pay(std::uint64_t count) {
        EAGLEOPT_INVARIANT(count <= room());
        spent_ += count;
    }
    // For a point that an earlier pass paid for.
    void carry_over() { total_ = std::max(total_, ++spent_); }
    // For one that was abandoned.
    void refund() {
        EAGLEOPT_INVARIANT(spent_ > 0);
        granted_at_ = std::min(granted_at_, --spent_);
    }

private:
    std::uint64_t spent_ = 0;
    std::uint64_t granted_at_ = 0;
    std::uint64_t total_ = 0;
    std::uint64_t cap_ = UINT64_MAX;
    std::uint64_t held_back_ = 0;
};

} // namespace eagleopt::engine
