// The plainest form of a problem, for programs that should need neither a reader of fractions nor
// fairk's rule for default radii.

#include <algorithm>
#include <cmath>

#include "cases/arithmetic.hpp"
#include "fairk/io/error.hpp"
#include "fairk/reference/lp.hpp"
#include "fuzz/cases.hpp"

namespace fairk::fuzz {
namespace {

/// Multiplies all by one factor and rounds up. That keeps zeros, order and the triangle inequality.
std::vector<Rational> as_whole_numbers(std::vector<Rational> values) {
  const Rational most = 1'000'000;
  const Rational largest = std::ranges::max(values);
  Rational unit = detail::common_unit(values);
  if (denominator(unit) == 1 && largest <= most) return values;
  unit = std::max(unit, largest / most);
  for (Rational& x : values) x = detail::ceiling(x / unit);
  return values;
}

/// The problem at p = 1, where an instance holds the lengths themselves.
Instance lengths_in(Problem problem) {
  problem.p = 1;
  return Instance(problem);
}

/// A table of distances, with a weight and a finite radius for each point.
Problem table_of(const Instance& lengths, unsigned p) {
  Problem table{.data = Distances{lengths.size(), lengths.distances().entries},
                .k = lengths.k,
                .p = p,
                .radius_rule = RadiusRule::given};
  const Rational diameter = std::ranges::max(lengths.distances().entries);
  for (std::size_t v = 0; v < lengths.size(); ++v) {
    table.weights.push_back(lengths.weight(v));
    table.radii.push_back(lengths.radius_pow(v).value_or(diameter));
  }
  return table;
}

Problem whole_table(const Problem& problem) {
  Problem table = table_of(lengths_in(problem), problem.p);
  std::vector<Rational>& lengths = std::get<Distances>(table.data).entries;
  lengths.insert(lengths.end(), table.radii.begin(), table.radii.end());
  lengths = as_whole_numbers(std::move(lengths));
  const auto first_radius = lengths.end() - table.radii.size();
  table.radii.assign(first_radius, lengths.end());
  lengths.erase(first_radius, lengths.end());

  std::ranges::replace(table.weights, Rational(0), std::ranges::max(table.weights));
  table.weights = as_whole_numbers(std::move(table.weights));
  return table;
}

/// A program reads JSON numbers as doubles, and a double stands for its shortest decimal.
void require_doubles(std::string_view name, const std::vector<Rational>& values) {
  for (const Rational& x : values) {
    const double nearest = to_double(x);
    if (std::isfinite(nearest) && shortest_decimal(nearest) == x) continue;
    io::refuse("the {} {} would reach the program rounded, as {}", name, io::excerpt(to_string(x)),
               nearest);
  }
}

}  // namespace

Problem in_whole_numbers(const Problem& original) {
  Problem plain = whole_table(original);
  if (reference::solve_lp(Instance(plain)).feasible) return plain;
  return whole_table({.data = plain.data, .k = plain.k, .p = plain.p, .weights = plain.weights});
}

Case with_openings_to_round(const Case& drawn) {
  // Rounding up takes no point out of a ball, so given openings stay feasible.
  if (drawn.openings) return {whole_table(drawn.problem), drawn.openings, drawn.family};
  Problem plain = in_whole_numbers(drawn.problem);
  std::vector<Rational> openings = reference::solve_lp(Instance(plain)).openings;
  return {std::move(plain), std::move(openings), drawn.family};
}

Case as_it_is(const Case& given, bool to_round) {
  const Instance lengths = lengths_in(given.problem);
  if (lengths.rounded_up()) {
    io::refuse("some distances are irrational, and would reach the program rounded");
  }
  Case posed{table_of(lengths, given.problem.p), given.openings, given.family};
  require_doubles("distance", lengths.distances().entries);
  require_doubles("weight", posed.problem.weights);
  require_doubles("radius", posed.problem.radii);
  if (!posed.openings) {
    reference::LpSolution lp = reference::solve_lp(Instance(posed.problem));
    if (!lp.feasible) io::refuse("the radii are infeasible, so no answer could be judged");
    posed.openings = std::move(lp.openings);
  }
  if (!to_round) posed.openings.reset();
  return posed;
}

}  // namespace fairk::fuzz
