// Puts the models in front of another search: of each batch, only the most promising points are evaluated.
#pragma once

#include "knowledge.hpp"

#include <eagleopt/algorithm.hpp>

namespace eagleopt::surrogate {

class ModelScreen {
public:
    ModelScreen(const Parameters& parameters, Search& search);

    void screen(Search& search, Population& batch, Row constraints);
    double share() const { return share_; }
    // With no search behind it, it screens random points of the region.
    Progress step(Search& search);

private:
    const Model* current_model(Search& search);
    void evaluate_most_promising(Search& search, Population& batch, std::size_t count);
    void estimate_the_rest(Search& search, Population& batch);

    Knowledge& knowledge_;
    double share_;
    double owed_ = 0; // evaluations that the share allows, and that have not been made
    double bar_ = 0;
    std::vector<std::size_t> open_; // the batch's rows that have no score yet
};

} // namespace eagleopt::surrogate
