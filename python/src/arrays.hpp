// Data from Python, and numbers and text for it. Arrays pass as buffers, so that the module does
// not depend on the version of NumPy.
#pragma once

#include <pybind11/pybind11.h>
#include <string_view>
#include <vector>

#include "fairk/io/detail/source.hpp"

namespace fairk::python {

/// A `fairk._data.Source`, as fairk::io takes it. Its arrays are not copied, so this must outlive
/// the reading. Make and destroy it with the lock held.
class HeldSource {
 public:
  explicit HeldSource(const pybind11::handle& given);

  std::string name;
  io::detail::Source source;

 private:
  io::detail::Array array_of(const pybind11::handle& given);

  std::vector<pybind11::buffer_info> buffers_;
};

template <class Number>
[[nodiscard]] pybind11::bytearray bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

/// A file's name need not be UTF-8, and may be quoted in any text.
[[nodiscard]] pybind11::str text_of(std::string_view bytes);

}  // namespace fairk::python
