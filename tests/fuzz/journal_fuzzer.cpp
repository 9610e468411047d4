// Any text is either refused, or gives whole points that can be found by their numbers.
#include "require.hpp"

#include <eagleopt/engine/journal.hpp>

#include <boost/crc.hpp>

using namespace eagleopt;

namespace {

// Random changes would never get past the checksums, so a line that ends in a tab is given its own.
std::string with_checksums(std::string_view text) {
    std::string sealed;
    for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
        sealed += text.substr(0, end);
        if (sealed.ends_with('\t')) {
            boost::crc_32_type crc;
            crc.process_bytes(text.data(), end - 1);
            char digits[9];
            std::snprintf(digits, sizeof digits, "%08x", static_cast<unsigned>(crc.checksum()));
            sealed += digits;
        }
        sealed += '\n';
    }
    return sealed.append(text);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text = with_checksums({reinterpret_cast<const char*>(data), size});
    try {
        const auto contents = engine::JournalContents::parse(text, config::Location::in("journal"));
        require(contents.sound_bytes <= text.size(), "the sound part lies within the text");
        for (std::size_t i = 0; i < contents.size(); ++i) {
            const problem::Record record = contents[i];
            require(record.x.size() == contents.variable_count && !record.objectives.empty() &&
                        record.constraints.size() == contents.constraint_count,
                    "a point is whole");
            require(record.number == 0 || contents.find(record.number) == i, "a point is found by its number");
        }
        require(contents.pass.first_entry <= contents.size(), "the last pass lies within the journal");
        if (!contents.identity) return 0;
        contents.problem_identity();
        const std::size_t named = contents.problem_variables().size();
        require(named == 0 || named == contents.variable_count, "every variable has a name, or none has");
    } catch (const config::InputError&) {
    }
    return 0;
}
