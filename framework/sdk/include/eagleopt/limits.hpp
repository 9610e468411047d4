// The constraints that are known without an evaluation, for algorithms that would rather not propose a point in vain.
#pragma once

#include <eagleopt/limits_abi.h>
#include <eagleopt/search.hpp>

namespace eagleopt {

// Whether the point breaks a constraint and has no objective: it broke a known limit, or the problem is undefined
// there.
inline bool rejected(const Score& score) { return (score.reserved & EO_REJECTED) != 0; }

// Nothing here costs budget. Where the problem has no known limits, or the host is too old, every point meets them.
class Limits {
public:
    explicit Limits(const Search& search)
        : host_(static_cast<const eo_limits*>(search.host().extension(&search.host(), EO_LIMITS))) {}

    bool any() const { return host_ != nullptr; }
    bool known(std::size_t constraint) const { return any() && host_->known[constraint] != 0; }

    // `constraints`, if given and if there are any limits, gets a value for each constraint: NaN unless it is known.
    bool met_at(ConstRow x, Row constraints = {}) const {
        return !any() || host_->check(host_, x.data(), constraints.empty() ? nullptr : constraints.data()) != 0;
    }
    // Moves the continuous variables to a point nearby that meets them, where a step of `depth` along any axis breaks
    // no inequality. False, with `x` as it was, if none is found.
    bool project(Row x, double depth = 0) const { return !any() || host_->project(host_, x.data(), depth) != 0; }

private:
    const eo_limits* host_;
};

} // namespace eagleopt
