// Decides how a run relates to its journal: what is replayed, and what is only known.
#include "pass.hpp"
#include "stopper.hpp"

#include <eagleopt/kernels/kernels.hpp>

#include <fmt/format.h>

#include <set>

namespace eagleopt::engine {
namespace {

using problem::Record;

void note(const Settings& settings, const std::string& message) {
    if (settings.observer.note) settings.observer.note(message);
}

// The journal's segments, and a new one if this run asks for more than they did.
std::vector<config::Stop> plan_segments(const Settings& settings) {
    const config::Stop wanted = lasting_part(settings.stop);
    std::vector<config::Stop> segments = settings.journal->earlier().pass.segments;
    if (segments.empty() || (wanted != segments.back() && wanted.evaluations >= segments.back().evaluations)) {
        segments.push_back(wanted);
        settings.journal->add_segment(wanted);
    }
    return segments;
}

// The reused records whose points the journal does not hold.
std::vector<Record> news_for(const JournalContents& journal, const std::vector<Record>& reused) {
    std::set<std::vector<double>> held;
    for (std::size_t i = 0; i < journal.size() && !reused.empty(); ++i) held.insert(journal[i].x);
    std::vector<Record> news;
    std::copy_if(reused.begin(), reused.end(), std::back_inserter(news),
                 [&](const Record& record) { return !held.contains(record.x); });
    return news;
}

Result run_pass(problem::Problem& problem, const Settings& settings, Ledger::Clock::time_point started) {
    const JournalContents& earlier = settings.journal->earlier();
    Pass pass(problem, settings, plan_segments(settings), earlier.pass.first_entry, started);
    for (std::size_t i = 0; i < earlier.pass.first_entry; ++i) pass.admit(earlier[i]);
    return pass.run();
}

Result run_journalled(problem::Problem& problem, const Settings& settings, Ledger::Clock::time_point started) {
    Journal& journal = *settings.journal;
    const JournalContents& earlier = journal.earlier();
    const config::Parallel parallel = effective_parallel(problem.description(), settings.parallel);
    const std::vector<Record> news = news_for(earlier, settings.reused);
    for (const std::string& message : journal.take_notes()) note(settings, message);
    const auto paid = std::count_if(earlier.entries().begin(), earlier.entries().end(),
                                    [](const JournalContents::Entry& entry) { return entry.number != 0; });
    if (paid > 0) note(settings, fmt::format("resuming from {} journalled evaluations", paid));

    const bool same_pace = effective_parallel(problem.description(), earlier.pass.parallel) == parallel;
    if (paid > 0 && !(same_pace && news.empty())) {
        note(settings, fmt::format("{}, so the searches begin anew from the best of those",
                                   same_pace ? "there are more points to reuse" : "'parallel' has changed"));
    }
    if (!same_pace || !news.empty()) journal.begin_pass(parallel, news);
    try {
        return run_pass(problem, settings, started);
    } catch (const Diverged&) {
        note(settings,
             fmt::format("the replay diverged from the journal, which was begun by {}: the build, the processor or "
                         "the pipeline has changed. Going on from the best of its {} points.",
                         earlier.build, earlier.size()));
        journal.begin_pass(parallel, {});
        return run_pass(problem, settings, started);
    }
}

} // namespace

std::string build_identity() {
    return fmt::format("eagleopt {}, compiler {}, {}", EAGLEOPT_VERSION, __VERSION__,
                       kernels::active().instruction_set);
}

void check(const problem::Description& problem, const Settings& settings) {
    const Preparation preparation(problem, settings, {settings.stop}, !settings.reused.empty());
}

Result run(problem::Problem& problem, const Settings& settings) {
    const auto started = Ledger::Clock::now();
    if (settings.journal != nullptr) return run_journalled(problem, settings, started);
    Pass pass(problem, settings, {lasting_part(settings.stop)}, settings.reused.size(), started);
    for (const Record& record : settings.reused) pass.admit(record);
    return pass.run();
}

} // namespace eagleopt::engine
