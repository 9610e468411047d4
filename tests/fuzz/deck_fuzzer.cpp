// Any bytes are a template that keeps its placeholders apart or is refused, and a result file that gives values or a
// reason.
#include "../support/support/own_problems.hpp"
#include "require.hpp"

#include <eagleopt/simulator/extractor.hpp>
#include <eagleopt/simulator/output.hpp>

#include <unistd.h>

#include <fstream>

using namespace eagleopt;

namespace {

void read_as_template(const std::string& bytes) {
    const auto file = std::filesystem::temp_directory_path() / ("eagleopt-fuzz-" + std::to_string(getpid()));
    std::ofstream(file, std::ios::binary) << bytes;
    try {
        const auto spec =
            test::read_own_problem("variables: {x: [-1, 99], höhe: {values: [0.5, 2]}, metal: {values: [a]}}\n"
                                   "let: {half: x / 2}\nminimize: f\ncommand: [sim]\ntemplates: {deck: '" +
                                   file.string() + "'}");
        const auto& problem = std::get<config::OwnProblem>(spec.definition);
        std::size_t end = 0;
        for (const config::Placeholder& place : problem.command->templates[0].placeholders) {
            require(end <= place.begin && place.end <= bytes.size(), "placeholders lie apart, in the template");
            require(!place.format.write(-1.0 / 3).empty(), "a format writes something");
            end = place.end;
        }
        const double shown = problem.variables[0].shown(98.7654321);
        require(shown >= -1 && shown <= 99, "a rounded value is within its bounds");
    } catch (const config::InputError&) {
    }
    remove(file);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using Take = config::OutputRule::Take;
    static const simulator::Extractor extractors[] = {
        simulator::Extractor({.name = "u", .match = R"(u\s+(\S+)|v)", .take = Take::all}),
        simulator::Extractor({.name = "u", .column = "2", .after = "^step", .take = Take::max}),
        simulator::Extractor({.name = "u", .column = "ux"}),
        simulator::Extractor({.name = "u", .file = "r.csv", .column = "2"}),
        simulator::Extractor({.name = "u", .key = "a.b"})};
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    const std::string text = simulator::plain_text(bytes);
    for (const simulator::Extractor& extractor : extractors) {
        const simulator::Extract found = extractor.extract(text);
        require(found.values.empty() != found.cause.empty(), "values or a reason");
        require(found.detail == simulator::printable(found.detail), "a message is printable");
    }
    read_as_template(bytes);
    return 0;
}
