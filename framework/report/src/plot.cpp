#include "plot.hpp"

#include "labels.hpp"
#include "text.hpp"

#include <algorithm>

namespace eagleopt::report {
namespace {

// Keeps differences and margins from overflowing.
constexpr double largest = 1e300;

std::vector<Tick> linear_ticks(double low, double high) {
    const double rough = (high - low) / 6;
    const double unit = std::pow(10.0, std::floor(std::log10(rough)));
    const double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
    const double spread = std::log10(std::max(std::abs(low), std::abs(high)) / step);
    if (!std::isfinite(spread)) return {};
    const int digits = std::clamp(static_cast<int>(spread) + 2, 5, 15);
    std::vector<Tick> ticks;
    const double first = std::ceil(low / step - 1e-9);
    for (int i = 0; i < 8 && (first + i) * step <= high + step * 1e-9; ++i)
        ticks.push_back({(first + i) * step, number((first + i) * step, digits)});
    return ticks;
}

Extent with_room(Extent extent, bool logarithmic) {
    if (extent.empty()) return {1, 10};
    const double size = std::max(std::abs(extent.low), std::abs(extent.high));
    if (extent.high - extent.low > 1e-12 * size) return extent;
    if (logarithmic) return {extent.low / 10, extent.high * 10};
    const double room = size == 0 ? 1 : size / 10;
    return {extent.low - room, extent.high + room};
}

} // namespace

double Axis::share(double value) const {
    if (!(value > low)) return 0;
    if (value >= high) return 1;
    if (ruler) return ruler->share_of(value);
    if (!logarithmic) return (value - low) / (high - low);
    return (std::log(value) - std::log(low)) / (std::log(high) - std::log(low));
}

void Extent::include(double value) {
    if (!std::isfinite(value)) return;
    low = std::min(low, std::clamp(value, -largest, largest));
    high = std::max(high, std::clamp(value, -largest, largest));
}

Extent Extent::padded(bool logarithmic) const {
    constexpr double margin = 0.03;
    if (empty()) return *this;
    if (!logarithmic) return {low - margin * (high - low), high + margin * (high - low)};
    const double factor = std::min(1e6, std::exp(margin * (std::log(high) - std::log(low))));
    return {low / factor, high * factor};
}

Axis linear_axis(Extent extent, std::string title) {
    const auto [low, high] = with_room(extent, false);
    return {low, high, false, std::move(title), linear_ticks(low, high)};
}

Axis logarithmic_axis(Extent extent, std::string title) {
    if (!extent.empty()) extent = {std::max(extent.low, 1 / largest), std::max(extent.high, 1 / largest)};
    const auto [low, high] = with_room(extent, true);
    Axis axis{low, high, true, std::move(title)};
    const double from = std::log10(low), to = std::log10(high);
    if (to - from < 0.8) {
        axis.ticks = linear_ticks(low, high);
        return axis;
    }
    const int stride = static_cast<int>(std::ceil((to - from) / 8));
    for (auto exponent = static_cast<int>(std::floor(from)); exponent <= to + 1e-9; ++exponent) {
        const double power = std::pow(10.0, exponent);
        if (to - from < 2) {
            for (const double value : {power, 2 * power, 5 * power})
                if (value >= low && value <= high) axis.ticks.push_back({value, number(value, 5)});
        } else if (exponent >= from - 1e-9 && exponent % stride == 0) {
            axis.ticks.push_back({power, "10", (exponent < 0 ? "−" : "") + std::to_string(std::abs(exponent))});
        }
    }
    return axis;
}

Axis centred_axis(const config::Ruler& ruler, std::string title) {
    // Of the axis, for each label.
    constexpr double least_room = 0.09;
    Axis axis{ruler.value_at(0), ruler.value_at(1), false, std::move(title), {}, ruler};
    axis.ticks.push_back({ruler.origin(), number(ruler.origin(), 5)});
    for (const double sign : {-1.0, 1.0}) {
        double last = ruler.share_of(ruler.origin());
        for (auto exponent = static_cast<int>(std::floor(std::log10(ruler.unit())));; ++exponent) {
            const double value = ruler.origin() + sign * std::pow(10.0, exponent);
            if (!(value >= axis.low && value <= axis.high)) break;
            if (std::abs(ruler.share_of(value) - last) < least_room) continue;
            last = ruler.share_of(value);
            axis.ticks.insert(sign < 0 ? axis.ticks.begin() : axis.ticks.end(), {value, number(value, 5)});
        }
    }
    return axis;
}

Axis percent_axis(std::string title, double highest) {
    const double top = highest <= 0.2 ? 0.2 : highest <= 0.4 ? 0.4 : highest <= 0.6 ? 0.6 : 1;
    Axis axis{-0.02 * top, 1.02 * top, false, std::move(title)};
    for (const double part : {0.0, 0.25, 0.5, 0.75, 1.0}) axis.ticks.push_back({part * top, percent(part * top)});
    return axis;
}

Axis evaluations_axis(std::uint64_t last) {
    return logarithmic_axis({1, std::max(10.0, static_cast<double>(last))}, "Evaluations");
}

Axis category_axis(const std::vector<std::string>& labels, std::string title) {
    Axis axis{-0.5, static_cast<double>(labels.size()) - 0.5, false, std::move(title)};
    for (const std::string& label : labels) axis.ticks.push_back({static_cast<double>(axis.ticks.size()), label});
    return axis;
}

Plot::Plot(Svg& svg, const Box& box, Axis horizontal, Axis vertical)
    : box_(box), horizontal_(std::move(horizontal)), vertical_(std::move(vertical)) {
    double widest = 0;
    for (const Tick& tick : horizontal_.ticks) widest = std::max(widest, text_width(tick.label, 11) + 6);
    // Labels that would touch are thinned out.
    const double crowding = widest * static_cast<double>(horizontal_.ticks.size()) / box.width;
    const auto stride = static_cast<std::size_t>(std::max(1.0, std::ceil(crowding)));
    for (std::size_t i = 0; i < horizontal_.ticks.size(); ++i) {
        const Tick& tick = horizontal_.ticks[i];
        svg.line({{x(tick.value), box.top}, {x(tick.value), box.bottom()}}, {faint});
        if (i % stride == 0)
            svg.text({x(tick.value), box.bottom() + 14}, tick.label, {Anchor::middle, muted, 11}, tick.superscript);
    }
    for (const Tick& tick : vertical_.ticks) {
        svg.line({{box.left, y(tick.value)}, {box.right(), y(tick.value)}}, {faint});
        svg.text({box.left - 6, y(tick.value)}, tick.label, {Anchor::end, muted, 11}, tick.superscript);
    }
    svg.outline(box, {muted, 0.75});
    svg.text({box.centre().x, box.bottom() + 34}, shorten(horizontal_.title, box.width), {Anchor::middle});
    if (!vertical_.title.empty())
        svg.text({box.left - axis_margin_left + 10, box.centre().y}, shorten(vertical_.title, box.height),
                 {.anchor = Anchor::middle, .angle = -90});
}

RowPlot::RowPlot(Svg& svg, const Box& box, Axis horizontal, const std::vector<std::string>& labels)
    : Plot(svg, box, std::move(horizontal), {}), row_height_(box.height / static_cast<double>(labels.size())) {
    const std::vector<std::string> shown = shorten_all(labels, box.left - 12);
    for (std::size_t i = 0; i < labels.size(); ++i) svg.text({box.left - 8, row(i)}, shown[i], {Anchor::end});
}

Colour sequential_colour(double share) {
    return share < 0.5 ? blend(0xF5F9FC, 0x86BCE0, 2 * share) : blend(0x86BCE0, 0x084B83, 2 * share - 1);
}

Colour diverging_colour(double share) {
    return share < 0.5 ? blend(0xC85200, 0xF4F4F4, 2 * share) : blend(0xF4F4F4, 0x0065A3, 2 * share - 1);
}

std::string draw_heat_map(const HeatMap& map) {
    const auto columns = static_cast<double>(map.columns.size()), rows = static_cast<double>(map.rows.size());
    const double row_labels = label_width(map.rows), column_labels = label_width(map.columns, 200);
    const std::vector<std::string> row_names = shorten_all(map.rows, row_labels),
                                   column_names = shorten_all(map.columns, column_labels);
    const double left = row_labels + 38;
    const double cell_width = std::clamp((980 - left) / columns, 18.0, 88.0), cell_height = rows > 12 ? 19 : 30;
    // Long labels slant by 45 degrees.
    const double slant = column_labels > cell_width - 4 ? 0.71 * column_labels : 0;
    const Box grid{left, slant > 0 ? slant + 38 : 46, cell_width * columns, cell_height * rows};

    Svg svg;
    svg.text({grid.centre().x, 12}, map.column_title, {Anchor::middle, muted});
    svg.text({10, grid.centre().y}, map.row_title, {.anchor = Anchor::middle, .colour = muted, .angle = -90});
    for (std::size_t column = 0; column < map.columns.size(); ++column) {
        const double x = grid.left + (static_cast<double>(column) + 0.5) * cell_width;
        svg.text({x, grid.top - (slant > 0 ? 8 : 12)}, column_names[column],
                 slant > 0 ? Font{.angle = -45} : Font{Anchor::middle});
    }
    // Labels appear in all cells or in none.
    const double size = cell_width < 50 ? 9 : 11;
    const bool labelled = std::all_of(map.cells.begin(), map.cells.end(), [&](const HeatCell& cell) {
        return text_width(cell.label, size) < cell_width - 2;
    });
    for (std::size_t row = 0; row < map.rows.size(); ++row) {
        const double top = grid.top + static_cast<double>(row) * cell_height;
        svg.text({grid.left - 8, top + cell_height / 2}, row_names[row], {Anchor::end});
        for (std::size_t column = 0; column < map.columns.size(); ++column) {
            const HeatCell& cell = map.cells[row * map.columns.size() + column];
            if (cell.tooltip.empty()) continue;
            const Box box{grid.left + static_cast<double>(column) * cell_width, top, cell_width - 1, cell_height - 1};
            svg.begin_group(cell.tooltip);
            svg.rectangle(box, cell.colour);
            if (labelled) svg.text(box.centre(), cell.label, {Anchor::middle, legible_on(cell.colour), size});
            svg.end_group();
        }
    }

    constexpr int shades = 12;
    const Box key{std::max(grid.left, text_width(map.low_label, 11) + 10), grid.bottom() + 14, 11.0 * shades, 10};
    for (int i = 0; i < shades; ++i)
        svg.rectangle({key.left + 11 * i, key.top, 11, key.height}, map.scale(i / (shades - 1.0)));
    svg.text({key.left - 6, key.centre().y}, map.low_label, {Anchor::end, muted, 11});
    svg.text({key.right() + 6, key.centre().y}, map.high_label, {Anchor::start, muted, 11});
    return svg.finish(
        std::max(grid.right() + std::max(0.0, slant - cell_width / 2), key.right() + text_width(map.high_label, 11)) +
            12,
        key.bottom() + 10, map.description);
}

} // namespace eagleopt::report
