// The last steps and their changes of gradient, which stand for the inverse Hessian.
#pragma once

#include "vectors.hpp"

#include <eagleopt/search.hpp>

#include <deque>

namespace eagleopt::local {

class Memory {
public:
    Memory(std::size_t capacity, const eo_kernels& kernels) : capacity_(capacity), kernels_(kernels) {}

    bool empty() const { return pairs_.empty(); }
    void clear() { pairs_.clear(); }
    // The largest recent curvature.
    double steepest_bend() const { return steepest_bend_; }

    void add(Point step, Point change) {
        const double bend = std::sqrt(dot(change, change) / dot(step, step));
        if (!std::isfinite(bend)) return;
        steepest_bend_ = std::max(0.9 * steepest_bend_, bend);
        if (pairs_.size() == capacity_) pairs_.pop_back();
        pairs_.push_front({std::move(step), std::move(change)});
    }

    // The quasi-Newton step in the variables whose `free` is 1, not 0. Empty if nothing is known of their curvature.
    Point direction(ConstRow gradient, const Point& free) const {
        Point q(gradient.begin(), gradient.end());
        restrict(q, free);
        std::vector<Term> terms;
        double scale = 0;
        Point y;
        for (const Pair& pair : pairs_) {
            restrict(y = pair.change, free);
            const double curvature = dot(pair.step, y);
            // A step that was mostly in other variables says little of these.
            if (!(curvature > 0) || curvature < 0.2 * dot(pair.step, pair.change)) continue;
            // The flattest curvature seen: BFGS soon mends steps that are too long, but hardly those too short.
            scale = std::max(scale, dot(pair.step, pair.step) / curvature);
            terms.push_back({&pair, curvature, dot(pair.step, q) / curvature});
            add_multiple(q, -terms.back().weight, y);
        }
        if (terms.empty()) return {};
        for (double& value : q) value *= scale;
        for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
            add_multiple(q, term->weight - dot(term->pair->change, q) / term->curvature, term->pair->step);
            restrict(q, free);
        }
        for (double& value : q) value = -value;
        return q;
    }

private:
    struct Pair {
        Point step;
        Point change;
    };
    struct Term {
        const Pair* pair;
        double curvature;
        double weight;
    };

    double dot(const Point& a, const Point& b) const { return kernels_.dot(a.data(), b.data(), a.size()); }
    static void restrict(Point& values, const Point& free) {
        for (std::size_t j = 0; j < values.size(); ++j) values[j] *= free[j];
    }

    std::size_t capacity_;
    const eo_kernels& kernels_;
    std::deque<Pair> pairs_; // newest first
    double steepest_bend_ = 0;
};

} // namespace eagleopt::local
