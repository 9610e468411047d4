// The parts from which a study's report and exports are put together.
#pragma once

#include "page.hpp"

#include <eagleopt/analysis/comparison.hpp>

namespace eagleopt::report {

// A comparison with the names under which it is shown.
struct StudyView : analysis::Comparison {
    explicit StudyView(const analysis::Results& study);

    const std::string& name(const analysis::Standing& standing) const {
        return results.pipelines[standing.pipeline].name;
    }
    // In the order of the standings.
    std::vector<std::string> names() const;
    // The pipelines with runs on the problem whose runs have the best mean rank.
    std::vector<std::size_t> leaders_on(std::size_t problem) const;
    // "an error of at most 0.0001", and whether some problem has a target of its own.
    std::string target_text() const;

    std::vector<std::string> labels; // by problem
    std::vector<std::string> files;  // by problem
    // The ranked problems that have a best known value, and the others.
    std::vector<std::size_t> with_optimum;
    std::vector<std::size_t> without_optimum;
};

Answer study_answer(const StudyView& study);

// One pipeline against a rival: "wins/ties/losses".
std::string record_text(const analysis::Record& record);
Table standings_table(const StudyView& study);
// Given several problems, these two tables have a column that names them.
Table summary_table(const StudyView& study, const std::vector<std::size_t>& problems);
Table tests_table(const StudyView& study, const std::vector<std::size_t>& problems);
Table failures_table(const StudyView& study);

// Each of these gives no figure where the study has nothing to show.
std::vector<Figure> critical_difference_figure(const StudyView& study);
std::vector<Figure> head_to_head_figure(const StudyView& study);
std::vector<Figure> problem_map_figures(const StudyView& study);
std::vector<Figure> hybrid_map_figure(const StudyView& study);
std::vector<Figure> runtime_figure(const StudyView& study);
std::vector<Figure> sensitivity_figures(const StudyView& study);
// Convergence and a box plot.
std::vector<Figure> problem_figures(const StudyView& study, std::size_t problem);

} // namespace eagleopt::report
