#include "journal_file.hpp"
#include "journal_source.hpp"

#include <eagleopt/engine/run.hpp>

#include <fmt/format.h>

#include <map>
#include <utility>

namespace eagleopt::engine {

Journal::Journal(const std::filesystem::path& file, const JournalIdentity& identity,
                 const problem::Description& problem, bool accept_changes)
    : at_(config::Location::in(file.string())), file_(std::make_unique<File>(file)),
      earlier_(JournalContents::read(file)) {
    // Failures alone are worth nothing, and would outlive the mending of their cause. What was reused is elsewhere too.
    if (!earlier_.holds_a_value && earlier_.damaged == 0) {
        if (earlier_.last_number > 0)
            notes_.push_back(at_.label("every evaluation in it had failed, so the run starts afresh"));
        begin(identity, problem);
        return;
    }
    check_same_run(identity, problem);
    outdated_ = earlier_.format < journal_format;
    const auto same_name = [](const std::string& name, const problem::Constraint& now) { return name == now.name; };
    if (earlier_.variables.empty() || !std::equal(earlier_.constraints.begin(), earlier_.constraints.end(),
                                                  problem.constraints.begin(), problem.constraints.end(), same_name)) {
        write_description(buffer_, identity.problem, problem);
    }
    take_over_source(identity.problem.files, accept_changes);
    if (earlier_.sound_bytes < earlier_.text().size()) {
        notes_.push_back(at_.label("its last record was torn, so that point will be evaluated again"));
        file_->truncate(earlier_.sound_bytes);
    }
    if (earlier_.damaged > 0)
        notes_.push_back(at_.label(fmt::format("skipped {} damaged record(s)", earlier_.damaged)));
    flush(true);
}

Journal::Journal(const std::filesystem::path& file)
    : at_(config::Location::in(file.string())), earlier_(JournalContents::read(file)) {}

Journal::~Journal() = default;

void Journal::begin(const JournalIdentity& identity, const problem::Description& problem) {
    earlier_ = {};
    source_ = std::make_unique<Source>(identity.problem.files);
    file_->truncate(0);
    write_header(buffer_, identity, problem, build_identity());
    write_description(buffer_, identity.problem, problem);
    for (const problem::SourceFile& file : identity.problem.files) write_file(buffer_, file);
    worth_writing_ = true;
    flush(problem.costly);
}

void Journal::check_same_run(const JournalIdentity& identity, const problem::Description& problem) const {
    const JournalIdentity& held = *earlier_.identity;
    const auto refuse = [&](const std::string& run) {
        throw config::InputError(
            at_, fmt::format("it holds a run of {}; choose another folder, in which --reuse can take over this one's "
                             "evaluations",
                             run));
    };
    if (held.problem.run != identity.problem.run && earlier_.problem_identity().run != identity.problem.run)
        refuse(fmt::format("a different problem ({})", problem::difference(held.problem.run, identity.problem.run)));
    if (earlier_.variable_count != problem.variables.size() ||
        earlier_.constraint_count != problem.constraints.size()) {
        refuse(fmt::format("a different problem, with {} variables and {} constraints", earlier_.variable_count,
                           earlier_.constraint_count));
    }
    if (held.seed != identity.seed) refuse(fmt::format("seed {}, not {}", held.seed, identity.seed));
    if (held.pipeline != identity.pipeline)
        refuse(fmt::format("the pipeline {}, not {}", held.pipeline, identity.pipeline));
}

void Journal::take_over_source(std::vector<problem::SourceFile> files, bool accept_changes) {
    const std::vector<problem::SourceFile>& held = earlier_.identity->problem.files;
    if (const auto changed = problem::changed_file(held, files)) {
        if (!accept_changes) {
            throw config::InputError(
                at_, fmt::format("{} has changed since this run was begun, so its values may no longer hold. Choose "
                                 "another folder, or keep them with --accept-changes",
                                 *changed));
        }
        notes_.push_back(at_.label(fmt::format("keeping its values, although {} has changed", *changed)));
        worth_writing_ = true;
    }
    std::map<std::string_view, std::string_view> digests;
    for (const problem::SourceFile& file : held) digests[file.name] = file.digest;
    for (problem::SourceFile& file : files) {
        const auto known = digests.find(file.name);
        if (known != digests.end() && known->second.empty()) file.digest.clear();
        if (known == digests.end() || known->second != file.digest) write_file(buffer_, file);
    }
    source_ = std::make_unique<Source>(files);
}

std::vector<std::string> Journal::take_notes() { return std::exchange(notes_, {}); }

void Journal::add(const problem::Record& record, std::uint64_t round, double clock) {
    if (record.number != 0) source_->look(record.seconds, buffer_, notes_);
    write_record(buffer_, record, round, clock);
    worth_writing_ = true;
}

void Journal::add_segment(const config::Stop& stop) { write_segment(buffer_, stop); }
void Journal::add_clash(std::uint64_t paid, const std::string& warning) { write_clash(buffer_, paid, warning); }

void Journal::flush(bool durable) {
    if (!worth_writing_ || read_only()) return;
    // Format 2 has every line of format 1, so one digit migrates a journal.
    if (std::exchange(outdated_, false)) file_->overwrite(journal_signature.size(), '0' + journal_format);
    file_->append(buffer_);
    if (durable) file_->sync();
    worth_writing_ = false;
}

void Journal::begin_pass(const config::Parallel& parallel, std::span<const problem::Record> reused) {
    for (const problem::Record& record : reused) write_record(buffer_, record, 0, earlier_.clock);
    write_pass(buffer_, parallel);
    worth_writing_ = true;
    flush(false);
    earlier_ =
        read_only()
            ? JournalContents::parse(earlier_.text().substr(0, earlier_.sound_bytes) + std::exchange(buffer_, {}), at_)
            : JournalContents::read(file_->path());
}

} // namespace eagleopt::engine
