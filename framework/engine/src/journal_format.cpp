#include "journal_format.hpp"

#include "journal_line.hpp"

#include <eagleopt/config/text.hpp>

#include <fmt/format.h>

#include <cmath>
#include <cstring>
#include <fstream>

namespace eagleopt::engine {
namespace {

using problem::Record;

constexpr std::size_t max_constraints = 100'000'000;
// Between a point's cause of failure and its outputs: round, clock, seconds, stage, log, further objectives, residuals.
constexpr std::size_t detail_fields = 7;

std::uint64_t format_of(std::string_view line, const config::Location& file) {
    std::uint64_t found = 0;
    if (!line.starts_with(journal_signature) || !read_number(line.substr(journal_signature.size()), found)) {
        throw config::InputError(file, "this is not an eagleopt journal");
    }
    if (found > journal_format) {
        throw config::InputError(file, fmt::format("this journal has format {}, which needs a newer eagleopt", found));
    }
    return found;
}

// Null for a caller's function, whose text is not a problem's YAML.
config::Node problem_node(const problem::Identity& identity) try {
    config::Node node = config::parse_yaml(config::decode_text(identity.run, {}), {});
    // A study of release 0.1 wrote its stop beside the problem.
    if (const config::Node* within = node.find("problem")) node = config::Node(*within);
    return node.find("variables") != nullptr || node.find("use") != nullptr ? node : config::Node{};
} catch (const config::InputError&) {
    return {};
}

struct Timing {
    std::uint64_t round = 0;
    double clock = 0;
};

// A line of format 1 ends at the cause of failure.
bool read_record(std::span<const std::string_view> fields, std::size_t variables, std::size_t constraints,
                 Record& record, Timing& timing) {
    const std::size_t cause = 3 + variables + constraints;
    if (fields.size() <= cause || !read_number(fields[1], record.number)) return false;
    const auto read_all = [&](std::size_t first, std::size_t count, std::vector<double>& values) {
        values.resize(count);
        for (std::size_t k = 0; k < count; ++k) {
            if (!read_number(fields[first + k], values[k])) return false;
        }
        return true;
    };
    if (!read_all(2, variables, record.x) || !read_all(2 + variables, 1, record.objectives) ||
        !read_all(3 + variables, constraints, record.constraints)) {
        return false;
    }
    record.failure.cause = read_text(fields[cause]);
    const auto rest = fields.subspan(cause + 1);
    if (rest.empty()) return true;

    if (rest.size() < detail_fields || (rest.size() - detail_fields) % 2 != 0) return false;
    record.stage = read_text(rest[3]);
    record.failure.log = read_text(rest[4]);
    for (std::size_t i = detail_fields; i < rest.size(); i += 2) {
        record.outputs.push_back({read_text(rest[i])});
        if (!read_number(rest[i + 1], record.outputs.back().value)) return false;
    }
    return read_number(rest[0], timing.round) && read_number(rest[1], timing.clock) &&
           read_number(rest[2], record.seconds) && read_list(rest[5], record.objectives) &&
           read_list(rest[6], record.residuals) && std::isfinite(timing.clock + record.seconds);
}

} // namespace

void write_header(std::string& out, const JournalIdentity& identity, const problem::Description& problem,
                  std::string_view build) {
    out += fmt::format("{}{}\n", journal_signature, journal_format);
    LineWriter line(out, "run");
    line.number(problem.variables.size()).number(problem.constraints.size()).number(identity.seed);
    line.text(identity.pipeline).text(identity.problem.run).text(build).end();
}

void write_segment(std::string& out, const config::Stop& stop) {
    LineWriter(out, "segment").text(config::to_yaml(to_node(stop))).end();
}

void write_description(std::string& out, const problem::Identity& identity, const problem::Description& problem) {
    LineWriter(out, "source").text(identity.source).text(identity.formulas).end();
    for (const config::Variable& variable : problem.variables) {
        LineWriter line(out, "variable");
        line.text(variable.name);
        for (const std::string& label : variable.labels) line.text(label);
        line.end();
    }
    for (const problem::Constraint& constraint : problem.constraints)
        LineWriter(out, "constraint").text(constraint.name).end();
}

void write_file(std::string& out, const problem::SourceFile& file) {
    LineWriter(out, "file").text(file.name).text(file.digest).end();
}

void write_pass(std::string& out, const config::Parallel& parallel) {
    LineWriter(out, "pass").number(parallel.points).text(parallel.ordered ? "ordered" : "unordered").end();
}

void write_clash(std::string& out, std::uint64_t paid, std::string_view warning) {
    LineWriter(out, "clash").number(paid).text(warning).end();
}

void write_record(std::string& out, const Record& record, std::uint64_t round, double clock) {
    LineWriter line(out, record.number != 0 ? "point" : "reused");
    line.number(record.number);
    for (const double value : record.x) line.number(value);
    line.number(record.objective());
    for (const double value : record.constraints) line.number(value);
    // Seven digits are plenty for a time.
    line.text(record.failure.cause).number(round).number(static_cast<float>(clock));
    line.number(static_cast<float>(record.seconds)).text(record.stage).text(record.failure.log);
    line.list(std::span(record.objectives).subspan(1)).list(record.residuals);
    for (const problem::Output& output : record.outputs) line.text(output.name).number(output.value);
    line.end();
}

JournalContents JournalContents::read(const std::filesystem::path& file) {
    const auto at = config::Location::in(file.string());
    std::error_code error;
    std::string text(std::filesystem::is_regular_file(file, error) ? file_size(file, error) : 0, '\0');
    std::ifstream stream(file, std::ios::binary);
    if (!stream) throw config::InputError(at, fmt::format("cannot read it: {}", std::strerror(errno)));
    text.resize(static_cast<std::size_t>(stream.read(text.data(), static_cast<std::streamsize>(text.size())).gcount()));
    return parse(std::move(text), at);
}

JournalContents JournalContents::parse(std::string whole, const config::Location& file) {
    JournalContents contents;
    contents.text_ = std::move(whole);
    const std::string_view text = contents.text_;
    Fields fields;
    for (std::size_t end = 0; (end = text.find('\n', contents.sound_bytes)) != std::string_view::npos;) {
        std::string_view line = text.substr(contents.sound_bytes, end - contents.sound_bytes);
        if (line.ends_with('\r')) line.remove_suffix(1);
        split_line(line, fields);
        if (contents.sound_bytes == 0) {
            contents.format = format_of(line, file);
        } else if (!has_its_checksum(line) || !contents.add_line(fields, line.size(), file)) {
            ++contents.damaged;
        }
        contents.sound_bytes = end + 1;
    }
    if (contents.sound_bytes == 0 && !journal_signature.starts_with(text)) format_of(text, file);
    if (!contents.identity && contents.damaged > 0) {
        throw config::InputError(file, "this journal's first record is damaged, so its run cannot be told");
    }
    // With one of them lost, the rest would name the wrong columns.
    if (contents.variables.size() != contents.variable_count) contents.variables.clear();
    if (contents.constraints.size() != contents.constraint_count) contents.constraints.clear();
    return contents;
}

bool JournalContents::add_line(const Fields& fields, std::size_t length, const config::Location& file) {
    const std::string_view kind = fields[0];
    if (!identity) return kind == "run" && add_run(fields);
    if (kind == "point" || kind == "reused") return add_point(fields, length);
    if (kind == "segment" && fields.size() == 2) {
        const config::Node node = config::parse_yaml(config::decode_text(read_text(fields[1]), file), file);
        config::Diagnostics diagnostics;
        const config::Stop stop = config::read_stop({&node, "stop", diagnostics}, 1);
        if (diagnostics.count() == 0) pass.segments.push_back(stop);
        return diagnostics.count() == 0;
    }
    if (std::uint64_t count = 0; fields.size() == 3 && read_number(fields[1], count)) {
        if (kind == "pass" && count >= 1 && static_cast<double>(count) <= config::max_parallel) {
            pass = {size(), {count, fields[2] == "ordered"}};
            if (!clash.empty()) pass.clash_from = 0;
            return true;
        }
        if (kind == "clash") {
            pass.clash_from = pass.clash_from.value_or(count);
            clash = read_text(fields[2]);
            return true;
        }
    }
    return add_description(fields);
}

bool JournalContents::add_run(const Fields& fields) {
    std::uint64_t seed = 0;
    if (fields.size() != 7 || !read_number(fields[1], variable_count) || !read_number(fields[2], constraint_count) ||
        !read_number(fields[3], seed) || variable_count > config::max_dimension || constraint_count > max_constraints) {
        return false;
    }
    identity = {{.run = read_text(fields[5])}, read_text(fields[4]), seed};
    build = read_text(fields[6]);
    return true;
}

bool JournalContents::add_description(const Fields& fields) {
    const std::string_view kind = fields[0];
    if (kind == "source" && fields.size() == 3) {
        identity->problem.source = read_text(fields[1]);
        identity->problem.formulas = read_text(fields[2]);
        variables.clear();
        constraints.clear();
    } else if (kind == "variable" && fields.size() >= 2) {
        variables.push_back({read_text(fields[1]), {}});
        for (const std::string_view label : std::span(fields).subspan(2))
            variables.back().labels.push_back(read_text(label));
    } else if (kind == "constraint" && fields.size() == 2) {
        constraints.push_back(read_text(fields[1]));
    } else if (kind == "file" && fields.size() == 3) {
        std::vector<problem::SourceFile>& files = identity->problem.files;
        const auto [place, is_new] = file_indices_.emplace(read_text(fields[1]), files.size());
        if (is_new) files.push_back({place->first, ""});
        files[place->second].digest = read_text(fields[2]);
    } else {
        return false;
    }
    return true;
}

bool JournalContents::add_point(const Fields& fields, std::size_t length) {
    Record record;
    Timing timing;
    if (!read_record(fields, variable_count, constraint_count, record, timing)) return false;
    if ((record.number == 0) != (fields[0] == "reused") || static_cast<double>(record.number) > config::max_evaluations)
        return false;
    if (record.number != 0 && !indices_.emplace(record.number, size()).second) return false;
    entries_.push_back({record.number, timing.round, sound_bytes, length});
    last_number = std::max(last_number, record.number);
    holds_a_value |= record.number != 0 && std::isfinite(record.objective());
    clock = std::max(clock, timing.clock);
    return true;
}

Record JournalContents::operator[](std::size_t index) const {
    Fields fields;
    split_line(std::string_view(text_).substr(entries_[index].offset, entries_[index].length), fields);
    Record record;
    Timing timing;
    read_record(fields, variable_count, constraint_count, record, timing);
    return record;
}

problem::Identity JournalContents::problem_identity() const {
    const problem::Identity& held = identity->problem;
    const config::Node node = held.source.empty() ? problem_node(held) : config::Node{};
    return node.is_mapping() ? problem::identify(node) : held;
}

std::vector<JournalContents::Variable> JournalContents::problem_variables() const {
    const config::Node node = variables.empty() ? problem_node(identity->problem) : config::Node{};
    const config::Node* listed = node.find("variables");
    if (listed == nullptr || listed->entries.size() != variable_count) return variables;
    std::vector<Variable> found;
    for (const config::Entry& entry : listed->entries) {
        found.push_back({entry.key.text, {}});
        const config::Node* values = entry.value.find("values");
        for (std::size_t i = 0; values != nullptr && i < values->items.size() && values->items[i].quoted; ++i)
            found.back().labels.push_back(values->items[i].text);
    }
    return found;
}

std::optional<std::size_t> JournalContents::find(std::uint64_t number) const {
    const auto found = indices_.find(number);
    return found != indices_.end() ? std::optional(found->second) : std::nullopt;
}

} // namespace eagleopt::engine
