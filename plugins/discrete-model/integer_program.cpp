#include "integer_program.hpp"

#include <CbcHeuristic.hpp>
#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglKnapsackCover.hpp>
#include <CglMixedIntegerRounding2.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <OsiClpSolverInterface.hpp>

#include <mutex>

namespace eagleopt::discrete {
namespace {

// For rows whose largest coefficient is 1.
constexpr double solver_tolerance = 1e-9;
// Beyond this, doubles cannot tell a whole number within that tolerance. Such a variable is rounded afterwards.
constexpr double widest_integer = 1e7;
// Smaller coefficients are rounding errors, and upset the factorisation.
constexpr double least_coefficient = 1e-12;
// The nodes of a search tree times the size of its program, and the range of the former: a few tenths of a second.
constexpr double tree_work = 1e6;
constexpr double fewest_nodes = 50;
constexpr double most_nodes = 2000;

// The program in Cbc's terms. A variable is one column, its offset from its lower bound; or, if some function has a
// table of it, a bit for each level.
class Columns {
public:
    Columns(const Grid& grid, const Model& model, const Program& program) : grid_(grid), model_(model) {
        add_rows();
        for (std::size_t j = 0; j < grid.size(); ++j) {
            first_column_.push_back(costs_.size());
            const auto tabled = [](const Term& term) { return !term.table.empty(); };
            if (!program.held.empty() && grid[j].discrete()) {
                add_offset(j, program.held[j], 0, program);
            } else if (std::ranges::any_of(model.terms[j], tabled)) {
                add_bits(j, program);
            } else {
                add_offset(j, grid[j].lower, grid[j].width(), program);
            }
        }
        first_column_.push_back(costs_.size());
        double largest = 0;
        for (const double cost : costs_) largest = std::max(largest, std::abs(cost));
        // Cbc's tolerances on the objective are absolute, and suit costs of this size.
        constexpr double largest_cost = 1e3;
        for (double& cost : costs_) cost = largest > 0 ? cost / largest * largest_cost : 0;
    }

    double size() const { return static_cast<double>(entries_.size() + costs_.size()); }

    // False if a row is so far out of reach that Cbc would take it for a fault.
    bool load(OsiClpSolverInterface& solver) const {
        constexpr double far = 1e18;
        Values lower, upper;
        for (const Interval& row : rows_) {
            if (!(row.lower < far && row.upper > -far)) return false;
            lower.push_back(row.lower < -far ? -COIN_DBL_MAX : row.lower);
            upper.push_back(row.upper > far ? COIN_DBL_MAX : row.upper);
        }
        const Values zeros(costs_.size());
        solver.loadProblem(static_cast<int>(costs_.size()), static_cast<int>(rows_.size()), starts_.data(),
                           entry_rows_.data(), entries_.data(), zeros.data(), widths_.data(), costs_.data(),
                           lower.data(), upper.data());
        solver.setInteger(integers_.data(), static_cast<int>(integers_.size()));
        return true;
    }

    // The greatest common divisor of the costs, by which any better solution must be better; 0 if they have none.
    double granularity() const {
        constexpr double rounding = 1e-6;
        constexpr double finest = 1e-2;
        double divisor = 0;
        for (std::size_t c = 0; c < costs_.size(); ++c) {
            if (costs_[c] == 0 || widths_[c] == 0) continue;
            if (!std::ranges::binary_search(integers_, static_cast<int>(c))) return 0;
            for (double rest = std::abs(costs_[c]); rest > rounding;)
                divisor = std::exchange(rest, std::abs(std::remainder(divisor, rest)));
            if (divisor < finest) return 0;
        }
        return divisor;
    }

    Point read(const double* solution) const {
        Point z = origins_;
        for (std::size_t j = 0; j < z.size(); ++j) {
            const double* first = solution + first_column_[j];
            const double* last = solution + first_column_[j + 1];
            const Axis& axis = grid_[j];
            z[j] = axis.nearest(
                z[j] + (last - first > 1 ? static_cast<double>(std::max_element(first, last) - first) : *first));
            // A flow through a closed site must be exactly none.
            if (z[j] - axis.lower < solver_tolerance) z[j] = axis.lower;
            if (axis.upper - z[j] < solver_tolerance) z[j] = axis.upper;
        }
        return z;
    }

private:
    void add_rows() {
        row_of_.assign(model_.functions.size(), -1);
        for (std::size_t k = 1; k < model_.functions.size(); ++k) {
            const Function& function = model_.functions[k];
            if (function.form != Form::additive || function.unit == 0) continue;
            Interval allowed = model_.allowed(k);
            // A band that the solver cannot resolve would only cost it the use of an equality.
            if (function.equality && allowed.upper < 1e3 * solver_tolerance * function.unit) allowed = {0, 0};
            row_of_[k] = static_cast<int>(rows_.size());
            rows_.push_back({(allowed.lower - function.constant) / function.unit,
                             (allowed.upper - function.constant) / function.unit});
        }
    }

