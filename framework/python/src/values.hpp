// Values on their way between Python and the engine. Every function here needs the GIL.
#pragma once

#include <eagleopt/config/yaml.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include <span>

namespace eagleopt::python {

namespace nb = nanobind;

using Matrix = nb::ndarray<const double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

// From dicts, lists, text, numbers and None.
config::Node to_node(nb::handle value);

// NumPy arrays that own copies.
nb::object to_array(std::span<const double> values);
nb::object to_array(const double* values, std::size_t rows, std::size_t columns);

// Messages may quote a file's name, which need not be UTF-8.
nb::object to_text(std::string_view text);
// The same, with Python's arguments in place of the command's flags.
nb::object to_message(std::string_view text);

// Such as "ValueError: no mesh", with no traceback.
std::string summary_of(const nb::python_error& error);

} // namespace eagleopt::python
