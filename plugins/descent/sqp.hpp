// Sequential quadratic programming: a gradient, a quadratic program for the step, and a search along it.
#pragma once

#include "arc.hpp"

#include <eagleopt/algorithm.hpp>

namespace eagleopt::local {

class Sqp {
public:
    // With a rival objective to beat, the search is hasty: it stops at about eight digits, and soon gives up above
    // that. It may be given what an earlier search learnt of the functions' roughness.
    Sqp(const Parameters& parameters, Subproblem problem, std::optional<double> rival, Roughness roughness = {});
    Sqp(const Parameters& parameters, Search& search) : Sqp(parameters, Subproblem(search), std::nullopt) {}

    // Descends until the differences that it has lead no further.
    Progress step(Search& search);
    // As a point of the whole problem.
    Sample best() const { return {problem_.whole(best_.x), best_.score, best_.values}; }
    // Whether the latest gradient of this function, by its index in Sample::values, was not zero.
    bool moves(std::size_t function) const { return longest(gradient_.of(function)) > 0; }
    const Roughness& roughness() const { return gradient_.roughness(); }

private:
    // What the next gradient is compared with.
    struct Departure {
        Sample from;
        Point prices;
        Point objective;   // its gradient, in its own units
        Point constraints; // the sum of their gradients times their prices
        bool elastic;
    };

    bool iterate();
    void learn();
    void forget();
    Point slopes() const;
    Point priced_constraints(const Point& prices) const;
    bool move();
    void raise_weights(const Linearisation::Plan& plan);
    double negligible_gain() const;
    bool is_hopeless(const Linearisation::Plan& plan, double slope, double excess);
    void close_in();

    Subproblem problem_;
    Gradient gradient_;
    Curvature curvature_;
    Penalty penalty_;
    std::optional<double> rival_;
    double tolerance_;
    double first_step_;
    Linearisation::Aim aim_;
    Sample best_;
    Sample current_;
    std::optional<Departure> departure_;
    bool was_elastic_ = false;
    bool standing_ = false; // the last plan had no step to speak of
    bool finished_ = false;
    int retreats_ = 0;
    int idle_steps_ = 0; // since the best point or the violation last improved
    double least_violation_ = INFINITY;
};

} // namespace eagleopt::local
