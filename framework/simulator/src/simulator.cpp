#include "decks.hpp"
#include "invocation.hpp"
#include "results.hpp"

#include <eagleopt/simulator/clashes.hpp>
#include <eagleopt/simulator/signals.hpp>
#include <eagleopt/simulator/simulator.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <deque>

namespace eagleopt::simulator {
namespace {

// For a persistent command to end by itself once its input is closed.
constexpr std::chrono::seconds time_to_leave{2};

// A signal for the whole job may reach a command a moment before it reaches us, and that is no failure of its point. So
// a failure is held back, in case the run is cancelled meanwhile: for long if it looks like that or cost much anyway.
Clock::duration time_to_doubt(const Process& process, double seconds) {
    constexpr double longest = 1;
    constexpr double share = 0.1;
    const std::chrono::duration<double> doubt(process.seems_interrupted() ? longest
                                                                          : std::min(share * seconds, longest));
    return std::chrono::duration_cast<Clock::duration>(doubt);
}

bool is_shortage(const std::error_code& error) {
    return error == std::errc::too_many_files_open || error == std::errc::too_many_files_open_in_system ||
           error == std::errc::resource_unavailable_try_again || error == std::errc::not_enough_memory;
}

// A labelled line of a failure's detail, with any further lines set under the first.
std::string labelled(std::string_view label, std::string_view bytes) {
    constexpr std::size_t longest = 2000;
    bytes = bytes.substr(0, bytes.find_last_not_of(" \r\n") + 1);
    if (bytes.empty()) return "";
    std::string text = fmt::format("\n{:<9}", label);
    for (const char c : printable(bytes.substr(0, longest))) text += c == '\n' ? "\n         " : std::string(1, c);
    return bytes.size() > longest ? text + "..." : text;
}

} // namespace

struct Task {
    std::vector<double> x;
    std::uint64_t seed;
    std::uint64_t number;
    std::uint64_t failures = 0;
    double seconds = 0;

    Point point() const { return {x.data(), seed, number}; }
};

// One try at a point.
struct Attempt {
    Task task;
    Results results;
    Clock::time_point started;
    std::uint64_t serial;
    bool fresh_process;
    std::size_t step = 0;
    bool timed_out = false;
};

// One of the places where a command can run. A persistent process stays in it between attempts.
struct Seat {
    Launch launch;
    std::optional<Process> process;
    std::optional<Attempt> attempt;
};

class Simulator::Pool {
public:
    Pool(const config::OwnProblem& problem, std::size_t jobs, const std::filesystem::path& work_folder)
        : problem_(problem), command_(*problem_.command), plan_(problem_), decks_(problem_),
          invocation_(problem_, work_folder), jobs_(std::max<std::size_t>(jobs, 1)) {
        if (jobs_ > 1) find_clash_ = watch_for_clashes(command_, work_folder);
    }

    ~Pool() {
        for (Seat& seat : seats_) {
            if (seat.process) seat.process->send("", true);
        }
        const auto deadline = Clock::now() + time_to_leave;
        const auto running = [](const Seat& seat) { return seat.process && !seat.process->over(); };
        while (std::any_of(seats_.begin(), seats_.end(), running) && Clock::now() < deadline) exchange();
        end_all();
    }

    void submit(const Point& point) {
        waiting_.push_back({{point.x, point.x + problem_.variables.size()}, point.seed, point.number});
    }

    void collect(const Report& report, const std::function<bool()>& cancelled) {
        if (under_way() == 0) return;
        try {
            if (cancelled()) return abandon();
            start_waiting();
            exchange();
            look_for_clash();
            for (std::size_t i = 0; i < seats_.size(); ++i) {
                const Seat& seat = seats_[i];
                if (seat.attempt && (seat.process->over() || has_answer(*seat.attempt))) follow(i);
            }
            while (!finished_.empty() && finished_.begin()->first <= Clock::now()) {
                if (cancelled()) return abandon();
                auto [number, outcome] = std::move(finished_.extract(finished_.begin()).mapped());
                outcome.clash = std::exchange(clash_, "");
                report(number, std::move(outcome));
            }
            // No seat stays empty while the caller thinks.
            if (!waiting_.empty() && !cancelled()) start_waiting();
        } catch (...) {
            abandon();
            throw;
        }
    }

    void abandon() {
        waiting_.clear();
        finished_.clear();
        if (busy() > 0) end_all();
    }

