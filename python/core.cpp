// The Python package runs the program's own commands on arrays, so that the two cannot differ.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "grammar/grammar.h"
#include "output.h"
#include "solver/parallel.h"

namespace fairloft::app {
namespace {

namespace py = pybind11;

using Array = py::array_t<double, py::array::c_style | py::array::forcecast>;

PointFile held_file(const std::string& name, const std::vector<Array>& sections) {
  PointFile file{.name = name, .format = "array"};
  size_t row_count = 0;
  for (const Array& array : sections) {
    if (array.ndim() != 2 || array.shape(0) < 2 || array.shape(1) < 2 || array.shape(1) > 3)
      throw Error(name + ": give an array of two or more rows, each of 2 or 3 coordinates");
    const auto rows = array.unchecked<2>();
    file.dimension = std::max(file.dimension, static_cast<int>(rows.shape(1)));
    PointSet& set = file.sections.emplace_back();
    for (py::ssize_t i = 0; i < rows.shape(0); ++i) {
      set.points.push_back({rows(i, 0), rows(i, 1), rows.shape(1) > 2 ? rows(i, 2) : 0});
      set.lines.push_back(++row_count);
      if (!std::isfinite(norm(set.points.back())))
        throw error_at(file, row_count, "this point is not finite");
    }
  }
  if (file.sections.empty()) throw Error(name + ": it holds no points");
  return file;
}

Outcome run_on_arrays(const std::vector<std::string>& arguments,
                      const std::map<std::string, std::vector<Array>>& arrays) {
  HeldFiles held;
  for (const auto& [name, sections] : arrays) held.emplace(name, held_file(name, sections));
  const py::gil_scoped_release release;
  const Invocation invocation = parse_arguments(arguments, std::move(held));
  if (!invocation.job) throw Error("give the points of one curve");
  Outcome outcome;
  with_threads(invocation.common.threads, [&] { outcome = invocation.job(); });
  return outcome;
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  using Unlocked = py::call_guard<py::gil_scoped_release>;
  py::register_exception<Error>(module, "Error", PyExc_ValueError);
  module.attr("version") = FAIRLOFT_VERSION;
  module.def("run", run_on_arrays);
  py::class_<Outcome>(module, "Outcome")
      .def_readonly("is_achieved", &Outcome::is_achieved)
      .def("summary", [](const Outcome& own) { return own.summary(); })
      .def("warnings", [](const Outcome& own) { return own.warnings(); })
      .def(
          "json", [](const Outcome& own) { return own.json(true); }, Unlocked())
      .def(
          "content",
          [](const Outcome& own, const std::string& name) { return own.files(name).front().second; },
          Unlocked())
      .def(
          "save",
          [](const Outcome& own, const std::string& path) {
            write_outputs({own.files(path)}, *own.document);
            return own.format_notes(extension_of(path));
          },
          Unlocked())
      .def("point_rows", [](const Outcome& own) {
        const std::vector<double> rows = own.point_rows();
        return Array(std::ssize(rows), rows.data());
      });
}

}  // namespace fairloft::app
