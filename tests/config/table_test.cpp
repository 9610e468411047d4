#include <eagleopt/config/table.hpp>
#include <eagleopt/config/text.hpp>
#include <support/files.hpp>

#include <boost/test/unit_test.hpp>

BOOST_AUTO_TEST_SUITE(tables)

using namespace eagleopt::config;
using namespace std::string_literals;
using Names = std::vector<std::string>;

Table parse(const std::string& bytes, const Names& expected = {}) {
    return Table::parse(bytes, Location::in("f"), expected);
}

// The numbers under `names`, a row after another, or the refusal.
std::string numbers(const std::string& bytes, const Names& names, const Names& expected) {
    try {
        const Table table = parse(bytes, expected);
        std::string all;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            for (const std::string& name : names) {
                const auto column = table.find(name);
                if (!column) return "no " + name;
                const auto number = table.number(row, *column);
                all += (all.empty() ? "" : " ") + (number ? format_real(*number) : "_");
            }
        }
        return all;
    } catch (const InputError& error) {
        return error.what();
    }
}

std::string xy(const std::string& bytes) { return numbers(bytes, {"x", "y"}, {"x", "y"}); }

BOOST_AUTO_TEST_CASE(a_table_reads_the_same_however_it_was_saved) {
    std::string utf16 = "\xFF\xFE";
    for (const char c : "x\ty\r\n1.5\t-2\r\n3\t4000.25\r\n"s) utf16 += {c, '\0'};
    const std::string files[] = {"x,y\n1.5,-2\n3,4000.25",
                                 "x;y\r\n1,5;-2\r\n3;4.000,25\r\n",
                                 "x|y\r1.5|\u22122\r3|4'000.25\r",
                                 utf16,
                                 "\uFEFFsep=:\nx:y\n1.5:-2\n3:4000.25\n",
                                 "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"4\u00A0000,25\"\n",
                                 " Y , X \n -2 , +1.5 \n \"4,000.25\" , 3. \n",
                                 "x,y,,\n,,,\n1.5,-2,,\n\n  \n3,4000.25,,note\n,,,\n",
                                 "Runs of March,\n,\nx,y\n1.5,-2\n3,4000.25\n",
                                 "Runs, March\n\nx,y\n1.5,-2\n3,4000.25\n",
                                 "Runs; all, sorted\nseed;17\nx;y;gr\366\337e\n1,5;-2;a, b\n3;4000,25;c\n",
                                 ",x,y\n0,1.5,-2\n1,3,4000.25\n",
                                 "x,note,y\n1.5,\"a \"\"b\"\",\nc\",-2\n3,5\" pipe,4000.25\n",
                                 "x,y\n1.5,-2,\nx,y\n3,4000.25,\n",
                                 "#  x   y\n  0.15D+01  -2\n  3\t 4.00025+003\n",
                                 "# x,y\n1.5,(2)\n'3,4000.25\n"};
    for (const std::string& file : files) {
        BOOST_TEST_CONTEXT(file) {
            BOOST_CHECK_EQUAL(xy(file), "1.5 -2 3 4000.25");
            BOOST_CHECK_EQUAL(numbers(file, {"x", "y"}, {}), "1.5 -2 3 4000.25");
        }
    }
}

BOOST_AUTO_TEST_CASE(expected_names_find_the_header_below_rows_that_look_like_one) {
    BOOST_CHECK_EQUAL(xy("name,value\nx,17\nx,y\n1,2\n"), "1 2");
}

BOOST_AUTO_TEST_CASE(a_single_column_may_have_decimal_commas_and_a_name_of_several_words) {
    BOOST_CHECK_EQUAL(numbers("peak stress\n1,5\n2,25\n", {"peak stress"}, {}), "1.5 2.25");
}

BOOST_AUTO_TEST_CASE(an_empty_cell_has_no_number_and_an_error_value_is_nan) {
    BOOST_CHECK_EQUAL(xy("x,y\n,1\n2\nNaN,-inf\n#N/A,#DIV/0!\n1e999,1e-999\n"), "_ 1 2 _ nan nan nan nan nan 0");
}

BOOST_AUTO_TEST_CASE(other_cells_show_which_mark_is_the_decimal_one) {
    BOOST_CHECK_EQUAL(xy("x;y\n1,234;5.678\n0,5;1\n"), "1.234 5678 0.5 1");
    BOOST_CHECK_EQUAL(xy("x;y\n1,234;5.678\n0.5;1\n"), "1234 5.678 0.5 1");
    BOOST_CHECK_EQUAL(xy("x;y\n1,234;5.678\n0,5;0.5\n"), "1.234 5.678 0.5 0.5");
    BOOST_CHECK_EQUAL(xy("x;y\n1,234E+02;1.234.567\n"), "123.4 1234567");
    BOOST_CHECK_EQUAL(xy("x,y\n1.234,5.678\n"), "1.234 5.678");
    BOOST_CHECK_EQUAL(xy("x,y\n\"1,5\",\"7,125-\"\n"), "1.5 -7.125");
}