    std::size_t under_way() const { return waiting_.size() + busy() + finished_.size(); }

private:
    std::size_t busy() const {
        return static_cast<std::size_t>(
            std::count_if(seats_.begin(), seats_.end(), [](const Seat& seat) { return seat.attempt.has_value(); }));
    }

    void start_waiting() {
        if (!guardian_) guardian_.emplace(jobs_, command_.time_to_stop.value_or(0));
        for (std::size_t i = 0; i < jobs_ && !waiting_.empty(); ++i) {
            if (i == seats_.size()) seats_.emplace_back();
            Seat& seat = seats_[i];
            if (seat.attempt) continue;
            // What it printed after its last answer is no answer to this point.
            if (seat.process) seat.process->exchange({});
            if (seat.process && seat.process->exited()) seat.process.reset();
            if (!start(i, waiting_.front())) return;
            waiting_.pop_front();
        }
    }

    // False if the system has no room for it until another has finished.
    bool start(std::size_t index, Task& task) {
        Seat& seat = seats_[index];
        const bool fresh = !seat.process;
        const auto started = Clock::now();
        if (auto failure = fresh ? prepare_folder(seat, task.point()) : std::nullopt) {
            failure->log = failure->detail;
            failure->detail += labelled("input:", invocation_.input(task.point()));
            finished_.emplace(started, std::pair(task.number, std::move(*failure)));
            return true;
        }
        Results results(plan_, invocation_.result_files(task.point(), seat.launch.folder));
        if (const std::error_code error = fresh ? start_step(index, 0, task.point()) : std::error_code()) {
            invocation_.clean_up(seat.launch.folder);
            if (!is_shortage(error) || index == 0) invocation_.refuse_start(seat.launch, error);
            // One fewer than fitted, which leaves the host some files to work with.
            jobs_ = std::max<std::size_t>(index - 1, 1);
            return false;
        }
        seat.process->forget_tails();
        seat.process->send(invocation_.input(task.point()), !command_.persistent);
        // Its time-out begins only now, but setting it up is part of its cost.
        task.seconds += std::chrono::duration<double>(Clock::now() - started).count();
        seat.attempt = {std::move(task), std::move(results), Clock::now(), ++attempts_, fresh};
        return true;
    }

    // A full disk may pass, so it fails the point and not the run.
    std::optional<Outcome> prepare_folder(Seat& seat, const Point& point) {
        std::optional<Outcome> failure;
        seat.launch.folder.clear();
        try {
            seat.launch.folder = invocation_.prepare(point);
            failure = decks_.write(point, seat.launch.folder);
        } catch (const std::system_error& error) {
            failure = {.cause = "no folder: " + error.code().message(), .detail = error.what()};
        }
        if (failure) invocation_.clean_up(seat.launch.folder);
        return failure;
    }

    std::error_code start_step(std::size_t index, std::size_t step, const Point& point) {
        Seat& seat = seats_[index];
        seat.process.reset();
        seat.launch = invocation_.launch(step, point, seat.launch.folder);
        if (command_.narrator) command_.narrator("$ " + command_line(seat.launch) + "\n");
        try {
            seat.process.emplace(seat.launch, guardian_->post(index));
            return {};
        } catch (const std::system_error& error) {
            return error.code();
        }
    }

    void look_for_clash() {
        if (!find_clash_) return;
        Running running;
        for (const Seat& seat : seats_) {
            if (seat.attempt) running.add(seat.attempt->serial);
        }
        clash_ = find_clash_(running);
        if (!clash_.empty()) find_clash_ = nullptr;
    }

    void exchange() {
        std::vector<pollfd> events;
        for (const Seat& seat : seats_) {
            if (seat.process) seat.process->watch(events);
        }
        wait_briefly(events);
        for (Seat& seat : seats_) {
            if (!seat.process) continue;
            seat.process->exchange([&](std::string_view bytes) {
                if (seat.attempt) seat.attempt->results.read(bytes);
            });
            // Judged at once, since the time that others' reports take is not this command's.
            if (!seat.attempt || !command_.timeout || seat.process->exited() || has_answer(*seat.attempt)) continue;
            if (std::chrono::duration<double>(Clock::now() - seat.attempt->started).count() > *command_.timeout) {
                seat.attempt->timed_out = true;
                seat.process->stop();
            }
        }
    }

    bool has_answer(const Attempt& attempt) const {
        return command_.persistent && !attempt.timed_out && attempt.results.answered();
    }

