// Evaluations on their way from one run to another, or to and from a spreadsheet.
#pragma once

#include <eagleopt/engine/journal.hpp>

namespace eagleopt::engine {

// The names of these in a run's folder.
inline constexpr const char* journal_name = "journal.tsv";
inline constexpr const char* evaluations_name = "evaluations.csv";

struct Reused {
    std::vector<problem::Record> records; // with the values that this problem gives them
    std::vector<std::string> notes;       // on what was left out
};

// Each path is a run's folder, a journal or a CSV file. It changes nothing. Throws config::InputError if one cannot be
// read or used, or is from another source and its changes are not accepted.
Reused load_reused(const std::vector<std::filesystem::path>& paths, problem::Problem& problem,
                   const problem::Identity& identity, bool accept_changes);

// The text of evaluations.csv: every evaluation that the journal's run paid for, by number.
std::string evaluations_csv(const JournalContents& journal, const problem::Description& problem,
                            std::span<const double> tolerances);

} // namespace eagleopt::engine
