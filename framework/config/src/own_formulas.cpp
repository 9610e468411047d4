#include "own_parts.hpp"

#include <eagleopt/config/text.hpp>
#include <eagleopt/formula/formula.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

namespace eagleopt::config {
namespace {

using formula::Term;

// A formula on one line, so that the layout of a file is no part of its problem's identity.
std::string on_one_line(std::string_view text) {
    std::string line;
    bool in_backticks = false;
    for (const char c : text) {
        in_backticks = in_backticks != (c == '`');
        if (in_backticks || std::string_view(" \t\r\n").find(c) == std::string_view::npos) {
            line += c;
        } else if (!line.empty() && line.back() != ' ') {
            line += ' ';
        }
    }
    if (line.ends_with(' ')) line.pop_back();
    return line;
}

class FormulaReader {
public:
    FormulaReader(OwnProblem& problem, Diagnostics& diagnostics) : problem_(problem), diagnostics_(diagnostics) {
        for (const Variable& variable : problem.variables) {
            declare(variable.name, {.label = variable.kind == Variable::Kind::labelled});
        }
    }

    void read_lets(const Value& value) {
        std::vector<const Entry*> entries;
        for (const Value& item : value.list()) {
            if (!item.is_mapping()) item.reject("let must give each name its formula, as in 'area: width * height'");
            for (const Entry& entry : item.node().entries) {
                if (declare(entry.key.text, {.let = entries.size()})) {
                    entries.push_back(&entry);
                } else {
                    diagnostics_.add(entry.key.at, fmt::format("'{}' is already defined", excerpt(entry.key.text)));
                }
            }
        }
        std::vector<std::vector<Use>> uses;
        for (const Entry* entry : entries) {
            read({&entry->value, excerpt(entry->key.text), diagnostics_},
                 [&](const Node& node) { check_names(formula::parse_value(node.text), node); });
            uses.push_back(std::exchange(uses_, {}));
        }
        order_lets(entries, uses);
    }

    void read_objective(const Value& value) {
        read(value, [&](const Node& node) { check_names(formula::parse_objective(node.text), node); });
        problem_.objective = on_one_line(value.node().text);
    }

    void read_constraints(const Value& value) {
        std::set<std::string> names;
        for (const Value& item : value.list()) {
            if (!item.is_mapping()) read_constraint("", item.node());
            for (const auto& [name, text] : item.node().entries) {
                if (name.text.find('?') != std::string::npos) {
                    diagnostics_.add(name.at, "YAML takes the ':' of this conditional for the end of a name; put the "
                                              "constraint in quotes, or write if(condition, a, b)");
                } else if (!names.insert(name.text).second) {
                    diagnostics_.add(name.at, fmt::format("two constraints are named '{}'", excerpt(name.text)));
                } else {
                    read_constraint(name.text, text);
                }
            }
        }
    }

    void finish(const Value& command) {
        problem_.outputs.assign(outputs_.begin(), outputs_.end());
        if (command && outputs_.empty() && sound_) {
            command.reject("no formula uses a name that the command prints; a bare number is named 'value'");
        }
    }

private:
    struct Declaration {
        bool label = false;
        std::optional<std::size_t> let{};
    };
    struct Use {
        std::size_t let;
        std::size_t offset;
    };

    bool declare(const std::string& name, const Declaration& declaration) {
        if (!declared_.emplace(name, declaration).second) return false;
        names_.push_back(name);
        return true;
    }

    template <class Parse> void read(const Value& value, const Parse& parse) {
        const Node& node = value.node();
        if ((bytes_ += node.text.size()) > max_formula_bytes) {
            throw InputError(node.at, fmt::format("the formulas pass the limit of {} MiB", max_formula_bytes >> 20));
        }
        const std::size_t mistakes = diagnostics_.count();
        try {
            if (node.is_scalar()) {
                parse(node);
            } else {
                value.reject(fmt::format("{} must be a formula{}", value.name(),
                                         node.is_null() ? "" : "; put it in quotes if it starts with '[' or '{'"));
            }
        } catch (const formula::Mistake& mistake) {
            const bool maybe_cut = !node.quoted && std::string_view(mistake.what()).ends_with("never closed") &&
                                   node.text.find(',', mistake.offset) == std::string::npos;
            diagnostics_.add(
                node.at_offset(mistake.offset),
                fmt::format("{}{}", mistake.what(),
                            maybe_cut ? "; inside YAML's [...] or {...}, a formula with a comma needs quotes" : ""));
        }
        sound_ = sound_ && diagnostics_.count() == mistakes;
    }

    void read_constraint(const std::string& name, const Node& text) {
        if (parse_real(text.text)) {
            sound_ = false;
            return diagnostics_.add(text.at, "a number alone is no constraint; decimals take a point, not a comma");
        }
        read({&text, "a constraint", diagnostics_}, [&](const Node& node) {
            for (const formula::Condition& condition : formula::parse_constraint(node.text)) {
                if (++conditions_ > max_own_constraints) {
                    throw InputError(
                        node.at, fmt::format("there are more constraints than the limit of {}", max_own_constraints));
                }
                check_names(condition.value, node);
            }
        });
        problem_.constraints.push_back({name, on_one_line(text.text)});
    }

