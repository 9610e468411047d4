// The gradients that a problem supplies, for algorithms that would otherwise pay for differences.
#pragma once

#include <eagleopt/derivatives_abi.h>
#include <eagleopt/search.hpp>

namespace eagleopt {

// Nothing here costs budget. Where the host is too old, no gradient is known.
class Derivatives {
public:
    explicit Derivatives(const Search& search)
        : host_(static_cast<const eo_derivatives*>(search.host().extension(&search.host(), EO_DERIVATIVES))) {}

    // Function 0 is the objective, as it is minimised, and function 1 + k is constraint k.
    bool known(std::size_t function) const { return host_ != nullptr && host_->known[function] != 0; }

    // At a point that has just been evaluated, fills a row of slopes along the cube's axes for each function: 0 along
    // a discrete axis, and NaN throughout if the function is not known. False if none is known, or one fails there.
    bool at(ConstRow x, Row gradients) const {
        return host_ != nullptr && host_->at(host_, x.data(), gradients.data()) != 0;
    }

private:
    const eo_derivatives* host_;
};

} // namespace eagleopt