    // Moves what the variable adds at its origin to the rows' limits.
    void set_origin(std::size_t axis, double origin) {
        origins_.push_back(origin);
        for (const Term& term : model_.terms[axis]) {
            if (row_of_[term.function] < 0) continue;
            Interval& row = rows_[static_cast<std::size_t>(row_of_[term.function])];
            const double part = term.at(origin) / model_.functions[term.function].unit;
            row = {row.lower - part, row.upper - part};
        }
    }

    // A column whose unit stands for this offset from the variable's origin.
    void add_column(std::size_t axis, double offset, double width, const Program& program) {
        double cost = program.costs.empty() ? 0 : program.costs[axis] * offset;
        for (const Term& term : model_.terms[axis]) {
            const double effect =
                term.table.empty() ? term.slope * offset : term.at(origins_[axis] + offset) - term.at(origins_[axis]);
            if (term.function == 0 && program.costs.empty()) cost = effect;
            if (row_of_[term.function] >= 0)
                add_entry(row_of_[term.function], effect / model_.functions[term.function].unit);
        }
        if (grid_[axis].discrete() && width <= widest_integer) integers_.push_back(static_cast<int>(costs_.size()));
        costs_.push_back(cost);
        widths_.push_back(width);
        starts_.push_back(static_cast<CoinBigIndex>(entries_.size()));
    }

    void add_entry(int row, double coefficient) {
        if (std::abs(coefficient) < least_coefficient) return;
        entry_rows_.push_back(row);
        entries_.push_back(coefficient);
    }

    void add_offset(std::size_t axis, double origin, double width, const Program& program) {
        set_origin(axis, origin);
        add_column(axis, width > 0 ? 1 : 0, width, program);
    }

    void add_bits(std::size_t axis, const Program& program) {
        set_origin(axis, grid_[axis].lower);
        for (int offset = 0; offset <= grid_[axis].width(); ++offset) {
            add_entry(static_cast<int>(rows_.size()), 1);
            add_column(axis, offset, 1, program);
        }
        rows_.push_back({1, 1});
    }

    const Grid& grid_;
    const Model& model_;
    std::vector<Interval> rows_;
    std::vector<int> row_of_;               // by function; -1 for none
    std::vector<std::size_t> first_column_; // by variable
    Point origins_;
    Values costs_, widths_, entries_;
    std::vector<CoinBigIndex> starts_{0};
    std::vector<int> entry_rows_, integers_;
};

// Cbc's stand-alone driver keeps global state and installs a signal handler, so this sets up the search itself.
Solution branch_and_cut(const Columns& columns, const Program& program) {
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    solver.getModelPtr()->setLogLevel(0);
    if (!columns.load(solver)) return {};
    solver.setDblParam(OsiPrimalTolerance, solver_tolerance);
    ClpSolve options;
    options.setSolveType(ClpSolve::useDual);
    options.setPresolveType(ClpSolve::presolveOff);
    options.setSpecialOption(2, 1); // no handler for SIGINT
    solver.setSolveOptions(options);
    solver.initialSolve();
    if (!solver.isProvenOptimal()) return {std::nullopt, solver.isProvenPrimalInfeasible()};
    if (!program.held.empty()) return {columns.read(solver.getColSolution()), true};

    CbcModel tree(solver);
    tree.setLogLevel(0);
    tree.setIntegerTolerance(10 * solver_tolerance);
    tree.setCutoffIncrement(std::max(0.99 * columns.granularity(), 1e-7));
    const double nodes = program.effort * std::clamp(tree_work / columns.size(), fewest_nodes, most_nodes);
    tree.setMaximumNodes(static_cast<int>(nodes));
    if (program.first_found) tree.setMaximumSolutions(1);

    constexpr int at_the_root = -99;
    CglGomory gomory;
    CglKnapsackCover covers;
    CglMixedIntegerRounding2 roundings;
    tree.addCutGenerator(&gomory, at_the_root);
    tree.addCutGenerator(&covers, at_the_root);
    tree.addCutGenerator(&roundings, at_the_root);
    CbcRounding rounding(tree);
    CbcHeuristicDiveCoefficient diving(tree);
    tree.addHeuristic(&rounding);
    tree.addHeuristic(&diving);
    tree.branchAndBound();

    if (tree.bestSolution() == nullptr) return {std::nullopt, tree.isProvenInfeasible()};
    return {columns.read(tree.bestSolution()), tree.isProvenOptimal()};
}

} // namespace

Solution solve(const Grid& grid, const Model& model, const Program& program) {
    const Columns columns(grid, model, program);
    // Cbc does not promise that separate models share nothing. No search is suspended while it holds this.
    static std::mutex library;
    const std::lock_guard lock(library);
    try {
        return branch_and_cut(columns, program);
    } catch (const CoinError&) {
        return {};
    }
}

} // namespace eagleopt::discrete
