// Reads evaluations from a CSV file.
#pragma once

#include <eagleopt/engine/reuse.hpp>

namespace eagleopt::engine {

// The rows of a file or the records of a journal, on their way to being reused.
struct Harvest {
    std::vector<problem::Record> records;
    std::size_t left_out = 0;
    std::string first_reason; // with its place

    void leave_out(const config::Location& at, std::string_view reason) {
        if (left_out++ == 0) first_reason = at.label(reason);
    }
};

// With `same_formulas`, a row without outputs can do with its objective and constraints. Throws config::InputError.
Harvest read_evaluations(const std::filesystem::path& file, problem::Problem& problem, bool same_formulas);

// A label's index, or the value that a number stands for, which may be one that the variable does not allow.
std::optional<double> value_of_label(const config::Variable& variable, std::string_view label);
inline double value_of_number(const config::Variable& variable, double number) {
    return variable.admit(number).value_or(number);
}

} // namespace eagleopt::engine
