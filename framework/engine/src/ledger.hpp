// A pass's side of the journal: serves what was journalled, writes down the rest, and keeps the time.
#pragma once

#include <eagleopt/engine/journal.hpp>
#include <eagleopt/engine/result.hpp>

#include <chrono>

namespace eagleopt::engine {

// Thrown when a replay takes another course than the journal holds.
struct Diverged {};

class Ledger {
public:
    using Clock = std::chrono::steady_clock;

    // `journal` may be null. With `durable`, each record waits for the disk.
    Ledger(Journal* journal, bool durable, Clock::time_point started);

    bool has_journal() const { return journal_ != nullptr; }
    // Whether the journal holds records of this pass that have not been served.
    bool replaying() const { return unserved_ > 0; }
    // The journalled record of a point that is being proposed, if there is one. Throws Diverged.
    std::optional<problem::Record> find(std::uint64_t number, std::span<const double> x) const;
    // Marks one of those as served.
    void serve(const problem::Record& record);
    // Where results were taken as they came: the number of the next one, if it came in that round. Throws Diverged
    // if it came before.
    std::optional<std::uint64_t> next_result(std::uint64_t round);
    // Serves the next record that nobody had asked for, if it had come by that round.
    std::optional<problem::Record> next_unasked(std::uint64_t round);
    void carry_over(const problem::Record& record);

    // Whether points may be sent to workers. If not, it is stuck from then on.
    bool go_live();
    void write(const problem::Record& record, std::uint64_t round);
    void flush();
    // The run cannot go on: the journal cannot be written, or has run out and is only being looked at.
    bool stuck() const { return error_ || starved_; }
    // Throws the JournalError that it is stuck on. That waits for this call, so that paid points still count.
    void check() const;
    std::vector<std::string> take_notes();

    // Returns whether that is news.
    bool note_clash(std::uint64_t paid, const std::string& warning);
    // Whether files had been seen to clash by the time that this many points were paid for.
    bool clashed_by(std::uint64_t paid) const { return clash_from_ && *clash_from_ <= paid; }
    const std::string& clash() const { return clash_; }

    double seconds_since_start() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }
    void report(Result& result, std::size_t workers) const;

private:
    const JournalContents::Entry* next_entry(std::size_t& cursor, bool paid) const;

    Journal* journal_;
    bool durable_;
    Clock::time_point started_;
    double earlier_seconds_ = 0;
    std::size_t unserved_ = 0;
    std::size_t result_cursor_ = 0;
    std::size_t unasked_cursor_ = 0;
    std::optional<JournalError> error_;
    bool starved_ = false;
    std::optional<std::uint64_t> clash_from_;
    std::string clash_;

    std::uint64_t replayed_ = 0;
    double replayed_work_ = 0; // in workers' seconds
    double live_work_ = 0;
};

} // namespace eagleopt::engine
