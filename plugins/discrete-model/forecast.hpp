// A running guess at what a move does to a function that has no model. It takes the effects of single steps to add up,
// and learns them from the moves that are evaluated anyway, by normalised least mean squares.
#pragma once

#include "moves.hpp"

namespace eagleopt::discrete {

// A move as a sparse vector, with an entry for each step between two levels, or each label. A variable with many levels
// has one entry, its change.
class Features {
public:
    struct Entry {
        std::size_t index;
        double value;
    };

    explicit Features(const Grid& grid) : grid_(grid) {
        for (const Axis& axis : grid.axes()) {
            firsts_.push_back(count_);
            count_ += axis.tabulable() ? static_cast<std::size_t>(axis.width()) + 1 : 1;
        }
    }

    void describe(const Move& move) {
        entries_.clear();
        for (const auto& [j, from, to] : move) {
            const auto index = [&, j = j](double z) {
                return firsts_[j] + static_cast<std::size_t>(z - grid_[j].lower);
            };
            if (!grid_[j].tabulable()) {
                entries_.push_back({firsts_[j], to - from});
            } else if (grid_[j].labelled) {
                entries_.insert(entries_.end(), {{index(from), -1}, {index(to), 1}});
            } else {
                for (std::size_t i = index(std::min(from, to)); i < index(std::max(from, to)); ++i)
                    entries_.push_back({i, to > from ? 1.0 : -1.0});
            }
        }
        squared_length_ = 0;
        for (const Entry& entry : entries_) squared_length_ += entry.value * entry.value;
    }

    std::size_t count() const { return count_; }
    const std::vector<Entry>& entries() const { return entries_; }
    double squared_length() const { return squared_length_; }

private:
    const Grid& grid_;
    std::vector<std::size_t> firsts_; // by variable
    std::size_t count_ = 0;
    std::vector<Entry> entries_;
    double squared_length_ = 0;
};

class Forecast {
public:
    double change(const Features& move) const {
        double sum = 0;
        if (weights_.empty()) return sum;
        for (const auto& [index, value] : move.entries()) sum += weights_[index] * value;
        return sum;
    }

    // The usual size of its error.
    double spread(const Features& move) const {
        constexpr double fewest_lessons = 10;
        return lessons_ < fewest_lessons ? infinity : error_ * std::sqrt(move.squared_length());
    }

    // Only a `fresh` move tells how well it forecasts.
    void learn(const Features& move, double true_change, bool fresh) {
        constexpr double memory = 50; // lessons
        weights_.resize(move.count());
        const double miss = true_change - change(move);
        if (!std::isfinite(miss)) return;
        for (const auto& [index, value] : move.entries()) weights_[index] += miss * value / move.squared_length();
        if (fresh)
            error_ += (std::abs(miss) / std::sqrt(move.squared_length()) - error_) / std::min(++lessons_, memory);
    }

private:
    Values weights_;
    double error_ = 0; // the mean, for a move of length 1
    double lessons_ = 0;
};

} // namespace eagleopt::discrete
