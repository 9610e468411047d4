// Studies in a scratch folder, read in this process or run by the host.
#pragma once

#include <support/process.hpp>

#include <eagleopt/study/compare.hpp>

#include <boost/test/unit_test.hpp>
#include <sqlite3.h>

#include <fstream>
#include <sstream>

namespace eagleopt::test {

using Lines = std::vector<std::string>;

inline std::filesystem::path unruly_plugins() { return build_folder() / "unruly-plugins"; }

inline const registry::Registry& with_unruly() {
    static const registry::Registry registry({build_folder() / "lib" / "eagleopt", unruly_plugins()});
    return registry;
}

inline study::Study read_study(const std::string& yaml, std::vector<study::Problem> supplied = {},
                               const registry::Registry& registry = with_unruly()) {
    return study::read_study(config::parse_yaml(yaml, config::Location::in("s.yaml")), registry, {},
                             std::move(supplied));
}

inline Lines split(const std::string& text, char separator) {
    Lines parts;
    std::istringstream stream(text);
    for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
    return parts;
}

// Gone, or dead and not yet reaped.
inline bool has_ended(int process) {
    std::string status;
    std::getline(std::ifstream("/proc/" + std::to_string(process) + "/stat"), status);
    return status.empty() || contains(status, ") Z");
}

// A line for each row, with '|' between its values.
inline Lines query(const std::filesystem::path& file, const std::string& sql) {
    sqlite3* opened = nullptr;
    sqlite3_open(file.c_str(), &opened);
    const std::unique_ptr<sqlite3, int (*)(sqlite3*)> database(opened, sqlite3_close);
    sqlite3_busy_timeout(opened, 30'000);
    const auto add_row = [](void* rows, int count, char** values, char** /*names*/) {
        std::string& row = static_cast<Lines*>(rows)->emplace_back();
        for (int i = 0; i < count; ++i) row.append(i > 0 ? "|" : "").append(values[i] != nullptr ? values[i] : "");
        return 0;
    };
    Lines rows;
    if (sqlite3_exec(opened, sql.c_str(), add_row, &rows, nullptr) != SQLITE_OK)
        throw std::runtime_error(sqlite3_errmsg(opened));
    return rows;
}

// study.yaml, with its results in `out`.
struct StudyFolder : Scratch {
    StudyFolder() = default;
    explicit StudyFolder(const std::string& yaml) { write("study.yaml", yaml); }

    static Lines command(const Lines& more = {}) {
        Lines arguments = host_command({"compare", "study.yaml", "--out", "out"});
        arguments.insert(arguments.end(), more.begin(), more.end());
        return arguments;
    }
    Process start(Lines arguments) const {
        // A crash must reach the host as a signal, and Open MPI never frees what it allocates.
        return Process(std::move(arguments), path(),
                       {"EAGLEOPT_PLUGIN_PATH=" + unruly_plugins().string(),
                        "ASAN_OPTIONS=handle_segv=0" + std::string(checks_leaks ? "" : ":detect_leaks=0")});
    }
#ifdef EAGLEOPT_MPIRUN
    Process start_ranks(int count, const Lines& program) {
        Lines arguments{EAGLEOPT_MPIRUN, "--allow-run-as-root", "--oversubscribe"};
        // Within this machine alone, and no grace before the survivors of a dead rank are ended.
        arguments.insert(arguments.end(), {"--mca", "pml", "ob1", "--mca", "btl", "self,vader"});
        arguments.insert(arguments.end(), {"--mca", "oob_tcp_if_include", "lo"});
        arguments.insert(arguments.end(), {"--mca", "odls_base_sigkill_timeout", "0", "-n", std::to_string(count)});
        arguments.insert(arguments.end(), program.begin(), program.end());
        checks_leaks = false;
        return start(arguments);
    }
#endif
    Finished compare(const Lines& more = {}) const { return start(command(more)).wait(); }
    Finished compare_file(const std::string& yaml) const {
        write("study.yaml", yaml);
        return compare();
    }

    Lines ask(const std::string& sql) const { return query(path() / "out/results.db", sql); }
    std::string output(const std::string& name) const { return read_file(path() / "out" / name); }
    // runs.csv without its times.
    Lines rows() const {
        Lines lines = split(output("runs.csv"), '\n');
        const Lines header = split(lines.at(0), ',');
        const auto seconds = std::find(header.begin(), header.end(), "seconds") - header.begin();
        for (std::string& line : lines) {
            std::size_t start = 0;
            for (auto column = seconds; column > 0; --column) start = line.find(',', start) + 1;
            line.erase(start, line.find(',', start) - start);
        }
        return lines;
    }

    bool checks_leaks = true;
};

} // namespace eagleopt::test

// Runs the command once, which CHECK_CONTAINS would not.
#define CHECK_SAYS(command, part)                                                                                      \
    do {                                                                                                               \
        const std::string said = (command).err;                                                                        \
        CHECK_CONTAINS(said, part);                                                                                    \
    } while (false)

#define CHECK_LINES(actual, ...)                                                                                       \
    BOOST_TEST((actual) == (::eagleopt::test::Lines __VA_ARGS__), boost::test_tools::per_element())
