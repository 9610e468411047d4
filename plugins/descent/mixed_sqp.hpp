// Best-first search over combinations of the discrete variables. Each is valued by solving for the continuous ones.
#pragma once

#include "sqp.hpp"

namespace eagleopt::local {

class MixedSqp {
public:
    MixedSqp(const Parameters& parameters, Search& search);

    Progress step(Search& search);

private:
    // A level for each discrete variable, or a change in them.
    using Levels = std::vector<std::int64_t>;

    struct Node {
        Sample solution; // a point of the whole problem
        bool expanded = false;
    };
    using Nodes = std::map<Levels, Node>;
    using Place = Nodes::iterator;

    void adopt(Search& search, Point x);
    bool catch_up(Search& search);
    Place add(Search& search, Levels levels, Point x);
    Place visit(Search& search, Place from, const Levels& move);
    bool follow(Search& search, Place from, Levels move);
    bool expand(Search& search, Place centre);
    std::vector<Levels> single_moves(Search& search, const Levels& centre) const;
    std::vector<Levels> double_moves(Search& search, Place centre, const std::vector<Levels>& singles);
    Score predict(const Sample& centre, const Sample& first, const Sample& second, double repeats) const;
    bool allows(const Search& search, std::size_t variable, std::int64_t level) const;
    Sample solve(Search& search, Point x, std::optional<double> rival);

    Parameters parameters_;
    std::vector<std::size_t> axes_; // the discrete ones
    bool continuous_;               // whether there are others
    std::vector<bool> movable_;     // by function: whether those have been seen to change it
    Roughness roughness_;           // examined once, and handed from solve to solve
    Nodes nodes_;
    Place best_;
    Score answer_;              // the run's, when last seen
    std::size_t fruitless_ = 0; // expansions in a row
};

} // namespace eagleopt::local
