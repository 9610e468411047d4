// Fits functions to differences about one centre. Each probe is paid for once, and serves every function.
#pragma once

#include "model.hpp"

#include <map>

namespace eagleopt::discrete {

// Indices into Values.
using Functions = std::vector<std::size_t>;

class Fit {
public:
    // Each step is a whole number for a discrete variable, and at most half the range unless it is one level.
    Fit(const Grid& grid, Point centre, Point steps);

    // Each of these replaces the functions in the model. One that is undefined at a probe stays unknown.
    void lines(Model& model, const Functions& functions);
    void tables(Model& model, const Functions& functions);
    void quadratics(Model& model, const Functions& functions);

    // In evaluations.
    double cost_of_tables() const;
    double cost_of_quadratics() const;

    // The objective's, whatever its form; 0 where it is undefined.
    Point secants();

private:
    using Probe = std::pair<std::size_t, double>; // a variable, and its coordinate

    double first(std::size_t axis) const;
    double second(std::size_t axis) const;
    bool curved(std::size_t axis) const;
    std::vector<Probe> levels_of(std::size_t axis) const;
    void fetch(const std::vector<Probe>& probes);
    double value(std::size_t function, std::size_t axis, double z) const;
    Term line(std::size_t function, std::size_t axis) const;
    Term table(std::size_t function, std::size_t axis) const;
    Term parabola(std::size_t function, std::size_t axis) const;
    void store(Model& model, std::size_t function, Form form, std::vector<Term> terms) const;

    const Grid& grid_;
    Point centre_;
    Point steps_;
    std::vector<std::size_t> axes_; // those with room to move
    Values at_centre_;
    std::map<Probe, Values> probes_;
};

} // namespace eagleopt::discrete
