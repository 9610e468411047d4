#include "ledger.hpp"

#include "invariant.hpp"

#include <algorithm>

namespace eagleopt::engine {

Ledger::Ledger(Journal* journal, bool durable, Clock::time_point started)
    : journal_(journal), durable_(durable), started_(started) {
    if (journal_ == nullptr) return;
    const JournalContents& earlier = journal_->earlier();
    earlier_seconds_ = earlier.clock;
    result_cursor_ = unasked_cursor_ = earlier.pass.first_entry;
    unserved_ = earlier.size() - earlier.pass.first_entry;
    clash_from_ = earlier.pass.clash_from;
    clash_ = earlier.clash;
}

std::optional<problem::Record> Ledger::find(std::uint64_t number, std::span<const double> x) const {
    const auto index = replaying() ? journal_->earlier().find(number) : std::nullopt;
    if (!index) return std::nullopt;
    problem::Record record = journal_->earlier()[*index];
    if (!std::equal(x.begin(), x.end(), record.x.begin())) throw Diverged{};
    return record;
}

void Ledger::serve(const problem::Record& record) {
    EAGLEOPT_INVARIANT(replaying());
    --unserved_;
    carry_over(record);
}

void Ledger::carry_over(const problem::Record& record) {
    if (record.number == 0) return;
    ++replayed_;
    replayed_work_ += record.seconds;
}

const JournalContents::Entry* Ledger::next_entry(std::size_t& cursor, bool paid) const {
    if (!replaying()) return nullptr;
    const std::vector<JournalContents::Entry>& entries = journal_->earlier().entries();
    while (cursor < entries.size() && (entries[cursor].number != 0) != paid) ++cursor;
    return cursor < entries.size() ? &entries[cursor] : nullptr;
}

std::optional<std::uint64_t> Ledger::next_result(std::uint64_t round) {
    const JournalContents::Entry* entry = next_entry(result_cursor_, true);
    if (entry == nullptr || entry->round > round) return std::nullopt;
    if (entry->round < round) throw Diverged{};
    ++result_cursor_;
    return entry->number;
}

std::optional<problem::Record> Ledger::next_unasked(std::uint64_t round) {
    const JournalContents::Entry* entry = next_entry(unasked_cursor_, false);
    if (entry == nullptr || entry->round > round) return std::nullopt;
    --unserved_;
    return journal_->earlier()[unasked_cursor_++];
}

bool Ledger::go_live() {
    starved_ = journal_ != nullptr && journal_->read_only();
    return !stuck();
}

void Ledger::write(const problem::Record& record, std::uint64_t round) {
    if (record.number != 0) live_work_ += record.seconds;
    if (journal_ == nullptr) return;
    journal_->add(record, round, earlier_seconds_ + seconds_since_start());
    if (durable_) flush();
}

void Ledger::flush() {
    if (journal_ == nullptr || error_) return;
    try {
        journal_->flush(durable_);
    } catch (const JournalError& error) {
        error_ = error;
    }
}

void Ledger::check() const {
    if (error_) throw JournalError(*error_);
}

std::vector<std::string> Ledger::take_notes() {
    return journal_ != nullptr ? journal_->take_notes() : std::vector<std::string>();
}

bool Ledger::note_clash(std::uint64_t paid, const std::string& warning) {
    if (clash_from_) return false;
    clash_from_ = paid;
    clash_ = warning;
    if (journal_ != nullptr) journal_->add_clash(paid, warning);
    return true;
}

void Ledger::report(Result& result, std::size_t workers) const {
    const bool only_looking = journal_ != nullptr && journal_->read_only();
    const double now = only_looking ? 0 : seconds_since_start();
    result.replayed = replayed_;
    result.seconds = earlier_seconds_ + now;
    const double work = live_work_ > 0 ? live_work_ : replayed_work_;
    const double time = static_cast<double>(workers) * (live_work_ > 0 ? now : earlier_seconds_);
    if (work > 0 && time > 0) result.busy = std::min(1.0, work / time);
}

} // namespace eagleopt::engine
