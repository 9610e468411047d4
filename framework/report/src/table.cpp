#include "table.hpp"

#include "text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eagleopt::report {
namespace {

std::vector<Cell> header_cells(const Table& table) { return {table.header.begin(), table.header.end()}; }

std::string html_row(const Table& table, const std::vector<Cell>& cells, std::string_view tag) {
    std::string row = "<tr>";
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::string text = escape_xml(cells[i].text);
        row += fmt::format("<{0}{1}>{2}</{0}>", tag, table.alignment[i] == 'l' ? R"( class="words")" : "",
                           cells[i].bold ? "<b>" + text + "</b>" : text);
    }
    return row + "</tr>\n";
}

std::string latex_row(const std::vector<Cell>& cells, std::string_view alignment) {
    std::string row;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        std::string text = cells[i].text;
        if (alignment[i] == 'r')
            for (std::size_t at = 0; (at = text.find('-', at)) != std::string::npos;) text.replace(at, 1, "−");
        text = escape_latex(text);
        row += (i == 0 ? "" : " & ") + (cells[i].bold ? "\\textbf{\\boldmath " + text + "}" : text);
    }
    return row + " \\\\\n";
}

} // namespace

std::string html_table(const Table& table) {
    std::string html =
        R"(<div class="wide"><table><thead>)" + html_row(table, header_cells(table), "th") + "</thead><tbody>";
    for (const std::vector<Cell>& row : table.rows)
        html += row.empty() ? "</tbody><tbody>" : html_row(table, row, "td");
    html += "</tbody></table></div>\n";
    if (!table.caption.empty()) html += R"(<p class="note">)" + escape_xml(table.caption) + "</p>\n";
    return html;
}

std::string latex_table(const Table& table) {
    constexpr std::ptrdiff_t page_rows = 42;
    std::string latex = "% Needs the package booktabs.\n";
    auto first = table.rows.begin();
    do {
        auto end = first + std::min(page_rows, table.rows.end() - first);
        // Where it can, a page ends between groups.
        auto parting = end;
        while (parting != table.rows.end() && parting != first && !parting->empty()) --parting;
        if (parting != first) end = parting;

        const bool continued = first != table.rows.begin();
        if (continued) latex += "\\clearpage\n\\addtocounter{table}{-1}\n";
        latex += fmt::format("\\begin{{table}}[htbp]\n\\centering\\footnotesize\n\\caption{{{}}}\n\\smallskip\n"
                             "\\begin{{tabular}}{{{}}}\n\\toprule\n{}\\midrule\n",
                             continued ? "Continued." : escape_latex(table.caption), table.alignment,
                             latex_row(header_cells(table), std::string(table.header.size(), 'l')));
        for (; first != end; ++first) latex += first->empty() ? "\\addlinespace\n" : latex_row(*first, table.alignment);
        latex += "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
        if (first != table.rows.end() && first->empty()) ++first;
    } while (first != table.rows.end());
    return latex;
}

std::string terminal_table(const Table& table) {
    std::vector<std::vector<Cell>> rows = table.rows;
    rows.insert(rows.begin(), header_cells(table));
    std::vector<std::size_t> widths(table.header.size());
    for (const std::vector<Cell>& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], decode(row[i].text).size());
    std::string lines;
    for (const std::vector<Cell>& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string text = printable(row[i].text), padding(widths[i] - decode(text).size(), ' ');
            lines += (i == 0 ? "" : "  ") + (table.alignment[i] == 'l' ? text + padding : padding + text);
        }
        lines += '\n';
    }
    return lines;
}

} // namespace eagleopt::report
