// Any bytes give a table or an InputError, and any text that is written as a field is read back as it was.
#include "require.hpp"

#include <eagleopt/config/table.hpp>
#include <eagleopt/config/text.hpp>

#include <cmath>

using namespace eagleopt::config;

namespace {

template <class Body> void allowing_refusal(const Body& body) {
    try {
        body();
    } catch (const InputError& error) {
        require(std::string_view(error.what()).starts_with("f:"), "a refusal names the file");
    }
}

void read_everything(const Table& table) {
    allowing_refusal([&] { require(table.find("x").value_or(0) < table.columns().size(), "a found column exists"); });
    for (std::size_t row = 0; row < table.rows(); ++row) {
        require(table.at(row, 0).line > table.header().line, "rows lie below the header");
        for (std::size_t column = 0; column < std::min<std::size_t>(table.columns().size(), 8); ++column) {
            allowing_refusal([&] { require(!std::isinf(table.number(row, column).value_or(0)), "no infinity"); });
        }
    }
}

void write_and_read(const std::string& text) {
    const std::string field = csv_field(text);
    try {
        const Table table =
            Table::parse("first,second,third\n1," + field + ",2\n", Location::in("f"), {"first", "second", "third"});
        require(table.rows() == 1 && table.text(0, 1) == text && table.number(0, 2) == 2, "a field round-trips");
    } catch (const InputError& error) {
        require(false, error.what());
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string bytes(reinterpret_cast<const char*>(data), size);
    const auto expected = size % 2 == 0 ? std::vector<std::string>{"x", "y"} : std::vector<std::string>{};
    allowing_refusal([&] { read_everything(Table::parse(bytes, Location::in("f"), expected)); });
    allowing_refusal([&] { write_and_read(decode_text(bytes, Location::in("f"))); });
    return 0;
}
