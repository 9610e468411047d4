// Values a combination of the discrete variables by solving for the continuous ones.
#pragma once

#include "model.hpp"

#include <eagleopt/parameters.hpp>

#include <optional>

namespace eagleopt::discrete {

class Completion {
public:
    Completion(const Parameters& parameters, const Grid& grid, const Model& model)
        : parameters_(parameters), grid_(grid), model_(model) {}

    // On the problem itself, to full accuracy.
    Outcome exactly(const Point& z);
    // On the model if that has every function. Otherwise it soon gives up on an objective above `rival`.
    Outcome roughly(const Point& z, double rival);

    // Evaluations of the model so far.
    std::uint64_t model_evaluations() const { return model_evaluations_; }

private:
    // The unit cube's part in which the continuous variables are solved for.
    struct Room {
        Point lower;
        Point upper;
        Point start;
        bool hopeless = false; // no point of it meets the constraints
    };
    struct Host;

    std::vector<Interval> ranges_left(const Room& room, const Point& z) const;
    Room room_at(Point z) const;
    Outcome solve(Room room, bool on_model, std::optional<double> rival);

    Parameters parameters_;
    const Grid& grid_;
    const Model& model_;
    std::uint64_t model_evaluations_ = 0;
};

} // namespace eagleopt::discrete
