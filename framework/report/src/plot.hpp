// Axes, and the kinds of chart that several figures share.
#pragma once

#include "svg.hpp"

#include <eagleopt/config/ruler.hpp>

#include <cmath>

namespace eagleopt::report {

inline constexpr double figure_width = 760;

struct Tick {
    double value = 0;
    std::string label;
    std::string superscript = {};
};

struct Axis {
    double low = 0;
    double high = 1;
    bool logarithmic = false;
    std::string title;
    std::vector<Tick> ticks = {};
    std::optional<config::Ruler> ruler = {}; // if it is neither linear nor logarithmic

    // From 0 at the low end to 1 at the high end. Values beyond an end are at that end.
    double share(double value) const;
};

// The least and greatest of some finite values.
struct Extent {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;

    void include(double value);
    bool empty() const { return low > high; }
    // With a margin at each end, so that nothing is drawn on the frame.
    Extent padded(bool logarithmic) const;
};

Axis linear_axis(Extent extent, std::string title);
Axis logarithmic_axis(Extent extent, std::string title);
Axis centred_axis(const config::Ruler& ruler, std::string title);
// From 0 to a round share that is at least `highest`.
Axis percent_axis(std::string title, double highest);
Axis evaluations_axis(std::uint64_t last);
// Category i is at the value i.
Axis category_axis(const std::vector<std::string>& labels, std::string title);

// Room that the labels of a plot need beside and below its box.
inline constexpr double axis_margin_left = 68;
inline constexpr double axis_margin_below = 46;

class Plot {
public:
    // Draws the grid, the frame and the labels.
    Plot(Svg& svg, const Box& box, Axis horizontal, Axis vertical);

    double x(double value) const { return box_.left + box_.width * horizontal_.share(value); }
    double y(double value) const { return box_.bottom() - box_.height * vertical_.share(value); }
    Point at(double x_value, double y_value) const { return {x(x_value), y(y_value)}; }
    const Box& box() const { return box_; }

private:
    Box box_;
    Axis horizontal_;
    Axis vertical_;
};

// Draws a plot with a row for each label, from the top down, and no vertical axis.
class RowPlot : public Plot {
public:
    RowPlot(Svg& svg, const Box& box, Axis horizontal, const std::vector<std::string>& labels);

    double row(std::size_t index) const { return box().top + (static_cast<double>(index) + 0.5) * row_height_; }

private:
    double row_height_;
};

struct HeatCell {
    Colour colour = white;
    std::string label;
    std::string tooltip;
};

struct HeatMap {
    std::string description;
    std::string row_title;
    std::string column_title;
    std::vector<std::string> rows = {};
    std::vector<std::string> columns = {};
    std::vector<HeatCell> cells = {}; // row by row
    // The key, from its left end to its right.
    Colour (*scale)(double share) = nullptr;
    std::string low_label = {};
    std::string high_label = {};
};

// From pale at 0 to deep blue at 1.
Colour sequential_colour(double share);
// From orange at 0 through pale to blue at 1.
Colour diverging_colour(double share);

std::string draw_heat_map(const HeatMap& map);

} // namespace eagleopt::report
