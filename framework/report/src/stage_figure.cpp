#include "stage_figure.hpp"

#include "labels.hpp"
#include "plot.hpp"
#include "text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

namespace eagleopt::report {
namespace {

using analysis::Contribution;

// A pipeline's stages side by side, or one stage alone.
struct StageRow {
    std::string label;
    Font font;
    std::vector<std::pair<Contribution, Colour>> stages;
};

// A long pipeline has a row for each stage, since one bar has no room for their names.
std::vector<StageRow> rows_of(const std::vector<StagedPipeline>& pipelines) {
    constexpr std::size_t most_in_a_bar = 3;
    std::vector<StageRow> rows;
    for (const StagedPipeline& pipeline : pipelines) {
        rows.push_back({pipeline.name, {Anchor::end}, {}});
        StagePalette palette;
        for (const Contribution& stage : pipeline.stages) {
            if (pipeline.stages.size() > most_in_a_bar) rows.push_back({stage.name, {Anchor::end, muted, 11}, {}});
            rows.back().stages.emplace_back(stage, palette.next(stage.role).colour);
        }
    }
    return rows;
}

void draw_shares(Svg& svg, const Box& bar, const StageRow& row, double Contribution::*share) {
    if (row.stages.empty()) return;
    double left = bar.left;
    const bool alone = row.stages.size() == 1;
    svg.rectangle(bar, blend(white, faint, 0.4));
    for (const auto& [stage, colour] : row.stages) {
        const Box part{left, bar.top, bar.width * stage.*share - 1, bar.height};
        left += part.width + 1;
        const std::string amount = percent(stage.*share), full = fmt::format("{} {}", stage.name, amount);
        svg.begin_group(full);
        svg.rectangle(part, colour);
        const std::string& label = !alone && text_width(full, 11) + 4 < part.width ? full : amount;
        if (text_width(label, 11) + 2 < part.width)
            svg.text(part.centre(), label, {Anchor::middle, legible_on(colour), 11});
        else if (alone)
            svg.text({left + 4, bar.centre().y}, label, {Anchor::start, muted, 11});
        svg.end_group();
    }
}

// Each role that occurs, with the colours that its stages have.
void draw_key(Svg& svg, double left, const std::vector<StagedPipeline>& pipelines) {
    for (const auto& [role, label] :
         {std::pair{"global", "global stages"}, {"local", "local stages"}, {"host", "start points and re-sampling"}}) {
        std::ptrdiff_t most = 0;
        for (const StagedPipeline& pipeline : pipelines)
            most = std::max(most, std::ranges::count(pipeline.stages, role, &Contribution::role));
        StagePalette palette;
        std::set<Colour> drawn;
        for (; most > 0; --most) {
            const Colour colour = palette.next(role).colour;
            if (!drawn.insert(colour).second) break;
            svg.rectangle({left, 7, 12, 12}, colour);
            left += 13;
        }
        if (drawn.empty()) continue;
        svg.text({left + 5, 13}, label);
        left += text_width(label) + 25;
    }
}

} // namespace

Look StagePalette::next(std::string_view role) {
    constexpr std::array<std::size_t, 3> warm{1, 4, 3}, cool{0, 2, 5};
    const auto in_turn = [](const auto& looks, std::size_t turn) {
        // Once the colours are used up, they return darker and with other markers.
        const Look look = series_look(looks[turn % looks.size()]);
        if (turn / looks.size() % 2 == 0) return look;
        return Look{blend(look.colour, ink, 0.5), (look.marker + 1) % distinct_looks};
    };
    if (role == "global") return in_turn(warm, globals_++);
    if (role == "local") return in_turn(cool, locals_++);
    return series_look(distinct_looks - 1);
}

std::vector<Figure> stage_figure(std::vector<StagedPipeline> pipelines) {
    std::erase_if(pipelines, [](const StagedPipeline& pipeline) { return pipeline.stages.size() < 2; });
    if (pipelines.empty()) return {};
    const std::vector<StageRow> rows = rows_of(pipelines);
    std::vector<std::string> names;
    for (const StageRow& listed : rows) names.push_back(listed.label);
    constexpr double panel = 250, gap = 16, top = 52, row = 26;
    const double labels = label_width(names);
    names = shorten_all(names, labels);

    Svg svg;
    double left = labels + 14;
    draw_key(svg, left, pipelines);
    for (std::size_t i = 0; i < names.size(); ++i)
        svg.text({left - 8, top + row * static_cast<double>(i) + 10}, names[i], rows[i].font);
    for (const auto& [title, share] : {std::pair{"Evaluations spent", &Contribution::evaluations},
                                       {"Improvements found", &Contribution::improvements},
                                       {"Objective gained", &Contribution::gain}}) {
        svg.text({left, top - 12}, title, {.bold = true});
        for (std::size_t i = 0; i < names.size(); ++i)
            draw_shares(svg, {left, top + row * static_cast<double>(i), panel, 20}, rows[i], share);
        left += panel + gap;
    }
    return {
        {"stages", "What each stage contributed",
         "Each stage's share of a run's evaluations, of its new best points, and of its total gain in the objective. "
         "Early gains are the largest, so the last panel favours the stage that goes first.",
         svg.finish(left, top + row * static_cast<double>(names.size()) + 4, "Contributions of the stages")}};
}

} // namespace eagleopt::report
