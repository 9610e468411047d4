#include "subproblem.hpp"

#include <eagleopt/boundary.hpp>
#include <eagleopt/sampling.hpp>

namespace eagleopt::local {

Subproblem::Subproblem(Search& search, View view)
    : search_(search), view_(view), limits_(search), whole_(search.dimension()), batch_(0, search.dimension()) {
    describe();
    if (!search.starts().empty() && search.starts().score(0).failed == 0) {
        const Candidate given = search.starts().candidate(0);
        whole_ = given.x;
        clip(whole_, search.bounds());
        // A starting point comes without the values of its constraints.
        const bool known = whole_ == given.x && (edges_.empty() || axes_.empty());
        const double value = view == View::merit ? search.merit(given.score) : given.score.objective;
        start_ = known ? Sample{free_part(whole_), given.score, {value}} : evaluated(evaluate(free_part(whole_)));
    }
    for (int draws = 0; draws < 20 && start_.failed(); ++draws) {
        known_.clear(); // the fixed variables change
        sample_region(search, whole_);
        start_ = evaluated(evaluate(free_part(whole_)));
    }
    known_.emplace(start_.x, start_);
}

Subproblem::Subproblem(Search& search, Point whole)
    : search_(search), limits_(search), whole_(std::move(whole)), batch_(0, search.dimension()) {
    describe();
    start_ = evaluated(evaluate(free_part(whole_)));
}

void Subproblem::describe() {
    constexpr double narrowest = 1e-13;
    const Box bounds = search_.bounds();
    for (std::size_t j = 0; j < search_.dimension(); ++j) {
        if (search_.levels(j) > 0 || bounds.width(j) < narrowest) continue;
        axes_.push_back(j);
        lower_.push_back(bounds.lower[j]);
        upper_.push_back(bounds.upper[j]);
        widths_.push_back(std::max(search_.region().width(j), narrowest));
    }
    for (std::size_t k = 0; k < search_.constraint_count() && view_ == View::constraints; ++k) {
        const double slack = search_.is_equality(k) ? search_.equality_tolerance() : 0;
        edges_.push_back({k, 1, slack});
        if (search_.is_equality(k)) edges_.push_back({k, -1, slack});
    }
}

Point Subproblem::free_part(ConstRow whole) const {
    Point x;
    for (const std::size_t j : axes_) x.push_back(whole[j]);
    return x;
}

Point Subproblem::whole(ConstRow x) const {
    Point point = whole_;
    for (std::size_t j = 0; j < axes_.size(); ++j) point[axes_[j]] = x[j];
    return point;
}

bool Subproblem::meets_known_inequalities(ConstRow x) const {
    Point values(search_.constraint_count());
    if (limits_.met_at(whole(x), values)) return true;
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (limits_.known(k) && !search_.is_equality(k) && !(values[k] <= 0)) return false;
    }
    return true;
}

Point Subproblem::retreat(ConstRow x, double depth) const {
    Point point = whole(x);
    return limits_.project(point, depth) ? free_part(point) : Point();
}

bool Subproblem::supplies(std::size_t function) const {
    if (function > 0) return derivatives_.known(1 + edges_[function - 1].constraint);
    // Under constraints the merit is not the objective.
    return derivatives_.known(0) && (view_ == View::constraints || search_.constraint_count() == 0);
}

bool Subproblem::read_supplied(const Sample& sample, Row gradients) const {
    std::vector<double> rows((1 + search_.constraint_count()) * whole_.size());
    if (!sample.has_values() || !derivatives_.at(whole(sample.x), rows)) return false;
    for (std::size_t k = 0; k <= edges_.size(); ++k) {
        if (!supplies(k)) continue;
        const double* row = &rows[k > 0 ? (1 + edges_[k - 1].constraint) * whole_.size() : 0];
        for (std::size_t j = 0; j < axes_.size(); ++j)
            gradients[k * axes_.size() + j] = (k > 0 ? edges_[k - 1].sign : 1) * row[axes_[j]];
    }
    return true;
}

void Subproblem::evaluate(std::span<Sample> samples) {
    constexpr std::size_t remembered_values = 1 << 16;
    // Merits go stale.
    if (view_ == View::merit || known_.size() * (2 * dimension() + edges_.size() + 1) > remembered_values)
        known_.clear();
    std::vector<Sample*> unknown;
    for (Sample& sample : samples) {
        clip(sample.x, bounds());
        const auto found = known_.find(sample.x);
        if (found != known_.end()) {
            sample = found->second;
        } else {
            unknown.push_back(&sample);
        }
    }
    batch_.resize(unknown.size());
    constraints_.resize(unknown.size() * search_.constraint_count());
    for (std::size_t i = 0; i < unknown.size(); ++i) place(unknown[i]->x, i);
    search_.evaluate(batch_, constraints_);
    for (std::size_t i = 0; i < unknown.size(); ++i) {
        read(*unknown[i], i);
        if (has_limits()) account_for_move(*unknown[i], batch_[i]);
        if (view_ == View::constraints) {
            known_.emplace(unknown[i]->x, *unknown[i]);
        } else if (limits_.any()) {
            unknown[i]->x = free_part(batch_[i]);
        }
    }
}

