#include "own_parts.hpp"

namespace eagleopt::config {
bool is_own_problem(const Node& mapping) {
    const auto has = [&](std::string_view key) { return mapping.find(key) != nullptr; };
    return !has("use") && (has("variables") || has("minimize") || has("maximize") || has("command"));
}

OwnProblem read_own_problem(Fields& fields, const std::filesystem::path& folder) {
    OwnProblem problem;
    const std::size_t mistakes = fields.diagnostics().count();
    read_variables(fields, problem);
    problem.command = read_command(fields, problem.variables, folder);
    read_formulas(fields, problem);
    if (problem.command && fields.diagnostics().count() == mistakes) {
        read_placeholders(problem, fields.diagnostics());
        for (std::size_t j = 0; j < problem.start.size(); ++j)
            problem.start[j] = problem.variables[j % problem.variables.size()].shown(problem.start[j]);
    }
    if (const Value outputs = fields["outputs"]; outputs && problem.command) read_outputs(outputs, problem);
    problem.noisy = fields["noisy"].boolean().value_or(false);
    problem.best_known = fields["best-known"].real();
    return problem;
}

void write_own_problem(const OwnProblem& problem, Node& mapping) {
    Node variables = Node::mapping();
    for (const Variable& variable : problem.variables) variables.append(variable.name, to_node(variable));
    mapping.set("variables", std::move(variables));
    if (problem.command) write_command(*problem.command, mapping);

    Node lets = Node::mapping();
    for (const auto& [name, text] : problem.lets) lets.append(name, Node::scalar(text));
    if (!problem.lets.empty()) mapping.set("let", std::move(lets));
    mapping.set(problem.maximize ? "maximize" : "minimize", Node::scalar(problem.objective));
    Node constraints = Node::sequence();
    for (const auto& [name, text] : problem.constraints) {
        constraints.items.push_back(name.empty() ? Node::scalar(text)
                                                 : Node::mapping().append(name, Node::scalar(text)));
    }
    if (!problem.constraints.empty()) mapping.set("constraints", std::move(constraints));

    mapping.set("noisy", Node::boolean(problem.noisy));
    Node starts = Node::sequence();
    for (std::size_t i = 0; i < problem.start.size(); ++i) {
        if (i % problem.variables.size() == 0) starts.items.push_back(Node::mapping());
        // A start is read before the formats, so it must be a value as declared.
        Variable declared = problem.variables[i % problem.variables.size()];
        declared.formats.clear();
        const double value =
            declared.levels() > 0 ? declared.value_at(declared.level_of(problem.start[i])) : problem.start[i];
        starts.items.back().append(declared.name, Node::scalar(declared.format(value)));
    }
    if (!starts.items.empty()) mapping.set("start", starts.items.size() == 1 ? starts.items.front() : starts);
    if (problem.best_known) mapping.set("best-known", Node::real(*problem.best_known));
}

} // namespace eagleopt::config
