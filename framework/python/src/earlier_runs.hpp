// What earlier runs hold for a function. Python derives the constraints anew. See _engine.pyi.
#pragma once

#include "values.hpp"

#include <eagleopt/problem/identity.hpp>

namespace eagleopt::python {

problem::Identity read_identity(nb::handle texts);
nb::object journal_identity(const std::filesystem::path& file);
nb::dict read_evaluations(const std::filesystem::path& path, nb::handle problem, nb::handle identity,
                          bool accept_changes);

} // namespace eagleopt::python
