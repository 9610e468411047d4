// Points, boxes and populations in the unit cube.
#pragma once

#include <eagleopt/abi.h>
#include <eagleopt/aligned.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace eagleopt {

using Point = std::vector<double>;
using Row = std::span<double>;
using ConstRow = std::span<const double>;
using Score = eo_score;

// The score of a point that failed or has not been evaluated. It is better than no other.
inline constexpr Score worst_score{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity(),
                                   std::numeric_limits<double>::infinity(), 1, 0};

struct Candidate {
    Point x;
    Score score = worst_score;
};

struct Box {
    ConstRow lower;
    ConstRow upper;

    double width(std::size_t axis) const { return upper[axis] - lower[axis]; }
};

// Points in contiguous rows, with their scores: the unit of evaluation.
class Population {
public:
    Population(std::size_t size, std::size_t dimension)
        : dimension_(dimension), values_(size * dimension), scores_(size, worst_score) {}

    std::size_t size() const { return scores_.size(); }
    bool empty() const { return scores_.empty(); }
    std::size_t dimension() const { return dimension_; }

    Row operator[](std::size_t i) { return {values_.data() + i * dimension_, dimension_}; }
    ConstRow operator[](std::size_t i) const { return {values_.data() + i * dimension_, dimension_}; }
    Score& score(std::size_t i) { return scores_[i]; }
    const Score& score(std::size_t i) const { return scores_[i]; }
    Candidate candidate(std::size_t i) const { return {Point((*this)[i].begin(), (*this)[i].end()), scores_[i]}; }

    // All rows, end to end.
    Row values() { return values_; }
    ConstRow values() const { return values_; }

    void set(std::size_t i, ConstRow x, const Score& score) {
        std::copy(x.begin(), x.end(), (*this)[i].begin());
        scores_[i] = score;
    }
    void set(std::size_t i, const Population& source, std::size_t source_index) {
        set(i, source[source_index], source.score(source_index));
    }

    // Keeps the first rows.
    void resize(std::size_t size) {
        values_.resize(size * dimension_);
        scores_.resize(size, worst_score);
    }

private:
    std::size_t dimension_;
    AlignedValues values_;
    std::vector<Score> scores_;
};

} // namespace eagleopt
