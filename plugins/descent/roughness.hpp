// Finite differences for values with few exact digits, or with the jitter of a solver's tolerance or mesh. The usual
// short steps then measure nothing but that noise.
#pragma once

#include <eagleopt/population.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

namespace eagleopt::local {

// A point at which a gradient is wanted.
struct Site {
    Point x;
    Point values; // by function
    Box bounds;
    // The values at each point, as one batch. They are not finite where it fails.
    std::function<std::vector<Point>(std::vector<Point>)> evaluate;
};

// Each function's noise, and a step for central differences along each axis that rises above it.
class Roughness {
public:
    bool examined() const { return examined_; }
    bool found() const { return !steps_.empty(); }
    // A standard deviation; 0 for a function that is exact.
    double noise(std::size_t function) const { return found() ? noise_[function] : 0; }
    double step(std::size_t axis) const { return steps_[axis]; }

    // Takes the first forward differences: their offsets, and their rises by function and then by axis. It
    // costs one evaluation if the functions are smooth, and one more if some are flat.
    void examine(const Site& site, const Point& offsets, const std::vector<ConstRow>& rises) {
        examined_ = true;
        const bool additive = add_up(site, offsets, rises);
        const auto flat = [](ConstRow of_one) {
            return std::ranges::all_of(of_one, [](double rise) { return rise == 0; });
        };
        if (additive && std::ranges::none_of(rises, flat)) return;
        // A rounded function is flat nearby, and changes farther away.
        const Point distant = site.evaluate({along_diagonal(site, far)}).front();
        std::vector<std::size_t> changing;
        for (std::size_t k = 0; k < distant.size(); ++k) {
            if (std::isfinite(distant[k]) && distant[k] != site.values[k]) changing.push_back(k);
        }
        const bool rounded = std::ranges::any_of(changing, [&](std::size_t k) { return flat(rises[k]); });
        if (!additive || rounded) measure(site, distant, std::move(changing));
    }

    // Noise tends to follow the size of the values, so it is measured again once the objective has changed greatly.
    bool stale(double objective) const {
        if (!found()) return false;
        const double ratio = std::abs(objective / measured_objective_);
        return ratio < 0.2 || ratio > 5;
    }

    void measure_again(const Site& site) {
        measured_objective_ = site.values[0];
        forward_left_ = 0;
        double spacing = longest_step;
        for (std::size_t j = 0; j < site.x.size(); ++j) spacing = std::min(spacing, steps_[j] / 5);
        const std::vector<Point> line = walk(site, spacing);
        for (std::size_t k = 0; k < noise_.size(); ++k) {
            if (noise_[k] > 0 && resolves(line, k)) noise_[k] = std::max(1e-3 * noise_[k], scatter(line, k));
        }
    }

    // Whether forward differences will do, given the root mean square of their rises, by function. The steps adapt only
    // at central ones, so those are taken every so often in any case.
    bool allows_forward(ConstRow rises) {
        for (std::size_t k = 0; k < noise_.size(); ++k) {
            if (rises[k] < 100 * noise_[k]) return false;
        }
        if (forward_left_ == 0) return false;
        --forward_left_;
        return true;
    }

    // Takes the first and second differences over the axis's step, by function. Over a good step the largest second one
    // shows clearly above the noise, and no more.
    void adapt(std::size_t axis, ConstRow rises, ConstRow bends) {
        constexpr double clearly = 30;
        double visibility = 0;
        for (std::size_t k = 0; k < noise_.size(); ++k) {
            if (noise_[k] > 0) {
                visibility = std::max(visibility, std::abs(bends[k]) / noise_[k]);
            } else if (std::abs(bends[k]) > 0.03 * std::abs(rises[k])) {
                visibility = std::max(visibility, clearly); // a longer step would spoil an exact function's slope
            }
        }
        const double factor = std::clamp(std::sqrt(clearly / visibility), 0.1, 3.0);
        steps_[axis] = std::clamp(factor * steps_[axis], shortest_step, longest_step);
        forward_left_ = most_forward_in_a_row;
    }

private:
    static constexpr double shortest_step = 1e-9;
    static constexpr double longest_step = 0.02;
    static constexpr int most_forward_in_a_row = 4;
    static constexpr double far = 5e-3;
    // Noise below this share of a function's size and slope does not hurt the usual differences.
    static constexpr double harmless = 1e-11;
    // Uneven, since rounded values can lie exactly on a line at even intervals.
    static constexpr std::array<double, 6> nodes{0, 0.83, 2.07, 2.94, 4.21, 5};

