#include "earlier_runs.hpp"

#include <eagleopt/embed/request.hpp>
#include <eagleopt/engine/reuse.hpp>

#include <map>

namespace eagleopt::python {
namespace {

constexpr const char* objective_column = "objective";

// Takes any record as it is. Of a table it needs the objective, and keeps the other columns as outputs.
class AnyRecord : public problem::Problem {
public:
    explicit AnyRecord(problem::Description description) : description_(std::move(description)) {
        description_.constraints.clear();
        description_.outputs = {objective_column};
    }

    const problem::Description& description() const override { return description_; }
    void evaluate(const problem::Batch& /*batch*/, problem::Watcher& /*watcher*/) override {
        throw std::logic_error("reading earlier runs evaluates nothing");
    }
    bool derive(problem::Record& record) override {
        for (const problem::Output& output : record.outputs) {
            if (output.name == objective_column && std::isnan(record.objective())) record.objectives[0] = output.value;
        }
        return true;
    }

private:
    problem::Description description_;
};

} // namespace

problem::Identity read_identity(nb::handle texts) {
    return {nb::cast<std::string>(texts[0]), nb::cast<std::string>(texts[1]), nb::cast<std::string>(texts[2])};
}

nb::object journal_identity(const std::filesystem::path& file) try {
    const engine::JournalContents journal = engine::JournalContents::read(file);
    if (!journal.identity) return nb::none();
    const problem::Identity& identity = journal.identity->problem;
    return nb::make_tuple(to_text(identity.source), to_text(identity.formulas), to_text(identity.run));
} catch (const config::InputError&) {
    return nb::none();
}

nb::dict read_evaluations(const std::filesystem::path& path, nb::handle problem, nb::handle identity,
                          bool accept_changes) {
    const problem::Description description = embed::read_description(to_node(problem));
    AnyRecord reader(description);
    const engine::Reused reused = engine::load_reused({path}, reader, read_identity(identity), accept_changes);

    const std::size_t count = reused.records.size();
    std::vector<double> points;
    std::map<std::string, std::vector<double>> columns;
    const auto set = [&](const std::string& name, std::size_t row, double value) {
        columns.try_emplace(name, count, problem::undefined).first->second[row] = value;
    };
    for (std::size_t i = 0; i < count; ++i) {
        const problem::Record& record = reused.records[i];
        points.insert(points.end(), record.x.begin(), record.x.end());
        for (const problem::Output& output : record.outputs) set(output.name, i, output.value);
        set(objective_column, i, record.objective());
        if (record.constraints.size() != description.constraints.size()) continue;
        for (std::size_t k = 0; k < record.constraints.size(); ++k)
            set(description.constraints[k].name, i, record.constraints[k]);
    }

    nb::dict named;
    for (const auto& [name, values] : columns) named[to_text(name)] = to_array(values);
    nb::list notes;
    for (const std::string& note : reused.notes) notes.append(to_message(note));
    nb::dict found;
    found["points"] = to_array(points.data(), count, description.variables.size());
    found["columns"] = named;
    found["notes"] = notes;
    return found;
}

} // namespace eagleopt::python
