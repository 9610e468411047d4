// Runs a user's command for each point, several side by side, all from the calling thread.
#pragma once

#include <eagleopt/config/own_problem.hpp>
#include <eagleopt/simulator/outcome.hpp>

#include <functional>

namespace eagleopt::simulator {

struct Point {
    const double* x;
    std::uint64_t seed;
    std::uint64_t number; // names it and its folder, so no two points under way may share one
};

class Simulator {
public:
    using Report = std::function<void(std::uint64_t number, Outcome&& outcome)>;

    // Evaluations' folders go below `work_folder`; if that is empty, below a temporary one that is not kept. Throws
    // config::InputError if the program is not there.
    Simulator(const config::OwnProblem& problem, std::size_t jobs, const std::filesystem::path& work_folder);
    ~Simulator();

    // Copies the point, which starts in a later `collect`, once one of the jobs is free. A report may call it.
    void submit(const Point& point);
    // Starts what it can, waits a few milliseconds at most for something to happen, and reports all that has finished.
    // Once `cancelled` is true or anything throws, it abandons the rest. Throws config::InputError if the command
    // cannot start.
    void collect(const Report& report, const std::function<bool()>& cancelled);
    // Ends all that runs or waits, and reports none of it.
    void abandon();
    // How many points have been submitted, and neither reported nor abandoned.
    std::size_t under_way() const;

private:
    class Pool;
    std::unique_ptr<Pool> pool_;
};

// The existing files that the problem names and its results may depend on, as sorted absolute paths: its program,
// unless that is found on the PATH, the files in its arguments, its templates and what it copies. A file that is known
// to be written by the command is left out.
std::vector<std::filesystem::path> source_files(const config::OwnProblem& problem);

} // namespace eagleopt::simulator
