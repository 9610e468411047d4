// eagleopt._engine, which is private to the package. _engine.pyi describes it.
#include "openmp.hpp"
#include "python_algorithm.hpp"
#include "workspace.hpp"

#include <eagleopt/embed/request.hpp>
#include <eagleopt/engine/journal.hpp>

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/vector.h>

#include <numeric>

namespace eagleopt::python {
namespace {

nb::object sample_point(nb::handle problem) {
    problem::Description description = embed::read_description(to_node(problem));
    if (!description.start.empty()) return to_array(description.start);
    std::vector<double> x;
    for (const config::Variable& variable : description.variables) {
        const std::uint64_t levels = variable.levels();
        x.push_back(levels == 0 ? std::midpoint(variable.lower, variable.upper) : variable.value_at(levels / 2));
    }
    return to_array(x);
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
    try {
        std::rethrow_exception(exception);
    } catch (const config::InputError& error) {
        PyErr_SetObject(PyExc_ValueError, to_text(error.what()).ptr());
    } catch (const engine::JournalError& error) {
        PyErr_SetObject(PyExc_OSError, to_text(error.what()).ptr());
    }
}

} // namespace

NB_MODULE(_engine, module) {
    using namespace nb::literals;
    // Objects that users' code still holds at exit are no leaks of ours.
    nb::set_leak_warnings(false);
    nb::register_exception_translator(translate);
    module.attr("version") = EAGLEOPT_VERSION;
    module.def("sample_point", sample_point, "problem"_a);
    module.def("end_openmp_pools", end_openmp_pools);
    module.def("run_openmp_serially", run_openmp_serially);
    bind_search(module);

    nb::class_<Workspace>(module, "Workspace")
        .def(nb::init<const registry::Folders&, const std::filesystem::path&, nb::object>(), "plugin_path"_a,
             "bundle"_a, "note"_a)
        .def("add_algorithm", &Workspace::add_algorithm, "manifest"_a, "begin"_a)
        .def("run", run, "problem"_a, "evaluate"_a.none(), "settings"_a, "jobs"_a, "journal"_a.none(), "identity"_a,
             "progressed"_a.none())
        .def("compare", compare, "study"_a, "functions"_a, "folder"_a, "jobs"_a, "fork"_a, "publish"_a);
}

} // namespace eagleopt::python
