// Writes a journal's lines. JournalContents reads them.
#pragma once

#include <eagleopt/engine/journal.hpp>

namespace eagleopt::engine {

inline constexpr std::string_view journal_signature = "eagleopt journal ";
inline constexpr std::uint64_t journal_format = 2;

// The lines that format 1 has too.
void write_header(std::string& out, const JournalIdentity& identity, const problem::Description& problem,
                  std::string_view build);
void write_segment(std::string& out, const config::Stop& stop);

void write_description(std::string& out, const problem::Identity& identity, const problem::Description& problem);
void write_file(std::string& out, const problem::SourceFile& file);
void write_pass(std::string& out, const config::Parallel& parallel);
void write_clash(std::string& out, std::uint64_t paid, std::string_view warning);
void write_record(std::string& out, const problem::Record& record, std::uint64_t round, double clock);

} // namespace eagleopt::engine
