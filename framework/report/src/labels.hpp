// Several names in little room.
#pragma once

#include <string>
#include <vector>

namespace eagleopt::report {

// Each label at most `width` wide. Labels that differ stay different, and a grid's values outlast its keys.
std::vector<std::string> shorten_all(const std::vector<std::string>& labels, double width, double size = 12);

} // namespace eagleopt::report