    void check_names(const formula::Formula& terms, const Node& node) {
        std::set<std::string> reported;
        for (const Term& term : terms) {
            if (term.kind != Term::Kind::name && term.kind != Term::Kind::call) continue;
            if (reported.contains(term.name)) continue;
            const std::string mistake = term.kind == Term::Kind::call ? check_call(term) : check_name(term, node.text);
            if (mistake.empty()) continue;
            reported.insert(term.name);
            diagnostics_.add(node.at_offset(term.offset), mistake);
        }
    }

    // These two return what is wrong, or nothing.
    std::string check_call(const Term& term) const {
        const std::string name = excerpt(term.name);
        if (declared_.contains(term.name) || formula::find_constant(term.name)) {
            return fmt::format("'{0}' is a value here, not a function; write {0} * (...) to multiply", name);
        }
        if (formula::is_function(term.name)) return "";
        // np.sqrt and math.sqrt are near to sqrt.
        std::string hint = did_you_mean(term.name.substr(term.name.rfind('.') + 1), formula::function_names());
        if (hint.empty() && problem_.command) hint = "; put a printed name such as `v(out)` in backticks";
        return fmt::format("there is no function '{}'{}", name, hint);
    }

    std::string check_name(const Term& term, std::string_view text) {
        const std::string name = excerpt(term.name);
        if (const auto found = declared_.find(term.name); found != declared_.end()) {
            if (found->second.let) uses_.push_back({*found->second.let, term.offset});
            if (!found->second.label) return "";
            return fmt::format("'{}' has labels, which only a command can use; formulas need numbers", name);
        }
        const std::string_view rest = text.substr(term.offset);
        const auto longer =
            declared_.upper_bound(term.name + std::string(rest.substr(std::min(term.name.size(), rest.size()), 1)));
        for (auto near = longer; near != declared_.end() && near->first.starts_with(term.name); ++near) {
            if (rest.starts_with(near->first))
                return fmt::format("write `{}` in backticks, or it is read in pieces", excerpt(near->first));
            if (std::distance(longer, near) > 20) break;
        }
        if (problem_.command) {
            outputs_.insert(term.name);
            return "";
        }
        if (formula::find_constant(term.name)) return "";
        if (formula::is_function(term.name)) return fmt::format("{0} is a function; write {0}(...)", name);
        return fmt::format("'{}' is not a variable or a name under 'let'{}", name, suggest(term.name, names_));
    }

    // Depth first, so an order that already works is kept. The stack is explicit because chains can be long.
    void order_lets(const std::vector<const Entry*>& entries, const std::vector<std::vector<Use>>& uses) {
        enum class State { waiting, open, placed };
        std::vector<State> states(entries.size(), State::waiting);
        std::vector<std::size_t> followed(entries.size(), 0);
        for (std::size_t first = 0; first < entries.size(); ++first) {
            for (std::vector<std::size_t> path{first}; states[first] != State::placed;) {
                const std::size_t let = path.back();
                const Entry& entry = *entries[let];
                states[let] = State::open;
                if (followed[let] == uses[let].size()) {
                    states[let] = State::placed;
                    problem_.lets.push_back({entry.key.text, on_one_line(entry.value.text)});
                    path.pop_back();
                    continue;
                }
                const Use use = uses[let][followed[let]++];
                if (states[use.let] == State::waiting) path.push_back(use.let);
                if (states[use.let] != State::open) continue;
                const std::string through = use.let == let ? "" : ", through '" + excerpt(entry.key.text) + "'";
                diagnostics_.add(
                    entry.value.at_offset(use.offset),
                    fmt::format("'{}' is defined by itself{}", excerpt(entries[use.let]->key.text), through));
            }
        }
    }

    OwnProblem& problem_;
    Diagnostics& diagnostics_;
    std::map<std::string, Declaration> declared_;
    std::vector<std::string> names_;
    std::set<std::string> outputs_;
    std::vector<Use> uses_; // of lets, since the last let was read
    std::size_t bytes_ = 0;
    std::size_t conditions_ = 0;
    bool sound_ = true;
};

} // namespace

void read_formulas(Fields& fields, OwnProblem& problem) {
    const Value let = fields["let"];
    const Value minimize = fields["minimize"];
    const Value maximize = fields["maximize"];
    const Value constraints = fields["constraints"];
    if (!minimize && !maximize) fields.diagnostics().add(fields.at(), "a problem needs 'minimize' or 'maximize'");
    if (minimize && maximize) maximize.reject("a problem has one objective, so 'minimize' or 'maximize' but not both");
    // Without any variables, every name would be reported.
    if (problem.variables.empty()) return;

    FormulaReader reader(problem, fields.diagnostics());
    reader.read_lets(let);
    problem.maximize = !minimize;
    if (minimize || maximize) reader.read_objective(minimize ? minimize : maximize);
    reader.read_constraints(constraints);
    if (minimize || maximize) reader.finish(fields["command"]);
}

} // namespace eagleopt::config
