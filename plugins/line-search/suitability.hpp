// A few evaluations that tell whether searching axis by axis is the best that can be done.
#pragma once

#include <eagleopt/search.hpp>

namespace line_search {

// Whether the merit is a sum of terms in one variable each, with several dips along an axis.
bool is_rugged_sum(eagleopt::Search& search, const eagleopt::Candidate& start);

} // namespace line_search
