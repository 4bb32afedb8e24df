// A table as people save one: perhaps a "sep=" line, titles and a header, then rows of one width.
// Points and matrices are both read through it. It refers to the text, which must outlive it.
#pragma once

#include <string>
#include <vector>

#include "io/input.hpp"
#include "notation.hpp"
#include "rows.hpp"

namespace fairk::io::detail {

class Table {
 public:
  /// What it skips or assumes, now or later, is added to `notes`.
  Table(std::string_view text, const Dialect& dialect, std::vector<std::string>& notes);

  [[nodiscard]] std::size_t width() const { return width_; }
  /// One for each column, or none if there is no header.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Calls `visit(row)` on each data row, having checked its width.
  template <class Visit>
  void for_each_row(Visit visit) const {
    Rows rows = body_;
    for (Row row; rows.next(row);) {
      require_width(row);
      visit(row);
    }
  }

  /// Settles the decimal mark from the cells that are going to be read. Refuses if they cannot.
  void settle_decimal_mark(const Census& cells);

  /// Appends a cell's number, or refuses with the cell's place.
  void read(const Row& row, std::size_t column, Numbers& numbers) const;

  /// "line 3, column 2 ('age')".
  [[nodiscard]] std::string place(const Row& row, std::size_t column) const;

 private:
  [[nodiscard]] bool is_title(const Row& row) const;
  bool take_uneven_header(const Row& header, const Row& first);
  void name_columns(const std::vector<std::string_view>& cells);
  void require_width(const Row& row) const;

  Dialect dialect_;
  char delimiter_;
  Rows body_;
  std::vector<std::string>& notes_;
  std::size_t width_ = 0;
  std::vector<std::string> names_;
  char decimal_mark_ = '.';
};

}  // namespace fairk::io::detail
