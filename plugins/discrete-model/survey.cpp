#include "survey.hpp"

#include "fit.hpp"

#include <bit>

namespace eagleopt::discrete {
namespace {

// The part of a search's budget that one kind of fit may take.
constexpr double affordable_share = 0.6;

// A random parallelepiped. A polynomial's values at its corners, with alternating signs, add up to 0 if it has more
// edges than the polynomial has degrees. So this test costs the same in any dimension.
struct Cell {
    Point base;
    std::vector<Point> edges;
};

// With `tables`, a variable with few levels moves along one edge only, so that any function of it alone passes.
Cell draw_cell(const Grid& grid, std::size_t edge_count, bool tables) {
    Random& random = grid.search().random();
    Cell cell{Point(grid.size()), std::vector<Point>(edge_count, Point(grid.size()))};
    std::vector<std::size_t> order(grid.size());
    for (std::size_t j = 0; j < grid.size(); ++j) order[j] = j;
    random.shuffle(order);
    std::size_t edge = 0;
    for (const std::size_t j : order) {
        const Axis& axis = grid[j];
        std::size_t moves = edge_count;
        if (axis.discrete()) moves = static_cast<std::size_t>(std::min(axis.width(), static_cast<double>(moves)));
        if (tables && axis.tabulable()) moves = std::min<std::size_t>(moves, 1);
        double step = random.uniform(0.3, 1) * axis.width() / static_cast<double>(std::max<std::size_t>(moves, 1));
        if (axis.discrete()) step = std::max(1.0, std::floor(step));
        const double span = step * static_cast<double>(moves);
        const bool rising = random.chance(0.5);
        cell.base[j] = Axis{axis.lower, axis.upper - span, axis.levels, false}.draw(random) + (rising ? 0 : span);
        for (std::size_t i = 0; i < moves; ++i) cell.edges[edge++ % edge_count][j] = rising ? step : -step;
    }
    return cell;
}

std::vector<Values> probe_corners(const Grid& grid, const Cell& cell) {
    std::vector<Point> corners{cell.base};
    for (const Point& edge : cell.edges) {
        for (std::size_t i = 0, count = corners.size(); i < count; ++i) {
            Point corner = corners[i];
            for (std::size_t j = 0; j < grid.size(); ++j) corner[j] = grid[j].nearest(corner[j] + edge[j]);
            corners.push_back(std::move(corner));
        }
    }
    return grid.probe(corners);
}

// Whether a function's highest difference over a cell vanishes. It also notes the function's magnitude.
bool is_flat(const std::vector<Values>& corners, std::size_t k, Function& function) {
    double difference = 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        difference += std::popcount(i) % 2 == 0 ? corners[i][k] : -corners[i][k];
        if (std::isfinite(corners[i][k])) function.magnitude = std::max(function.magnitude, std::abs(corners[i][k]));
    }
    return std::abs(difference) <= function.tolerance();
}

// The functions that may have each form.
struct Suspects {
    Functions additive;
    Functions quadratic;
};

Suspects screen(Grid& grid, Model& model) {
    const std::vector<Values> square = probe_corners(grid, draw_cell(grid, 2, true));
    std::vector<Values> cube = probe_corners(grid, draw_cell(grid, 3, false));
    Suspects suspects;
    for (std::size_t k = 0; k < model.functions.size(); ++k) {
        const bool additive = is_flat(square, k, model.functions[k]);
        const bool quadratic = is_flat(cube, k, model.functions[k]);
        if (additive) suspects.additive.push_back(k);
        if (quadratic) suspects.quadratic.push_back(k);
        if (k > 0 || additive || quadratic) continue;
        for (Values& corner : cube) corner[0] = signed_square(corner[0]);
        if (Function squared; is_flat(cube, 0, squared)) {
            grid.square_objective();
            model.functions[0] = squared;
            suspects.quadratic.push_back(0);
        }
    }
    return suspects;
}

// Points to try a fit on. Some have most variables at one end, where maxima and saturating sums show their bends.
std::vector<Point> draw_trials(const Grid& grid) {
    Random& random = grid.search().random();
    std::vector<Point> trials;
    for (const double lean : {-0.9, -0.5, 0.0, 0.0, 0.5, 0.9}) {
        Point& z = trials.emplace_back();
        for (const Axis& axis : grid.axes()) {
            const double end = lean < 0 ? axis.lower : axis.upper;
            z.push_back(random.chance(std::abs(lean)) ? end : axis.draw(random));
        }
    }
    return trials;
}

Fit fit_about_the_middle(const Grid& grid, Point& steps) {
    Point centre;
    for (const Axis& axis : grid.axes()) {
        // A coin rounds it, so that about half of all bits are set.
        const double middle = axis.lower + axis.width() / 2;
        const bool up = grid.search().random().chance(0.5);
        centre.push_back(!axis.discrete() ? middle : up ? std::ceil(middle) : std::floor(middle));
        steps.push_back(axis.discrete() ? std::max(1.0, std::floor(axis.width() / 4)) : axis.width() / 4);
    }
    return {grid, std::move(centre), steps};
}

} // namespace

