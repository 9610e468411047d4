// Sequential quadratic programming: rounds of NLopt's SLSQP, each scaled afresh, for as long as they pay.
#pragma once

#include "differences.hpp"

#include <eagleopt/algorithm.hpp>

#include <optional>

namespace eagleopt::local {

class Sqp {
public:
    // With a rival objective to beat, the search is hasty: it stops at about eight digits, and soon gives up above
    // that. It may be given what an earlier search learnt of the functions' roughness.
    Sqp(const Parameters& parameters, Subproblem problem, std::optional<double> rival,
        common::Roughness roughness = {});
    Sqp(const Parameters& parameters, Search& search) : Sqp(parameters, Subproblem(search), std::nullopt) {}

    Progress step(Search& search);
    // As a point of the whole problem.
    Sample best() const { return {problem_.whole(best_.x), best_.score, best_.values}; }
    // Whether the latest gradient of this function, by its index in Sample::values, was not zero.
    bool moves(std::size_t function) const { return norm(differences_.gradient(function)) > 0; }
    const common::Roughness& roughness() const { return differences_.roughness(); }

private:
    bool change_differences(const Search& search);
    bool improves(const Sample& after, const Sample& before) const;

    Subproblem problem_;
    double difference_;
    Differences differences_;
    bool hasty_;
    double rival_;
    double tolerance_;
    double step_;
    double margin_;
    Sample best_;
    Sample next_start_;
    int idle_rounds_ = 0;
    std::size_t rung_ = 0; // which step the differences take; 0 for the first, forward one
    int idle_rungs_ = 0;
};

} // namespace eagleopt::local