    Outcome judge(Attempt& attempt, const Process& process) const {
        if (!attempt.timed_out && (has_answer(attempt) || process.failure().empty())) return attempt.results.finish();
        Outcome outcome{.cause = attempt.timed_out ? "time-out" : process.failure()};
        if (command_.steps.size() > 1) {
            const std::filesystem::path program = command_.steps[attempt.step][0];
            outcome.cause +=
                fmt::format(" in command {} ({})", attempt.step + 1, printable(program.filename().string()));
        }
        if (attempt.timed_out) {
            const char* hint = command_.persistent ? "; it must print each answer on a line, and flush it" : "";
            outcome.detail = fmt::format("it took more than {} s{}", *command_.timeout, hint);
        }
        return outcome;
    }

    void start_next_step(std::size_t index) {
        Seat& seat = seats_[index];
        Attempt& attempt = *seat.attempt;
        attempt.results.read("\n");
        if (const std::error_code error = start_step(index, ++attempt.step, attempt.task.point()))
            invocation_.refuse_start(seat.launch, error);
        seat.process->send(invocation_.input(attempt.task.point()), true);
    }

    void follow(std::size_t index) {
        Seat& seat = seats_[index];
        Attempt& attempt = *seat.attempt;
        const Process& process = *seat.process;
        if (attempt.step + 1 < command_.steps.size() && !attempt.timed_out && process.failure().empty())
            return start_next_step(index);
        const bool answered = has_answer(attempt);
        Outcome outcome = judge(attempt, process);
        Task task = std::move(attempt.task);
        outcome.seconds = task.seconds += std::chrono::duration<double>(Clock::now() - attempt.started).count();
        const bool failed = !outcome.cause.empty();
        // A persistent command may leave in good order between two points, and that is no fault of the second.
        const bool left = !attempt.fresh_process && !answered && !attempt.timed_out && process.failure().empty();
        if (failed) {
            const std::string command = labelled("command:", command_line(seat.launch));
            const std::string printed =
                labelled("stdout:", process.output_tail()) + labelled("stderr:", process.error_tail());
            outcome.log = command.substr(1) + printed;
            outcome.detail = (outcome.detail.empty() ? outcome.cause : outcome.detail) + command +
                             labelled("folder:", seat.launch.folder.string()) +
                             labelled("input:", invocation_.input(task.point())) + printed;
        }
        const bool doubted = failed && !attempt.timed_out;
        const auto due = Clock::now() + (doubted ? time_to_doubt(process, outcome.seconds) : Clock::duration{});
        seat.attempt.reset();
        // After a failure its next line might be taken for the next point's answer.
        if (failed || !answered) vacate(seat);
        if (failed && (left || task.failures++ < command_.retries)) {
            waiting_.push_front(std::move(task));
        } else {
            finished_.emplace(due, std::pair(task.number, std::move(outcome)));
        }
    }

    void vacate(Seat& seat) {
        if (!seat.process && !seat.attempt) return;
        seat.process.reset();
        seat.attempt.reset();
        invocation_.clean_up(seat.launch.folder);
    }

    // All are asked first, so that they take their time together.
    void end_all() {
        for (Seat& seat : seats_) {
            if (seat.process && !seat.process->exited()) seat.process->stop();
        }
        for (Seat& seat : seats_) vacate(seat);
    }

    ExitStatusKeeper exit_statuses_;
    const config::OwnProblem problem_;
    const config::Command& command_;
    const OutputPlan plan_;
    Decks decks_;
    Invocation invocation_;
    ClashFinder find_clash_;
    std::string clash_; // until it is reported
    std::uint64_t attempts_ = 0;
    std::size_t jobs_;
    std::optional<Guardian> guardian_;
    std::deque<Seat> seats_;
    std::deque<Task> waiting_;
    std::multimap<Clock::time_point, std::pair<std::uint64_t, Outcome>> finished_; // by when to report them
};

Simulator::Simulator(const config::OwnProblem& problem, std::size_t jobs, const std::filesystem::path& work_folder)
    : pool_(std::make_unique<Pool>(problem, jobs, work_folder)) {}

Simulator::~Simulator() = default;

void Simulator::submit(const Point& point) { pool_->submit(point); }

void Simulator::collect(const Report& report, const std::function<bool()>& cancelled) {
    pool_->collect(report, cancelled);
}

void Simulator::abandon() { pool_->abandon(); }

std::size_t Simulator::under_way() const { return pool_->under_way(); }

} // namespace eagleopt::simulator
