#include "model_screen.hpp"

#include <eagleopt/boundary.hpp>
#include <eagleopt/sampling.hpp>

#include <numeric>

namespace eagleopt::surrogate {
namespace {

// A model needs a point for each variable and a few more before its ranking is worth anything.
constexpr std::size_t spare_points = 3;
constexpr std::size_t points_of_its_own = 100;

Population rows_of(const Population& batch, std::span<const std::size_t> rows) {
    Population chosen(rows.size(), batch.dimension());
    for (std::size_t i = 0; i < rows.size(); ++i) chosen.set(i, batch, rows[i]);
    return chosen;
}

} // namespace

ModelScreen::ModelScreen(const Parameters& parameters, Search& search)
    : knowledge_(Knowledge::of(search)), share_(parameters.real("share")) {}

Progress ModelScreen::step(Search& search) {
    Population batch(points_of_its_own, search.dimension());
    for (std::size_t i = 0; i < batch.size(); ++i) sample_region(search, batch[i]);
    screen(search, batch, {});
    return Progress::searching;
}

void ModelScreen::screen(Search& search, Population& batch, Row constraints) {
    // A search that reads the constraints has models of its own, which estimates would mislead.
    if (!constraints.empty()) return search.evaluate(batch, constraints);
    for (std::size_t i = 0; i < batch.size(); ++i) clip(batch[i], search.bounds());
    open_.resize(batch.size());
    std::iota(open_.begin(), open_.end(), 0);
    owed_ += share_ * static_cast<double>(batch.size());
    // As few at a time as fill the workers, so that each choice learns from the last.
    while (!open_.empty() && (current_model(search) == nullptr || owed_ >= 1)) {
        const auto allowed = static_cast<std::size_t>(std::max(owed_, 1.0));
        const std::size_t count = std::min({open_.size(), search.parallel(), allowed});
        evaluate_most_promising(search, batch, count);
        owed_ = std::max(0.0, owed_ - static_cast<double>(count));
    }
    if (!open_.empty()) estimate_the_rest(search, batch);
}

const Model* ModelScreen::current_model(Search& search) {
    knowledge_.refresh(search);
    if (knowledge_.archive().points().size() < search.dimension() + spare_points) return nullptr;
    const std::optional<Knowledge::View> view = knowledge_.view(Reach::whole_space);
    if (view) bar_ = view->bar;
    return view ? &view->model : nullptr;
}

void ModelScreen::evaluate_most_promising(Search& search, Population& batch, std::size_t count) {
    if (const Model* model = current_model(search)) {
        const Point promises = model->promise(rows_of(batch, open_), bar_);
        Point by_row(batch.size());
        for (std::size_t i = 0; i < open_.size(); ++i)
            by_row[open_[i]] = std::isnan(promises[i]) ? -HUGE_VAL : promises[i];
        std::ranges::stable_sort(open_, std::greater{}, [&](std::size_t row) { return by_row[row]; });
    }
    Population chosen = rows_of(batch, std::span(open_).first(count));
    search.evaluate(chosen);
    for (std::size_t i = 0; i < count; ++i) batch.set(open_[i], chosen, i);
    open_.erase(open_.begin(), open_.begin() + static_cast<std::ptrdiff_t>(count));
}

void ModelScreen::estimate_the_rest(Search& search, Population& batch) {
    Population rest = rows_of(batch, open_);
    current_model(search)->predict(rest);
    // No estimate may pass for a new best point, or the search would stay with it for good.
    const Score best = search.incumbent().score;
    for (std::size_t i = 0; i < rest.size(); ++i)
        batch.score(open_[i]) = search.better(rest.score(i), best) ? best : rest.score(i);
}

} // namespace eagleopt::surrogate
