// Shows how far a run has come: as a bar on a terminal, and for a costly run, as a line now and then in its logs.
#pragma once

#include "run_folder.hpp"
#include "terminal.hpp"

namespace eagleopt::cli {

class RunProgress {
public:
    // `folder` may be null.
    RunProgress(const problem::Description& problem, const config::Stop& stop, std::size_t jobs, RunFolder* folder)
        : problem_(problem), stop_(stop), jobs_(jobs), folder_(problem.costly ? folder : nullptr) {}

    bool wanted() const { return bar_.visible() || folder_ != nullptr; }
    void show(const engine::Snapshot& snapshot);
    void note(const std::string& message);
    void finish(const engine::Result& result);

private:
    std::string describe(const engine::Snapshot& snapshot) const;
    void log(const engine::Snapshot& snapshot, double share);

    const problem::Description& problem_;
    const config::Stop& stop_;
    std::size_t jobs_;
    RunFolder* folder_;
    ProgressBar bar_;
    double next_line_ = 0;
    // When the replay ended, since that says nothing of the pace.
    double first_share_ = 0;
    double first_seconds_ = 0;
};

} // namespace eagleopt::cli
