// Whatever evaluates points while the run goes on: processes, threads, MPI ranks, or a caller's ask and tell.
#pragma once

#include <eagleopt/problem/problem.hpp>

#include <span>

namespace eagleopt::problem {

struct Job {
    std::uint64_t number; // no two jobs under way share one
    std::uint64_t seed;
    std::span<const double> x; // lasts for the call
};

// Called during `collect`, on its thread. Its functions may throw, and the run then abandons its workers.
class Receiver {
public:
    virtual ~Receiver() = default;

    // A job's number, outputs, values, failure and seconds. The receiver may take or swap the record's contents.
    virtual void receive(Record& record) = 0;
    // A point that was evaluated without being asked for, with its `x`.
    virtual void receive_unasked(Record& /*record*/) {}
    // This `collect` may go on for long, so what has been received should be kept safe now.
    virtual void secure() {}
    // Evaluations side by side rewrite the same file, so a value may belong to another point.
    virtual void clashed(const std::string& /*warning*/) {}
    // Something that the user should hear of now.
    virtual void note(const std::string& /*message*/) {}
    // To be asked often. Once true, `collect` reports nothing more and returns.
    virtual bool cancelled() = 0;
};

class Workers {
public:
    virtual ~Workers() = default;

    // How many jobs it works on at once; SIZE_MAX if it wants all that there are.
    virtual std::size_t capacity() const = 0;
    // Among how many workers the jobs' seconds are shared.
    virtual std::size_t headcount() const { return capacity(); }
    // Never waits, and queues what it has no room for.
    virtual void submit(const Job& job) = 0;
    // Starts what was submitted, and reports what has finished. It may return with nothing to report, but not at once.
    virtual void collect(Receiver& receiver) = 0;
    // Ends or forgets every job, and reports none.
    virtual void abandon() = 0;
};

// A problem whose points finish one by one, in any order.
class PooledProblem : public Problem, public Workers {
public:
    Workers* workers() override { return this; }
    // For callers outside a run: submits the rows, and collects them all.
    void evaluate(const Batch& batch, Watcher& watcher) override;

private:
    std::uint64_t numbered_ = 0;
};

// Workers for a problem that has none: each `collect` evaluates all that was submitted, as one batch.
std::unique_ptr<Workers> work_in_batches(Problem& problem);

} // namespace eagleopt::problem
