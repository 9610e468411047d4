#include <eagleopt/registry/plugin.hpp>
#include <support/process.hpp>

#include <boost/test/unit_test.hpp>

#include <fstream>

BOOST_AUTO_TEST_SUITE(library)

using namespace eagleopt;
namespace fs = std::filesystem;

fs::path build_of(int number) { return test::build_folder() / "test-plugins" / ("threaded-" + std::to_string(number)); }

// Loads the plugin, evaluates a point, and lets the plugin go.
double value_from(const fs::path& folder) {
    config::Manifest manifest;
    manifest.name = manifest.library = "threaded";
    manifest.file = folder / "plugin.yaml";
    const double x = 0;
    double value = 0;
    const eo_batch batch{sizeof batch, 1, &x, nullptr, &value, nullptr};
    const auto problem = registry::load_problem(manifest);
    problem->evaluate(nullptr, &batch, nullptr);
    problem->destroy(nullptr);
    return value;
}

std::string names_of_threads() {
    std::string names;
    for (const auto& thread : fs::directory_iterator("/proc/self/task")) {
        std::string name;
        std::ifstream(thread.path() / "comm") >> name;
        names += name;
    }
    return names;
}

BOOST_AUTO_TEST_CASE(the_threads_that_a_plugin_leaves_behind_run_to_their_end) {
    BOOST_TEST(value_from(build_of(1)) == 1);
    test::wait_until([] { return !test::contains(names_of_threads(), "lingering"); });
}

BOOST_AUTO_TEST_CASE(a_library_stays_mapped_and_yet_a_new_build_of_it_is_seen) {
    const test::Scratch folder;
    const fs::path file = folder.path() / "threaded.so";
    for (const int number : {1, 2, 1}) {
        remove(file); // as a linker does
        copy_file(build_of(number) / "threaded.so", file);
        BOOST_TEST(value_from(folder.path()) == number);
        BOOST_TEST(value_from(folder.path()) == number);
        CHECK_CONTAINS(test::read_file("/proc/self/maps"), file.string() + "\n");
    }
    last_write_time(file, last_write_time(file) + std::chrono::seconds(1));
    BOOST_CHECK_EXCEPTION(value_from(folder.path()), config::InputError, [](const config::InputError& error) {
        return test::contains(error.what(), "was overwritten while it was loaded");
    });
}

BOOST_AUTO_TEST_SUITE_END()
