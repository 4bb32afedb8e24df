// A table as people save one: perhaps a "sep=" line, titles and a header, then rows of one width.
// Points and matrices are both read through it. It refers to the text, which must outlive it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "fairk/io/input.hpp"
#include "fairk/proofs/detail/memory.hpp"
#include "tables/notation.hpp"
#include "tables/rows.hpp"

namespace fairk::io::detail {

using Columns = std::vector<std::size_t>;

struct Survey {
  std::size_t rows = 0;
  std::vector<Census> columns{};
};

/// The decimal mark of these cells. Refuses if neither they nor the dialect settle it.
[[nodiscard]] char decimal_mark_of(const Census& cells, const Dialect& dialect, char delimiter,
                                   std::vector<std::string>& notes);

[[nodiscard]] std::string note_on_titles(std::span<const Row> titles);

class Table {
 public:
  /// What it skips or assumes, now or later, is added to `notes`. `ids_first` says that the first
  /// column is known to hold ids.
  Table(std::string_view text, const Dialect& dialect, std::vector<std::string>& notes,
        bool ids_first = false);

  /// For points: takes a first row such as 0,1,2 as the header. If a first row of counts or years
  /// may be one, refuses or leaves a note, by how likely that is.
  void look_for_numbered_header();

  /// From now on, the cells of these columns come without their units.
  void leave_out_units(const Columns& columns) { measured_ = columns; }

  [[nodiscard]] bool is_frame() const { return dialect_.of_frame; }
  [[nodiscard]] std::size_t width() const { return width_; }
  /// One for each column, or none if there is no header.
  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

  /// Whether `holds(row)` for each data row. Its width is checked first.
  template <class Predicate>
  bool all_rows(Predicate holds) const {
    Rows rows = body_;
    std::vector<std::string> bare_numbers(measured_.size());
    for (Row row; rows.next(row);) {
      fairk::detail::allow_interruption();
      if (row.cells.size() != width_ && is_comment_or_refuse(row)) continue;
      if (!measured_.empty()) remove_units(row, bare_numbers);
      if (!holds(row)) return false;
    }
    return true;
  }

  template <class Visit>
  void for_each_row(Visit visit) const {
    all_rows([&](const Row& row) {
      visit(row);
      return true;
    });
  }

  /// Refuses a table without rows.
  [[nodiscard]] Survey survey() const;

  /// The line on which the data starts.
  [[nodiscard]] std::size_t first_line() const;

  /// A line among the first rows of data that looks like the true header.
  [[nodiscard]] std::optional<std::size_t> late_header_line() const;

  /// Settles the decimal mark from the cells that are going to be read. Refuses if they cannot.
  void settle_decimal_mark(const Census& cells);

  /// Appends a cell's number, or refuses with the cell's place.
  void read(const Row& row, std::size_t column, Numbers& numbers) const;

  /// "line 3", or in a data frame "row 1".
  [[nodiscard]] std::string place(const Row& row) const;
  /// "line 3, column 2 ('age')".
  [[nodiscard]] std::string place(const Row& row, std::size_t column) const;

 private:
  [[nodiscard]] std::vector<Row> skip_titles(const Row& model, bool ids_first);
  [[nodiscard]] bool is_title(const Row& row) const;
  [[nodiscard]] bool is_comment_or_refuse(const Row& row) const;
  void remove_units(Row& row, std::vector<std::string>& bare_numbers) const;
  bool take_uneven_header(const Row& header, const Row& first);
  void name_columns(const std::vector<std::string_view>& cells);
  void require_width(const Row& row) const;

  Dialect dialect_;
  char delimiter_;
  Rows body_;
  std::vector<std::string>& notes_;
  std::size_t width_ = 0;
  std::vector<std::string> names_;
  Columns measured_;
  char decimal_mark_ = '.';
};

}  // namespace fairk::io::detail
