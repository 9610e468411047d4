// The file of a run's evaluations, from which it can be replayed. docs/journal.md gives the format.
#pragma once

#include <eagleopt/config/run.hpp>
#include <eagleopt/problem/identity.hpp>
#include <eagleopt/problem/problem.hpp>

#include <span>
#include <unordered_map>

namespace eagleopt::engine {

class JournalError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// What makes two runs the same run.
struct JournalIdentity {
    problem::Identity problem;
    std::string pipeline;
    std::uint64_t seed = 0;
};

// What a journal holds.
class JournalContents {
public:
    // A record, without the cost of reading it.
    struct Entry {
        std::uint64_t number; // 0 if it was reused
        std::uint64_t round;  // how many results its pass had taken before this one came
        std::size_t offset;
        std::size_t length;
    };

    struct Variable {
        std::string name;
        std::vector<std::string> labels;
    };

    // A start of the pipeline from its beginning, with all earlier records known. Only the last is replayed.
    struct Pass {
        std::size_t first_entry = 0;
        config::Parallel parallel{};
        std::vector<config::Stop> segments{};      // the stop of its first run, and of each extension
        std::optional<std::uint64_t> clash_from{}; // how many points were paid for when files were seen to clash
    };

    // These skip damaged records, and throw config::InputError if it is not a journal, or is of a newer format.
    static JournalContents parse(std::string text, const config::Location& file);
    static JournalContents read(const std::filesystem::path& file);

    std::size_t size() const { return entries_.size(); }
    const std::vector<Entry>& entries() const { return entries_; }
    problem::Record operator[](std::size_t index) const;
    std::optional<std::size_t> find(std::uint64_t number) const;
    const std::string& text() const { return text_; }
    // With what format 1 lacks worked out from the problem's YAML, as far as that goes. It must have an identity.
    problem::Identity problem_identity() const;
    std::vector<Variable> problem_variables() const;

    std::uint64_t format = 0;
    std::optional<JournalIdentity> identity; // format 1 has only the run's text of its problem
    std::size_t variable_count = 0;
    std::size_t constraint_count = 0;
    std::vector<Variable> variables;      // none in format 1
    std::vector<std::string> constraints; // their names; none in format 1
    std::string build;
    Pass pass;
    std::string clash;

    std::uint64_t last_number = 0;
    bool holds_a_value = false;
    double clock = 0;            // the seconds that the run had taken, over all its starts
    std::size_t damaged = 0;     // whole lines that were skipped
    std::size_t sound_bytes = 0; // where a torn last line begins

private:
    using Fields = std::vector<std::string_view>;

    bool add_line(const Fields& fields, std::size_t length, const config::Location& file);
    bool add_run(const Fields& fields);
    bool add_description(const Fields& fields);
    bool add_point(const Fields& fields, std::size_t length);

    std::string text_;
    std::vector<Entry> entries_;
    std::unordered_map<std::uint64_t, std::size_t> indices_;
    std::unordered_map<std::string, std::size_t> file_indices_;
};

class Journal {
public:
    // Opens or creates the file, and locks it. Throws config::InputError if it is in use, or from another run, or from
    // a source whose changes are not accepted, and JournalError if it cannot be written.
    Journal(const std::filesystem::path& file, const JournalIdentity& identity, const problem::Description& problem,
            bool accept_changes = false);
    // Only to look at a run, which may be under way. Nothing is written, and a run on it evaluates nothing.
    explicit Journal(const std::filesystem::path& file);
    ~Journal();

    bool read_only() const { return file_ == nullptr; }
    // As it was when opened, or when the last pass began.
    const JournalContents& earlier() const { return earlier_; }
    // What the user should hear of, each once.
    std::vector<std::string> take_notes();

    // These only buffer. `round` and `clock` are as in JournalContents.
    void add(const problem::Record& record, std::uint64_t round, double clock);
    void add_segment(const config::Stop& stop);
    void add_clash(std::uint64_t paid, const std::string& warning);
    // Hands the records to the system, and if `durable`, waits for the disk. Throws JournalError.
    void flush(bool durable);
    // Adds the reused records, and makes all that the journal then holds the past of a new pass. Throws JournalError.
    void begin_pass(const config::Parallel& parallel, std::span<const problem::Record> reused);

private:
    class File;
    class Source;

    void begin(const JournalIdentity& identity, const problem::Description& problem);
    void check_same_run(const JournalIdentity& identity, const problem::Description& problem) const;
    void take_over_source(std::vector<problem::SourceFile> files, bool accept_changes);

    config::Location at_;
    std::unique_ptr<File> file_;
    std::unique_ptr<Source> source_;
    JournalContents earlier_;
    std::vector<std::string> notes_;
    std::string buffer_;
    bool worth_writing_ = false; // a run that only replays leaves the file as it was
    bool outdated_ = false;      // its first line names format 1
};

} // namespace eagleopt::engine
