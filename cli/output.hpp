// How every command prints: results to standard output, remarks to standard error.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fairk::cli {

using Json = nlohmann::ordered_json;
using TextRows = std::vector<std::vector<std::string>>;

/// null if it was not computed, and "inf" if it is infinite.
[[nodiscard]] Json json_number(std::optional<double> x);
/// A whole number, or "inf".
[[nodiscard]] Json json_p(unsigned p);
void print_json(const Json& object);

/// Left-aligned columns, two spaces apart. A row's last cell may be of any length.
[[nodiscard]] std::string format_table(const TextRows& rows);
void print_table(const TextRows& rows);

enum class Round { nearest, down, up };

/// x >= 0 to seven digits. Round a bound outwards, so that what is printed is still true.
[[nodiscard]] std::string figure(double x, Round direction = Round::nearest);

/// A quotient of computed lengths, rounded up. Its last bits are rounding error and are ignored, so
/// 2.1 / 2 is 1.05 however the division fell; but what is above 1 is always shown above 1.
[[nodiscard]] std::string ratio_figure(double ratio);

/// One line on standard error.
void remark(std::string_view message);

}  // namespace fairk::cli
