// How results change with each parameter of a grid.
#include "labels.hpp"
#include "plot.hpp"
#include "study_view.hpp"
#include "text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace eagleopt::report {
namespace {

using analysis::Standing;

struct Level {
    std::string value;
    std::vector<const Standing*> standings;
};

// One parameter of one pipeline, with the points of the grid at each of its values.
struct Sweep {
    std::string base;
    std::string parameter;
    std::vector<Level> levels;
};

double as_number(const std::string& text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? value : analysis::no_value;
}

std::vector<Sweep> sweeps_of(const StudyView& study) {
    std::vector<const Standing*> in_study_order;
    for (const Standing& standing : study.standings) in_study_order.push_back(&standing);
    std::sort(in_study_order.begin(), in_study_order.end(),
              [](const Standing* a, const Standing* b) { return a->pipeline < b->pipeline; });

    std::vector<Sweep> sweeps;
    for (const Standing* standing : in_study_order) {
        const analysis::Pipeline& pipeline = study.results.pipelines[standing->pipeline];
        for (const analysis::Setting& setting : pipeline.swept) {
            auto sweep = std::find_if(sweeps.begin(), sweeps.end(), [&](const Sweep& known) {
                return known.base == pipeline.base && known.parameter == setting.name;
            });
            if (sweep == sweeps.end()) sweep = sweeps.insert(sweep, {pipeline.base, setting.name, {}});
            std::vector<Level>& levels = sweep->levels;
            auto level = std::find_if(levels.begin(), levels.end(),
                                      [&](const Level& known) { return known.value == setting.value; });
            if (level == levels.end()) level = levels.insert(level, {setting.value, {}});
            level->standings.push_back(standing);
        }
    }
    std::erase_if(sweeps, [](const Sweep& sweep) { return sweep.levels.size() < 2; });
    return sweeps;
}

// Returns whether the values are numbers, which are then in ascending order.
bool sort_if_numeric(std::vector<Level>& levels) {
    if (std::any_of(levels.begin(), levels.end(),
                    [](const Level& level) { return std::isnan(as_number(level.value)); }))
        return false;
    std::sort(levels.begin(), levels.end(),
              [](const Level& a, const Level& b) { return as_number(a.value) < as_number(b.value); });
    return true;
}

struct Response {
    double mean_rank = 0;
    double standard_error = 0; // across the problems
    double success_rate = 0;
};

std::vector<Response> responses_of(const StudyView& study, const Sweep& sweep) {
    std::vector<std::size_t> pipelines;
    for (const Level& level : sweep.levels)
        for (const Standing* standing : level.standings) pipelines.push_back(standing->pipeline);
    const std::vector<std::vector<double>> ranks = study.ranks_among(pipelines);

    std::vector<Response> responses;
    std::size_t first = 0;
    for (const Level& level : sweep.levels) {
        std::vector<double> by_problem, successes;
        for (const std::vector<double>& on_problem : ranks)
            by_problem.push_back(analysis::mean(analysis::Sample(on_problem).subspan(first, level.standings.size())));
        for (const Standing* standing : level.standings) successes.push_back(standing->success_rate);
        const double deviation = ranks.size() > 1 ? analysis::standard_deviation(by_problem) : 0;
        responses.push_back({analysis::mean(by_problem), deviation / std::sqrt(static_cast<double>(ranks.size())),
                             analysis::mean(successes)});
        first += level.standings.size();
    }
    return responses;
}

std::string draw_sweep(const StudyView& study, Sweep& sweep, std::string_view description) {
    constexpr double width = 524, height = 130;
    const bool numeric = sort_if_numeric(sweep.levels);
    const std::vector<Response> responses = responses_of(study, sweep);
    const Box upper{axis_margin_left, 10, width - axis_margin_left - 18, height + 30};
    std::vector<std::string> values;
    Extent ranks, successes;
    for (std::size_t i = 0; i < responses.size(); ++i) {
        values.push_back(sweep.levels[i].value);
        successes.include(responses[i].success_rate);
        for (const double side : {-1, 1}) ranks.include(responses[i].mean_rank + side * responses[i].standard_error);
    }
    values = shorten_all(values, std::max(40.0, upper.width / static_cast<double>(values.size()) - 7), 11);
    const bool has_target = !std::isnan(responses.front().success_rate);

    Svg svg;
    const auto draw_series = [&](const Plot& plot, double Response::*measure, const Look& look) {
        std::vector<Point> points;
        for (const Response& response : responses)
            points.push_back(plot.at(static_cast<double>(points.size()), response.*measure));
        if (numeric) svg.line(points, {look.colour, 1.8});
        svg.markers(points, look, 4);
    };
    const Plot rank_plot(svg, upper, category_axis(values, has_target ? "" : sweep.parameter),
                         linear_axis(ranks.padded(false).padded(false), "Mean rank"));
    for (std::size_t i = 0; i < responses.size(); ++i) {
        const auto at = [&](double side) {
            return rank_plot.at(static_cast<double>(i), responses[i].mean_rank + side * responses[i].standard_error);
        };
        svg.line({at(-1), at(1)}, {series_look(0).colour, 1.25});
    }
    draw_series(rank_plot, &Response::mean_rank, series_look(0));
    if (!has_target) return svg.finish(width, upper.bottom() + axis_margin_below, description);
    const Box lower{upper.left, upper.bottom() + 32, upper.width, height - 20};
    draw_series(Plot(svg, lower, category_axis(values, sweep.parameter), percent_axis("Success", successes.high)),
                &Response::success_rate, series_look(1));
    return svg.finish(width, lower.bottom() + axis_margin_below, description);
}

} // namespace

std::vector<Figure> sensitivity_figures(const StudyView& study) {
    if (study.ranked_problems.empty()) return {};
    std::vector<Figure> figures;
    std::vector<std::string> names;
    for (Sweep& sweep : sweeps_of(study)) {
        const std::string title = fmt::format("{} in {}", sweep.parameter, sweep.base);
        const bool averaged = sweep.levels.front().standings.size() > 1;
        names.push_back(fmt::format("sensitivity {} {}", sweep.base, sweep.parameter));
        figures.push_back({{},
                           title,
                           fmt::format("Ranks among the points of the grid{}; lower is better. Bars show the standard "
                                       "error across the problems.",
                                       averaged ? ", averaged over its other parameters" : ""),
                           draw_sweep(study, sweep, "Sensitivity to " + title)});
    }
    names = file_names(names);
    for (std::size_t i = 0; i < figures.size(); ++i) figures[i].name = names[i];
    return figures;
}

} // namespace eagleopt::report
