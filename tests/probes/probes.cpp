// Plugins that show what the host gives them, by the points that they ask for, or that misbehave in one way each.
#include <eagleopt/algorithm.hpp>
#include <eagleopt/archive.hpp>
#include <eagleopt/derivatives.hpp>
#include <eagleopt/problem.hpp>

#include <unistd.h>

namespace {

using namespace eagleopt;

Score try_point(Search& search, ConstRow row) {
    Point x(row.begin(), row.end());
    return search.evaluate(x);
}

Score try_diagonal(Search& search, double value) { return try_point(search, Point(search.dimension(), value)); }

void read_archive(Search& search) {
    const Archive archive(search);
    const Population& points = archive.points();
    try_point(search, Point{static_cast<double>(points.size()) / 100,
                            static_cast<double>(archive.pending().size()) / 100, points[points.size() - 1][0]});
}

// The point 0.25, then 0.5 + slopes / 1000 for each function that has a gradient there.
Progress show_slopes(Search& search) {
    const Derivatives derivatives(search);
    const Point x(search.dimension(), 0.25);
    try_point(search, x);
    Point slopes((1 + search.constraint_count()) * x.size());
    if (!derivatives.at(x, slopes)) return Progress::converged;
    for (double& slope : slopes) slope = 0.5 + slope / 1000;
    for (std::size_t function = 0; function <= search.constraint_count(); ++function) {
        if (derivatives.known(function)) try_point(search, ConstRow(slopes).subspan(function * x.size(), x.size()));
    }
    return Progress::converged;
}

class Probe {
public:
    Probe(const Parameters& parameters, Search& /*search*/) : name_(parameters.plugin_name()) {}

    Progress step(Search& search) {
        ++steps_;
        if (name_ == "probe-echo") return echo(search);
        if (name_ == "probe-ranker") return rank(search);
        if (name_ == "probe-slopes") return show_slopes(search);
        if (name_ == "probe-quitter") return Progress::converged;
        if (name_ == "probe-counter") count(search);
        if (name_ == "probe-reader") read_archive(search);
        if (name_ == "probe-repeater") try_diagonal(search, 0.5);
        if (name_ == "probe-wild") {
            for (const double value : {-3.0, 7.0, std::nan(""), HUGE_VAL, -HUGE_VAL}) try_diagonal(search, value);
        }
        if (name_ == "probe-thrower") {
            if (steps_ > 3) throw std::runtime_error("the matrix is singular");
            try_diagonal(search, 0.25);
        }
        while (name_ == "probe-deaf") {
            Point x(search.dimension(), 0.5);
            Score score{};
            search.host().evaluate(&search.host(), x.data(), 1, &score, nullptr);
        }
        return Progress::searching;
    }

private:
    // The starting points, then the region's two corners.
    static Progress echo(Search& search) {
        for (std::size_t i = 0; i < search.starts().size(); ++i) try_point(search, search.starts()[i]);
        try_point(search, search.region().lower);
        try_point(search, search.region().upper);
        return Progress::converged;
    }

    // Tries 0.25 and 0.75, then repeats whichever the host ranks first.
    Progress rank(Search& search) {
        if (steps_ == 1) scores_ = {try_diagonal(search, 0.25), try_diagonal(search, 0.75)};
        const bool first = search.better(scores_[0], scores_[1]);
        if (first != (search.merit(scores_[0]) < search.merit(scores_[1]))) throw std::logic_error("merit disagrees");
        try_diagonal(search, first ? 0.25 : 0.75);
        return Progress::searching;
    }

    // 1, 2, 3, ... over 1024, in batches of 4.
    void count(Search& search) const {
        Population batch(4, search.dimension());
        for (std::size_t i = 0; i < 4; ++i) std::ranges::fill(batch[i], static_cast<double>(4 * steps_ - 3 + i) / 1024);
        search.evaluate(batch);
    }

    std::string name_;
    std::size_t steps_ = 0;
    std::array<Score, 2> scores_{};
};

struct Fragile {
    static Shape shape() { return {cube(1, 0, 1)}; }
    double evaluate(ConstRow x) {
        if (++calls > 60) throw std::runtime_error("the licence has run out");
        return x[0];
    }
    int calls = 0;
};

struct Slow {
    static Shape shape() { return {cube(2, -1, 1)}; }
    static double evaluate(ConstRow x) {
        usleep(200);
        return x[0] * x[0] + x[1] * x[1];
    }
};

} // namespace

EAGLEOPT_PLUGIN(algorithm<Probe>(), problem<Fragile>("probe-fragile"), problem<Slow>("probe-slow"))
