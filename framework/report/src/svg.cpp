#include "svg.hpp"

#include "labels.hpp"
#include "text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace eagleopt::report {
namespace {

double channel(Colour colour, int shift) { return colour >> shift & 0xFF; }

double character_width(char32_t code) {
    const auto among = [code](std::u32string_view set) { return set.find(code) != std::u32string_view::npos; };
    if (code >= 0x2026 || among(U"mwMW%@")) return 1;
    if (among(U" ijlftr.,:;'!|()[]/-I")) return 0.34;
    return code >= 'A' && code <= 'Z' ? 0.74 : 0.58;
}

std::string stroke_attributes(const Stroke& stroke) {
    return fmt::format(R"(fill="none" stroke="#{:06x}" stroke-width="{}"{})", stroke.colour, stroke.width,
                       stroke.dashed ? R"( stroke-dasharray="4 3")" : "");
}

std::string box_attributes(const Box& box) {
    return fmt::format(R"(x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}")", box.left, box.top,
                       std::max(0.0, box.width), std::max(0.0, box.height));
}

// Corners of each marker but the circle, at about the area of a circle of radius 1.
const std::vector<Point>& marker_corners(std::size_t marker) {
    static const std::array<std::vector<Point>, distinct_looks - 1> corners{{
        {{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}},
        {{0, -1.35}, {1.25, 0.9}, {-1.25, 0.9}},
        {{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}},
        {{0, 1.35}, {1.25, -0.9}, {-1.25, -0.9}},
        {{1.35, 0}, {-0.9, 1.25}, {-0.9, -1.25}},
        {{-1.35, 0}, {0.9, 1.25}, {0.9, -1.25}},
    }};
    return corners.at(marker - 1);
}

} // namespace

Colour blend(Colour from, Colour to, double share) {
    Colour mixed = 0;
    for (const int shift : {0, 8, 16}) {
        const double value = std::lerp(channel(from, shift), channel(to, shift), std::clamp(share, 0.0, 1.0));
        mixed |= static_cast<Colour>(std::lround(value)) << shift;
    }
    return mixed;
}

Colour legible_on(Colour background) {
    const double brightness =
        0.3 * channel(background, 16) + 0.59 * channel(background, 8) + 0.11 * channel(background, 0);
    return brightness > 130 ? ink : white;
}

Look series_look(std::size_t index) {
    constexpr std::array<Colour, distinct_looks> colours{0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7,
                                                         0xE69F00, 0x56B4E9, 0x000000};
    return index < distinct_looks ? Look{colours[index], index} : Look{0xAEB4BB, 0};
}

double text_width(std::string_view text, double size) {
    double width = 0;
    for (const char32_t code : decode(text)) width += character_width(code);
    return width * size;
}

std::string shorten(std::string_view text, double width, double size) {
    if (text_width(text, size) <= width + 0.01) return std::string(text);
    const std::u32string characters = decode(text);
    std::size_t head = 0, tail = characters.size();
    for (double left = width / size - 1; head < tail;) {
        const bool from_head = head <= characters.size() - tail;
        left -= character_width(characters[from_head ? head : tail - 1]);
        if (left < 0) break;
        from_head ? ++head : --tail;
    }
    return encode(characters.substr(0, head) + U'…' + characters.substr(tail));
}

double label_width(const std::vector<std::string>& labels, double limit) {
    double width = 0;
    for (const std::string& label : labels) width = std::max(width, text_width(label));
    return std::min(width, limit);
}

void Svg::append_points(const std::vector<Point>& points) {
    char command = 'M';
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Point& point = points[i];
        const bool inside_level_run =
            i > 0 && i + 1 < points.size() && points[i - 1].y == point.y && points[i + 1].y == point.y;
        if (inside_level_run) continue;
        body_ += fmt::format("{}{} {}", command, std::round(point.x * 10) / 10, std::round(point.y * 10) / 10);
        command = ' ';
    }
}

void Svg::line(const std::vector<Point>& points, const Stroke& stroke) {
    if (points.size() < 2) return;
    body_ += R"(<path d=")";
    append_points(points);
    body_ += fmt::format(R"(" {}/>)", stroke_attributes(stroke));
}

void Svg::append_area(const std::vector<std::vector<Point>>& loops, std::string_view paint) {
    body_ += R"(<path d=")";
    for (const std::vector<Point>& loop : loops) {
        append_points(loop);
        if (!loop.empty()) body_ += 'z';
    }
    body_ += fmt::format(R"(" {} fill-rule="evenodd"/>)", paint);
}