BOOST_AUTO_TEST_CASE(what_is_ambiguous_or_broken_is_refused_at_its_place) {
    const std::pair<const char*, const char*> cases[] = {
        {"x;y\n1;2\n3;1,234\n", "f:3:3: '1,234' in column 'y' could be 1234 or 1.234; write it as 1234 or 1,2340"},
        {"x;y\n1.234;2\n", "f:2:1: '1.234' in column 'x' could be 1234 or 1.234"},
        {"x,y\n\"1,234\",2\n", "f:2:2: '1,234' in column 'x' could be"},
        {"x,y,list\n1.234,2,\"1,2\"\n", "f:2:1: '1.234' in column 'x' could be"},
        {"x,note,y\n1,\"a\nb\",12 mm\n", "f:3:4: '12 mm' in column 'y' is not a number"},
        {"x,y\n1,10.11.2024\n", "is not a number"},
        {"x,y\n1,2024-123\n", "is not a number"},
        {"x,y\n1,2\n1,5,2,5\n", "f:3:1: this row has 4 cells, but the header on line 1 has 2"},
        {"x y peak stress\n1 2 3\n", "f:2:1: this row has 3 cells, but the header on line 1 has 4"},
        {"x,y\n1,2\n3,\"4\n5,6\n", "f:3:1: a quote in this row is never closed"},
        {"title\nx,y,x\n1,2,3\n", "f:2:5: columns 1 and 3 could both be 'x'"},
        {"1.5,2\n3,4\n", "f:1:1: the table starts with numbers"},
        {"\n,,\n", "f: it is empty"},
        {"PK\x03\x04", "f: it is a workbook"}};
    for (const auto& [file, message] : cases) CHECK_CONTAINS(xy(file), message);
}

BOOST_AUTO_TEST_CASE(names_that_differ_in_letter_case_alone_are_never_mixed_up) {
    BOOST_CHECK_EQUAL(numbers("T,t\n1,2\n", {"t", "T"}, {}), "2 1");
    BOOST_CHECK_EQUAL(numbers("T,x\n1,2\n", {"t"}, {"t", "T"}), "no t");
    BOOST_CHECK_EQUAL(numbers("HÖHE,x\n1,2\n", {"höhe"}, {}), "1");
    CHECK_CONTAINS(numbers("AB,Ab\n1,2\n", {"ab"}, {}), "f:1:4: columns 1 and 2 could both be 'ab'");
    CHECK_CONTAINS(numbers("AB,x\n1,2\n", {"ab"}, {"ab", "Ab"}), "f:1:1: column 'AB' could be 'ab' or 'Ab'");
}

BOOST_AUTO_TEST_CASE(written_text_is_no_formula_and_reads_back_as_it_was) {
    const Names labels{"-x", "=a", "+1", "@b", " =c", "\t=d", "'=e", "'f", "g,h;i", "\"j\"", "k\nl", " m ", "é"};
    std::string line;
    for (const std::string& label : labels) line += (line.empty() ? "" : ",") + csv_field(label);
    BOOST_CHECK_EQUAL(line, "'-x,'=a,'+1,'@b,' =c,\"'\t=d\",''=e,'f,\"g,h;i\",\"\"\"j\"\"\",\"k\nl\",\" m \",é");
    const Table table = parse(line + ",id\n" + line + ",1\n", labels);
    for (std::size_t i = 0; i < labels.size(); ++i) {
        BOOST_CHECK_EQUAL(table.find(labels[i]).value(), i);
        BOOST_CHECK_EQUAL(table.text(0, i), labels[i]);
    }
}

BOOST_AUTO_TEST_CASE(a_long_file_is_read_exactly_and_one_past_the_limit_is_refused) {
    const eagleopt::test::Scratch folder;
    constexpr std::size_t rows = 100'000;
    const auto value = [](std::size_t row) { return static_cast<double>(row) / 7; };
    std::string text = "x,note\n";
    for (std::size_t row = 0; row < rows; ++row)
        text += format_real(value(row)) + ",long enough to pass YAML's size limit\n";
    const auto file = folder.write("long.csv", text);
    const Table table = Table::read(file);
    BOOST_REQUIRE_EQUAL(table.rows(), rows);
    std::size_t exact = 0;
    for (std::size_t row = 0; row < rows; ++row) exact += table.number(row, 0) == value(row) ? 1 : 0;
    BOOST_CHECK_EQUAL(exact, rows);
    BOOST_CHECK_EQUAL(table.at(rows - 1, 0).line, rows + 1);

    resize_file(file, max_table_bytes + 1);
    BOOST_CHECK_EXCEPTION(Table::read(file), InputError, [](const InputError& error) {
        return eagleopt::test::contains(error.what(), "long.csv: it is larger than the limit of 256 MiB");
    });
}

BOOST_AUTO_TEST_SUITE_END()
