#include <eagleopt/registry/plugin.hpp>
#include <eagleopt/registry/registry.hpp>
#include <support/process.hpp>

#include <boost/test/unit_test.hpp>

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
    registry::load_problem(manifest)->evaluate(nullptr, &batch, nullptr);
    return value;
}

BOOST_AUTO_TEST_CASE(a_run_ends_well_while_the_threads_of_its_plugin_still_spin) {
    const test::Finished run = test::eagleopt(
        {"run", "--problem", "threaded", "--pipeline", "uniform", "--evaluations", "2", "--plugin-path", build_of(1)},
        {}, {"OMP_WAIT_POLICY=active"});
    BOOST_TEST(run.status == 0, run.err);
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
