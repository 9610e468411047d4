// The functions whose formulas have been learnt exactly.
#pragma once

#include "grid.hpp"

namespace eagleopt::discrete {

// An additive function is a sum of one term for each variable: a line, or a table of its levels.
enum class Form : std::uint8_t { unknown, additive, quadratic };

struct Partner {
    std::size_t axis;
    double origin;
    double weight; // of the product of the two offsets; both variables list it
};

// What one variable adds to one function.
struct Term {
    std::size_t function;
    double origin;
    double slope = 0;
    double curvature = 0; // the weight of the squared offset
    Values table{};       // if not empty, the whole term: a value for each level from the origin up
    std::vector<Partner> partners{};

    double at(double z) const {
        const double offset = z - origin;
        return table.empty() ? offset * (slope + curvature * offset) : table[static_cast<std::size_t>(offset)];
    }
    // The slope that the other variables add.
    double coupling(ConstRow z) const {
        double sum = 0;
        for (const Partner& partner : partners) sum += partner.weight * (z[partner.axis] - partner.origin);
        return sum;
    }
};

struct Function {
    Form form = Form::unknown;
    bool equality = false;
    double constant = 0;
    double magnitude = 0;           // the largest value that the survey saw
    double unit = 0;                // the largest effect of one level, or of a continuous variable's range
    std::size_t discrete_terms = 0; // how many such variables change it
    std::size_t continuous_terms = 0;
    double margin = 0; // how far inside a constraint to aim

    bool exact() const { return form != Form::unknown; }
    // What rounding can add to a value of the model.
    double rounding() const { return exact() ? 1e-13 * magnitude : 0; }
    // A model that misses by more is wrong.
    double tolerance() const { return 1e-11 * magnitude; }
};

struct Interval {
    double lower;
    double upper;

    double distance(double value) const { return std::max({0.0, lower - value, value - upper}); }
};

class Model {
public:
    explicit Model(const Grid& grid);

    std::vector<Function> functions;      // as in Values
    std::vector<std::vector<Term>> terms; // by variable

    // Whether every function has this form or a simpler one.
    bool all(Form form) const;
    // The values that meet a constraint, with its margin.
    Interval allowed(std::size_t function) const;
    double excess(std::size_t function, double value) const;

    // 0 for the unknown functions.
    Values at(ConstRow z) const;
    // Moves one variable of `z`, and the values with it.
    void shift(Row z, std::size_t axis, double to, Values& values) const;

    void add(const Grid& grid, std::size_t axis, Term term);
    void forget(std::size_t function);
    // Forgets the functions that these true values contradict, and returns whether there were none.
    bool check(ConstRow z, const Values& values);
    // Aims further inside the constraints that these true values break by a rounding error, or by being strict.
    // Returns those.
    std::vector<std::size_t> tighten(const Values& values);

private:
    double equality_tolerance_;
};

} // namespace eagleopt::discrete