void Subproblem::place(ConstRow x, std::size_t row) {
    batch_.set(row, axes_.size() == whole_.size() ? x : ConstRow(whole_), worst_score);
    for (std::size_t j = 0; j < axes_.size() && axes_.size() < whole_.size(); ++j) batch_[row][axes_[j]] = x[j];
    if (has_limits()) limits_.project(batch_[row]);
}

void Subproblem::probe(const Sample& centre, Probes& probes) {
    // Longer gradients go in several batches.
    constexpr std::size_t max_batch_values = 1 << 18;
    const std::size_t n = dimension();
    const std::size_t rows = std::max(parallel(), max_batch_values / whole_.size());
    probes.rises.resize((1 + edges_.size()) * n);
    probes.moves.clear();
    Sample sample{centre.x};
    for (std::size_t first = 0; first < n; first += rows) {
        batch_.resize(std::min(rows, n - first));
        constraints_.resize(batch_.size() * search_.constraint_count());
        for (std::size_t j = first; j < first + batch_.size(); ++j) {
            sample.x[j] += probes.offsets[j];
            place(sample.x, j - first);
            sample.x[j] = centre.x[j];
        }
        search_.evaluate(batch_, constraints_);
        const double base = view_ == View::merit ? search_.merit(centre.score) : centre.values[0];
        for (std::size_t j = first; j < first + batch_.size(); ++j) {
            sample.x[j] += probes.offsets[j];
            probes.offsets[j] = sample.x[j] - centre.x[j];
            read(sample, j - first);
            if (has_limits()) account_for_move(sample, batch_[j - first]);
            probes.rises[j] = defines(sample, 0) && defines(centre, 0) ? sample.values[0] - base : NAN;
            for (std::size_t k = 1; k <= edges_.size(); ++k)
                probes.rises[k * n + j] = sample.values[k] - centre.values[k];
            if (!sample.stand_in.empty()) {
                probes.moves.resize(n);
                probes.moves[j] = sample.stand_in;
                for (std::size_t i = 0; i < n; ++i) probes.moves[j][i] -= centre.x[i];
            }
            sample.x[j] = centre.x[j];
        }
    }
}

void Subproblem::read(Sample& sample, std::size_t row) const {
    const ConstRow constraints = ConstRow(constraints_).subspan(row * search_.constraint_count());
    std::vector<double>& values = sample.values;
    values.assign(1, view_ == View::merit ? search_.merit(batch_.score(row)) : batch_.score(row).objective);
    for (const Edge& edge : edges_) values.push_back(edge.sign * constraints[edge.constraint] - edge.slack);
    const bool defined = std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); });
    sample.score = defined || rejected(batch_.score(row)) ? batch_.score(row) : worst_score;
    sample.stand_in.clear();
}

// The sample has the values of `evaluated`, a point of the whole problem. It gets those of the limits at its own.
void Subproblem::account_for_move(Sample& sample, ConstRow evaluated) {
    const Point asked = whole(sample.x);
    if (std::ranges::equal(asked, evaluated)) return;
    Point stand_in = free_part(evaluated);
    if (std::ranges::equal(whole(stand_in), evaluated)) {
        known_.emplace(stand_in, Sample{stand_in, sample.score, sample.values});
        sample.stand_in = std::move(stand_in);
    } else {
        // The host has moved discrete variables, so the values belong to another subproblem.
        sample.score = {0, 0, 0, 0, EO_REJECTED};
        std::ranges::fill(sample.values, NAN);
    }
    Point limits(search_.constraint_count());
    const bool met = limits_.met_at(asked, limits);
    for (std::size_t k = 1; k < sample.values.size(); ++k) {
        if (!is_known(k)) continue;
        const Edge& edge = edges_[k - 1];
        sample.values[k] = edge.sign * limits[edge.constraint] - edge.slack;
        if (!met) sample.score.violation += std::max(0.0, sample.values[k]);
        if (!std::isfinite(sample.values[k])) sample.score = worst_score;
    }
}

Sample Subproblem::evaluate(Point x) {
    Sample sample{std::move(x)};
    evaluate({&sample, 1});
    return sample;
}

} // namespace eagleopt::local
