// Tells a simulator that is down from one that fails at a point, and waits for it to come back.
#pragma once

#include <eagleopt/problem/workers.hpp>

#include <chrono>
#include <deque>
#include <map>
#include <set>
#include <stdexcept>

namespace eagleopt::engine {

// Thrown when the simulator has stayed down for too long.
class Outage : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

// Stands between the gate and the workers. It holds a doubtful failure back while it checks with a point that has
// worked. If that works again, the failure is the point's own. If not, all that failed is submitted anew once it does.
class Outages : public problem::Workers, problem::Receiver {
public:
    Outages(problem::Workers& workers, double patience) : workers_(workers), patience_(patience) {}

    // A job that has worked. Until there is one, every failure passes.
    void remember(const problem::Job& job);
    // How many times one of those has been evaluated again.
    std::uint64_t checks() const { return checks_; }

    std::size_t capacity() const override { return workers_.capacity(); }
    std::size_t headcount() const override { return workers_.headcount(); }
    void submit(const problem::Job& job) override;
    void collect(problem::Receiver& receiver) override;
    void abandon() override;

private:
    using Clock = std::chrono::steady_clock;

    struct Task {
        std::uint64_t seed;
        std::vector<double> x;
        std::uint64_t sent_at = 0; // in ticks
    };

    struct Doubt {
        problem::Record record;
        std::uint64_t came_at; // in ticks
    };

    void send(std::uint64_t number, Task& task);
    void check();
    void judge(problem::Record& record);
    void pass_on(problem::Record& record);
    void check_worked();
    void check_failed(const problem::Failure& failure);
    double seconds_down() const { return std::chrono::duration<double>(Clock::now() - *down_since_).count(); }

    void receive(problem::Record& record) override;
    void receive_unasked(problem::Record& record) override { receiver_->receive_unasked(record); }
    void secure() override { receiver_->secure(); }
    void clashed(const std::string& warning) override { receiver_->clashed(warning); }
    void note(const std::string& message) override { receiver_->note(message); }
    bool cancelled() override { return receiver_->cancelled(); }

    problem::Workers& workers_;
    double patience_; // in seconds
    problem::Receiver* receiver_ = nullptr;
    std::deque<Task> proven_;
    std::map<std::uint64_t, Task> tasks_; // by number, until they are passed on
    std::size_t running_ = 0;
    std::uint64_t ticks_ = 0; // orders submissions and results

    std::set<std::string> own_failures_;    // the kinds that have proved to be a point's own
    std::deque<std::uint64_t> unconfirmed_; // when failures were passed on that no later success has vouched for
    std::vector<Doubt> doubts_;
    std::optional<std::uint64_t> check_sent_at_;
    std::uint64_t checks_ = 0;

    std::optional<Clock::time_point> down_since_;
    Clock::time_point next_check_;
    std::uint64_t back_at_ = 0; // in ticks
    std::vector<std::uint64_t> postponed_;
    std::optional<Outage> verdict_;
};

} // namespace eagleopt::engine