    // For a smooth function, the rise along all axes at once is the sum of the rises along each.
    static bool add_up(const Site& site, const Point& offsets, const std::vector<ConstRow>& rises) {
        constexpr double share = 0.6; // below 1, so that the point is new even with one axis
        Point x = site.x;
        for (std::size_t j = 0; j < site.x.size(); ++j) x[j] += share * offsets[j];
        const Point values = site.evaluate({x}).front();
        for (std::size_t k = 0; k < values.size(); ++k) {
            const double sum = std::accumulate(rises[k].begin(), rises[k].end(), 0.0);
            const double length =
                std::sqrt(std::inner_product(rises[k].begin(), rises[k].end(), rises[k].begin(), 0.0));
            const double miss = std::abs(values[k] - site.values[k] - share * sum);
            if (std::isfinite(miss) && miss > 1e-3 * length + harmless * std::abs(site.values[k])) return false;
        }
        return true;
    }

    // Each of the `open` functions is judged at the shortest spacing at which it changes.
    void measure(const Site& site, const Point& distant, std::vector<std::size_t> open) {
        measured_objective_ = site.values[0];
        noise_.assign(site.values.size(), 0);
        double step = 0;
        for (const double spacing : {2e-8, 1e-5, far / 4}) {
            if (open.empty()) break;
            const std::vector<Point> line = walk(site, spacing);
            std::erase_if(open, [&](std::size_t k) {
                if (spacing != far / 4 && !resolves(line, k)) return false;
                const double size = std::abs(site.values[k]) + std::abs(distant[k] - site.values[k]) / far;
                const double noise = scatter(line, k);
                if (noise > harmless * size) {
                    noise_[k] = noise;
                    step = std::max(step, std::sqrt(3 * noise / size));
                }
                return true;
            });
        }
        if (step > 0) steps_.assign(site.x.size(), std::min(step, longest_step));
    }

    // Each axis moves toward its farther bound, and by another share, so that slopes seldom cancel.
    static Point along_diagonal(const Site& site, double length) {
        Point x = site.x;
        for (std::size_t j = 0; j < site.x.size(); ++j) {
            const double share = 1 - std::fmod(0.618034 * static_cast<double>(j), 0.5);
            const double move = length * share * site.bounds.width(j);
            x[j] += x[j] - site.bounds.lower[j] < site.bounds.upper[j] - x[j] ? move : -move;
        }
        return x;
    }

    // The values at each node.
    static std::vector<Point> walk(const Site& site, double spacing) {
        std::vector<Point> points;
        for (std::size_t i = 1; i < nodes.size(); ++i) points.push_back(along_diagonal(site, nodes[i] * spacing));
        std::vector<Point> line = site.evaluate(std::move(points));
        line.insert(line.begin(), site.values);
        return line;
    }

    static bool resolves(const std::vector<Point>& line, std::size_t function) {
        std::size_t changes = 0;
        for (std::size_t i = 1; i < line.size(); ++i) changes += line[i][function] != line[i - 1][function] ? 1 : 0;
        return 2 * changes >= line.size();
    }

    // Third differences remove a smooth trend and leave the noise, the idea of Moré and Wild, Estimating computational
    // noise, 2011. It is 0 if a point failed.
    static double scatter(const std::vector<Point>& line, std::size_t function) {
        constexpr std::size_t span = 4, windows = nodes.size() - span + 1;
        double squares = 0;
        for (std::size_t first = 0; first < windows; ++first) {
            double difference = 0, weights = 0;
            for (std::size_t i = first; i < first + span; ++i) {
                double weight = 1;
                for (std::size_t other = first; other < first + span; ++other) {
                    if (other != i) weight /= nodes[i] - nodes[other];
                }
                difference += weight * (line[i][function] - line[first][function]);
                weights += weight * weight;
            }
            squares += difference * difference / weights;
        }
        return std::isfinite(squares) ? std::sqrt(squares / windows) : 0;
    }

    bool examined_ = false;
    Point noise_;
    Point steps_; // empty unless some function is rough
    int forward_left_ = 0;
    double measured_objective_ = 0;
};

} // namespace eagleopt::local
