#include "archive_extension.hpp"

namespace eagleopt::engine {
namespace {

const RunState& run_of(const eo_archive* view) { return *static_cast<const RunState*>(view->host); }

void read_archive(const eo_archive* view, std::size_t first, std::size_t count, double* points, Score* scores,
                  double* constraints) {
    const RunState& run = run_of(view);
    const std::vector<std::size_t>& closed = run.archive.closed();
    for (std::size_t i = first; i < closed.size() && i - first < count; ++i) {
        const ConstRow values = run.archive.constraints(closed[i]);
        for (std::size_t axis = 0; points != nullptr && axis < run.space.dimension(); ++axis) {
            // Below a logarithmic variable's range there may be no logarithm.
            const double share = run.space.share_of(axis, run.archive.x(closed[i]));
            *points++ = std::isfinite(share) ? share : -1;
        }
        if (scores != nullptr) *scores++ = run.scoreboard.ranking().score(run.archive.objective(closed[i]), values);
        if (constraints != nullptr) constraints = std::copy(values.begin(), values.end(), constraints);
    }
}

std::size_t read_pending(const eo_archive* view, double* points, std::size_t room) {
    const std::vector<ConstRow> pending = run_of(view).gate.pending();
    for (std::size_t i = 0; i < std::min(room, pending.size()); ++i)
        points = std::copy(pending[i].begin(), pending[i].end(), points);
    return pending.size();
}

} // namespace

const eo_archive* open_archive(RunState& run) {
    run.archive.start_keeping(true);
    run.archive_view = {sizeof(eo_archive), &run,
                        [](const eo_archive* view) { return run_of(view).archive.closed().size(); }, read_archive,
                        read_pending};
    return &run.archive_view;
}

} // namespace eagleopt::engine
