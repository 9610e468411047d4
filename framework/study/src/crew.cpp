#include "crew.hpp"

#include <fmt/format.h>

#include <utility>

namespace eagleopt::study {
namespace {

// The calling thread.
class SoloCrew : public Crew {
public:
    explicit SoloCrew(const Plan& plan) : plan_(plan) {}

    bool has_room() const override { return !job_; }
    bool interrupted() const override { return interrupted_; }
    void start(const Job& job) override { job_ = job; }

    std::vector<Finished> collect(double /*seconds*/) override {
        if (!job_) return {};
        const Job job = *std::exchange(job_, std::nullopt);
        const auto& timeout = plan_.study.timeout;
        const Stopwatch watch;
        auto finished = plan_.execute(job, [&] {
            interrupted_ = interrupted_ || (plan_.options.interrupted && plan_.options.interrupted());
            return interrupted_ || (timeout && watch.seconds() >= *timeout);
        });
        if (!finished && interrupted_) return {};
        return {finished ? std::move(*finished) : timed_out(job, *timeout)};
    }

private:
    const Plan& plan_;
    std::optional<Job> job_;
    bool interrupted_ = false;
};

} // namespace

Finished timed_out(const Job& job, double timeout) {
    return unfinished(job, analysis::Status::timed_out, fmt::format("it passed the timeout of {:g} s", timeout),
                      timeout);
}

std::unique_ptr<Crew> make_local_crew(const Plan& plan) {
    return plan.options.jobs == 0 ? std::make_unique<SoloCrew>(plan) : make_worker_crew(plan);
}

} // namespace eagleopt::study
