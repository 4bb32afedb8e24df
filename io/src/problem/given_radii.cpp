#include "problem/given_radii.hpp"

#include <algorithm>
#include <cmath>

#include "fairk/io/error.hpp"

namespace fairk::io::detail {
namespace {

void give_one_radius(const std::string& radius, const Request& request, Input& input) {
  const char* const rival = request.radii_column || request.no_radii ? "--radii"
                            : request.radius_rank                    ? "--radius-rank"
                            : request.radius_sample                  ? "--radius-sample"
                                                                     : nullptr;
  if (rival != nullptr) refuse("--radius sets every radius, so it cannot go with {}", rival);
  Numbers one;
  one.push_limit(checked_radius(radius));
  input.radii = {};
  for (std::size_t v = 0; v < input.size(); ++v) input.radii.push_entry(one, 0);
  input.radius_rule = RadiusRule::given;
  input.radius_rank.reset();
  input.radius_sample.reset();
  input.has_one_radius = true;
}

}  // namespace

std::string checked_radius(std::string_view text) {
  if (names_infinity(text)) return "inf";
  const Rational radius = non_negative_number("--radius", text);
  try {
    static_cast<void>(nearest_double(radius));
  } catch (const std::invalid_argument& error) {
    refuse("--radius {}", error.what());
  }
  return std::string(text);
}

void settle_given_radii(const Request& request, Input& input) {
  if (request.radius) give_one_radius(*request.radius, request, input);
  if (input.radii.empty() || std::isfinite(std::ranges::min(input.radii.nearest()))) return;
  input.radius_rule = RadiusRule::none;
  input.radii = {};
  input.has_one_radius = false;
}

}  // namespace fairk::io::detail