void Svg::area(const std::vector<std::vector<Point>>& loops, Colour colour, double opacity) {
    append_area(loops, fmt::format(R"(fill="#{:06x}" fill-opacity="{}")", colour, opacity));
}

void Svg::hatch(const std::vector<std::vector<Point>>& loops) {
    body_ += R"(<defs><pattern id="hatch" width="8" height="8" patternUnits="userSpaceOnUse">)";
    for (const double shift : {-8, 0, 8}) line({{shift, 8}, {shift + 8, 0}}, {muted, 0.5});
    body_ += "</pattern></defs>";
    append_area(loops, R"svg(fill="url(#hatch)")svg");
}

void Svg::rectangle(const Box& box, Colour colour) {
    body_ += fmt::format(R"(<rect {} fill="#{:06x}"/>)", box_attributes(box), colour);
}

void Svg::outline(const Box& box, const Stroke& stroke) {
    body_ += fmt::format("<rect {} {}/>", box_attributes(box), stroke_attributes(stroke));
}

void Svg::markers(const std::vector<Point>& centres, const Look& look, double radius, double opacity) {
    if (centres.empty()) return;
    body_ += fmt::format(R"(<g fill="#{:06x}" fill-opacity="{}">)", look.colour, opacity);
    for (const Point& centre : centres) {
        if (look.marker == 0) {
            body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}"/>)", centre.x, centre.y, radius);
            continue;
        }
        std::vector<Point> corners = marker_corners(look.marker);
        for (Point& corner : corners) corner = {centre.x + radius * corner.x, centre.y + radius * corner.y};
        body_ += R"(<path d=")";
        append_points(corners);
        body_ += R"(z"/>)";
    }
    body_ += "</g>";
}

void Svg::text(Point at, std::string_view content, const Font& font, std::string_view superscript) {
    body_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}")", at.x, at.y + 0.35 * font.size);
    if (font.anchor != Anchor::start)
        body_ += font.anchor == Anchor::end ? R"( text-anchor="end")" : R"( text-anchor="middle")";
    if (font.colour != ink) body_ += fmt::format(R"( fill="#{:06x}")", font.colour);
    if (font.size != Font{}.size) body_ += fmt::format(R"( font-size="{}")", font.size);
    if (font.bold) body_ += R"( font-weight="bold")";
    if (font.angle != 0) body_ += fmt::format(R"svg( transform="rotate({} {:.1f} {:.1f})")svg", font.angle, at.x, at.y);
    body_ += '>' + escape_xml(content);
    if (!superscript.empty())
        body_ += fmt::format(R"(<tspan dy="-5" font-size="9">{}</tspan>)", escape_xml(superscript));
    body_ += "</text>";
}

double Svg::legend(const std::vector<LegendEntry>& entries, Point at, double width) {
    constexpr double key = 28, gap = 14, row = 18;
    Point next = at;
    std::vector<std::string> labels;
    for (const LegendEntry& entry : entries) labels.push_back(entry.label);
    labels = shorten_all(labels, width - key);
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const LegendEntry& entry = entries[i];
        const std::string& label = labels[i];
        const double needed = key + text_width(label);
        if (next.x > at.x && next.x + needed > at.x + width) next = {at.x, next.y + row};
        const double y = next.y + row / 2;
        line({{next.x, y}, {next.x + 22, y}}, {entry.look.colour, 2});
        markers({{next.x + 11, y}}, entry.look);
        text({next.x + key, y}, label);
        next.x += needed + gap;
    }
    return next.y + row;
}

void Svg::begin_group(std::string_view tooltip) {
    body_ += fmt::format(R"(<g class="item"><title>{}</title>)", escape_xml(tooltip));
}

void Svg::end_group() { body_ += "</g>\n"; }

std::string Svg::finish(double width, double height, std::string_view description) const {
    return fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
                       R"(viewBox="0 0 {0:.0f} {1:.0f}" role="img" aria-label="{2}" fill="#{3:06x}" font-size="12" )"
                       R"(font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round">)"
                       R"(<rect width="100%" height="100%" fill="#ffffff"/>{4}</svg>)"
                       "\n",
                       width, height, escape_xml(description), ink, body_);
}

} // namespace eagleopt::report