Survey survey(Grid& grid) {
    Survey found{Model(grid), Point(grid.size()), {}};
    Model& model = found.model;
    if (grid.movable().empty() || grid.search().noisy()) return found;
    const double affordable = affordable_share * static_cast<double>(grid.search().budget());
    const auto unknown = [&](Functions functions) {
        std::erase_if(functions, [&](std::size_t k) { return model.functions[k].exact(); });
        return functions;
    };

    const auto [additive, quadratic] = screen(grid, model);
    if (additive.empty() && quadratic.empty()) return found;

    Fit fit = fit_about_the_middle(grid, found.steps);
    found.secants = fit.secants();
    const std::vector<Point> trials = draw_trials(grid);
    const std::vector<Values> at_trials = grid.probe(trials);
    const auto verify = [&] {
        for (std::size_t i = 0; i < trials.size(); ++i) model.check(trials[i], at_trials[i]);
    };
    fit.lines(model, additive);
    verify();

    // Continuous variables are solved for on the model only if it has every function.
    const auto completes = [&](const Functions& more) {
        const auto known = std::ranges::count_if(model.functions, &Function::exact);
        return static_cast<std::size_t>(known) + more.size() == model.functions.size();
    };
    if (const Functions bent = unknown(additive); !bent.empty() && fit.cost_of_tables() <= affordable) {
        fit.tables(model, bent);
        verify();
    }
    const Functions coupled = unknown(quadratic);
    if (!coupled.empty() && fit.cost_of_quadratics() <= affordable && (!grid.has_continuous() || completes(coupled))) {
        fit.quadratics(model, coupled);
        verify();
    }
    return found;
}

bool is_useful(const Grid& grid, const Model& model) {
    // Beside continuous variables, the objective's formula says nothing of what a combination is worth.
    std::size_t terms = 0;
    for (std::size_t k = grid.has_continuous() ? 1 : 0; k < model.functions.size(); ++k)
        terms += model.functions[k].discrete_terms;
    return model.all(Form::quadratic) || terms > 1;
}

bool sharpen(const Grid& grid, Survey& survey, const Outcome& centre) {
    // A step that raises the objective by more than this many times its value costs too many digits.
    constexpr double tolerable_rise = 1e6;
    // The centre is only as good as the last fit, so steps shrink by no more than half the digits at a time.
    constexpr double least_factor = 1e-6;
    constexpr double shortest_continuous_step = 1e-10;
    if (survey.model.functions[0].form != Form::quadratic || centre.failed()) return false;
    bool shortened = false;
    for (std::size_t j = 0; j < grid.size(); ++j) {
        double& step = survey.steps[j];
        for (const Term& term : survey.model.terms[j]) {
            const double rise = term.function == 0 ? std::abs(term.curvature) * step * step : 0;
            if (rise <= tolerable_rise * std::abs(centre.values[0]) || centre.values[0] == 0) continue;
            const double shorter = step * std::max(least_factor, std::sqrt(std::abs(centre.values[0]) / rise));
            const double next = grid[j].discrete() ? std::ceil(shorter) : std::max(shorter, shortest_continuous_step);
            shortened |= next < step;
            step = std::min(step, next);
        }
    }
    if (shortened) Fit(grid, centre.z, survey.steps).quadratics(survey.model, {0});
    return shortened;
}

} // namespace eagleopt::discrete
