#include "outages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <thread>
#include <utility>

namespace eagleopt::engine {
namespace {

// No evaluation has this number, so a check has a folder of its own.
constexpr std::uint64_t check_number = 0;
// Checks go through several points, in case one of them has stopped working for reasons of its own.
constexpr std::size_t proven_points = 3;
// The wait between checks is a share of the outage so far, so little is lost after a short one.
constexpr double wait_share = 0.25;
constexpr double shortest_wait = 1;
constexpr double longest_wait = 300;
constexpr std::chrono::milliseconds nap{20};

// The cause and the last words, less those with digits, which differ from point to point.
std::string kind_of(const problem::Failure& failure) {
    std::string kind = failure.cause;
    std::istringstream words{std::string(failure.last_words())};
    for (std::string word; words >> word;) {
        if (word.find_first_of("0123456789") == std::string::npos) kind += ' ' + word;
    }
    return kind;
}

} // namespace

void Outages::remember(const problem::Job& job) {
    proven_.push_front({job.seed, {job.x.begin(), job.x.end()}});
    if (proven_.size() > proven_points) proven_.pop_back();
}

void Outages::submit(const problem::Job& job) {
    // Only workers that run jobs one by one can be asked to check in between.
    if (capacity() == SIZE_MAX) return workers_.submit(job);
    Task& task = tasks_[job.number] = {job.seed, {job.x.begin(), job.x.end()}};
    if (down_since_) return postponed_.push_back(job.number);
    send(job.number, task);
}

void Outages::send(std::uint64_t number, Task& task) {
    task.sent_at = ++ticks_;
    ++running_;
    workers_.submit({number, task.seed, task.x});
}

void Outages::collect(problem::Receiver& receiver) {
    if (capacity() == SIZE_MAX) return workers_.collect(receiver);
    receiver_ = &receiver;
    if (!check_sent_at_ && (down_since_ ? Clock::now() >= next_check_ : !doubts_.empty())) check();
    if (running_ == 0) return std::this_thread::sleep_for(nap);
    workers_.collect(*this);
    if (verdict_) throw Outage(*verdict_);
    if (down_since_) return;
    for (const std::uint64_t number : std::exchange(postponed_, {})) send(number, tasks_.at(number));
}

void Outages::abandon() {
    workers_.abandon();
    tasks_.clear();
    doubts_.clear();
    postponed_.clear();
    check_sent_at_.reset();
    running_ = 0;
}

void Outages::check() {
    Task& task = proven_[checks_++ % proven_.size()];
    send(check_number, task);
    check_sent_at_ = task.sent_at;
}

void Outages::receive(problem::Record& record) {
    --running_;
    if (record.number != check_number) return judge(record);
    if (record.failure.cause.empty()) {
        check_worked();
    } else {
        check_failed(record.failure);
    }
    check_sent_at_.reset();
}

void Outages::judge(problem::Record& record) {
    const std::uint64_t sent_at = tasks_.at(record.number).sent_at;
    if (record.failure.cause.empty() || proven_.empty()) {
        while (!unconfirmed_.empty() && unconfirmed_.front() < sent_at) unconfirmed_.pop_front();
        return pass_on(record);
    }
    if (down_since_ || sent_at < back_at_) return postponed_.push_back(record.number);
    // An outage may look just like a point's own failure, so only one for each worker is taken on trust.
    if (!own_failures_.contains(kind_of(record.failure)) || unconfirmed_.size() >= capacity())
        return doubts_.push_back({std::move(record), ++ticks_});
    unconfirmed_.push_back(++ticks_);
    pass_on(record);
}

void Outages::pass_on(problem::Record& record) {
    tasks_.erase(record.number);
    receiver_->receive(record);
}

void Outages::check_worked() {
    if (down_since_) {
        note(fmt::format("the simulator works again, after {:.0f} s", seconds_down()));
        down_since_.reset();
        back_at_ = ++ticks_;
    }
    while (!unconfirmed_.empty() && unconfirmed_.front() < *check_sent_at_) unconfirmed_.pop_front();
    for (Doubt& doubt : std::exchange(doubts_, {})) {
        if (doubt.came_at > *check_sent_at_) {
            judge(doubt.record);
            continue;
        }
        own_failures_.insert(kind_of(doubt.record.failure));
        pass_on(doubt.record);
    }
}

void Outages::check_failed(const problem::Failure& failure) {
    const std::string_view words = failure.last_words();
    const std::string reason = words.empty() ? failure.cause : fmt::format("{}; {}", failure.cause, words);
    if (!down_since_) {
        down_since_ = Clock::now();
        note(fmt::format("the simulator now fails at a point where it worked before ({}). Waiting up to {:g} s for it "
                         "to come back; this costs none of the budget",
                         reason, patience_));
    }
    for (const Doubt& doubt : std::exchange(doubts_, {})) postponed_.push_back(doubt.record.number);
    const double down = seconds_down();
    if (down >= patience_) {
        verdict_.emplace(fmt::format("the simulator has been down for {:.0f} s ({}). Once that is mended, the same "
                                     "command resumes the run; 'stop: {{outage: SECONDS}}' sets how long to wait\n{}",
                                     down, failure.cause, failure.detail));
    }
    const double wait = std::min(std::clamp(wait_share * down, shortest_wait, longest_wait), patience_ - down);
    next_check_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(wait));
}

} // namespace eagleopt::engine
