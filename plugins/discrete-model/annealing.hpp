// Simulated annealing over the discrete variables. A move is evaluated only if the model and the forecasts leave it a
// chance of being accepted.
#pragma once

#include "completion.hpp"
#include "forecast.hpp"

#include <unordered_map>

namespace eagleopt::discrete {

// What one cooling passes on to the next.
struct Experience {
    std::unordered_map<std::uint64_t, Outcome> visited; // by a hash of the levels
    std::vector<Forecast> forecasts;                    // by function
    // By function: a small change, such as a fifth of all moves stay below. The objective's sets the temperature, and
    // the others make excesses comparable, so that no unit matters.
    Values scales;
};

class Annealing {
public:
    Annealing(const Grid& grid, Model& model, Completion& completion, Experience& experience,
              const std::vector<Point>& short_steps, const Outcome& start);

    // One cooling; the shortest useful `length` is the number of variables. Returns its best point, whose values may be
    // the model's. It ends at once if the model proves wrong.
    // `heat` multiplies the first temperature, and its root the last.
    Outcome run(double length, double heat);

private:
    bool try_move(const Move& move, double temperature);
    Outcome visit(const Point& z);
    Outcome look_up(const Move& move, bool promising);
    void rescale(const Values& values);
    double merit(const Values& values) const;
    std::uint64_t key_after(const Move& move) const;

    const Grid& grid_;
    Model& model_;
    Completion& completion_;
    Experience& experience_;
    Random& random_;
    Moves moves_;
    Features features_;
    std::vector<std::size_t> unsettled_; // the functions that the model and the levels do not give
    Outcome present_;
    Outcome best_;
    std::uint64_t key_ = 0; // of the present point
    Values trial_;
    double penalty_ = 1;
    bool model_holds_ = true;
};

} // namespace eagleopt::discrete
