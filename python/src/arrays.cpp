#include "arrays.hpp"

#include <pybind11/stl.h>

namespace fairk::python {

namespace py = pybind11;

HeldSource::HeldSource(const py::handle& given) : name(given.attr("name").cast<std::string>()) {
  const py::object data = given.attr("data");
  if (py::isinstance<py::bytes>(data)) {
    source.data = data.cast<std::string>();
  } else if (py::isinstance<py::str>(data)) {
    source.data = io::detail::Frame{data.cast<std::string>()};
  } else {
    source.data = array_of(data);
  }
  if (!given.attr("weights").is_none()) source.weights = array_of(given.attr("weights"));
  if (!given.attr("radii").is_none()) source.radii = array_of(given.attr("radii"));
}

io::detail::Array HeldSource::array_of(const py::handle& given) {
  io::detail::Array array{given.attr("rows").cast<std::size_t>(),
                          given.attr("width").cast<std::size_t>()};
  const py::object cells = given.attr("cells");
  if (py::isinstance<py::list>(cells)) {
    array.cells = cells.cast<std::vector<std::string>>();
  } else {
    const py::buffer_info& buffer = buffers_.emplace_back(cells.cast<py::buffer>().request());
    if (buffer.format != "d" || PyBuffer_IsContiguous(buffer.view(), 'C') == 0) {
      throw py::type_error("the cells must be contiguous doubles, or a list of strings");
    }
    array.cells = std::span(static_cast<const double*>(buffer.ptr), buffer.size);
  }
  const std::size_t size = std::visit([](const auto& list) { return list.size(); }, array.cells);
  if (size != array.rows * array.width) throw py::value_error("the cells do not fill the shape");
  return array;
}

py::str text_of(std::string_view bytes) {
  return py::bytes(bytes.data(), bytes.size()).attr("decode")("utf-8", "replace");
}

}  // namespace fairk::python
