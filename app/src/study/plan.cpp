// What a study is to run: which methods, on which samples, at which k.

#include "fairk/app/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <random>

#include "fairk/app/fast_problem.hpp"
#include "fairk/app/methods.hpp"
#include "fairk/io/error.hpp"
#include "report/text.hpp"

namespace fairk::app::study {
namespace {

using Rows = std::vector<std::size_t>;

/// Where entry i of a part of a table comes from. The table has `width` columns, or else is square.
struct Part {
  std::shared_ptr<const Rows> rows;
  std::size_t width = 1;
  bool square = false;

  [[nodiscard]] std::size_t size() const { return rows->size() * (square ? rows->size() : width); }
  [[nodiscard]] std::size_t source(std::size_t i) const {
    const Rows& kept = *rows;
    if (square) return kept[i / kept.size()] * width + kept[i % kept.size()];
    return kept[i / width] * width + i % width;
  }

  /// An empty table stands for a default, and stays.
  [[nodiscard]] std::vector<double> of(const std::vector<double>& table) const {
    std::vector<double> kept(table.empty() ? 0 : size());
    for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = table[source(i)];
    return kept;
  }
  [[nodiscard]] fast::ExactList of(const fast::ExactList& table) const {
    if (!table) return {};
    return [part = *this, table](std::size_t i) { return table(part.source(i)); };
  }
};

/// The kept points, with every setting but the sample, which names points of the whole.
fast::Problem restricted(const fast::Problem& whole, const Rows& kept) {
  const Part list{std::make_shared<const Rows>(kept)};
  // Naming every member makes the compiler stop here when a new one is not carried over.
  const auto& [data, k, p, weights, radii, radius_rank, radius_scale, radius_sample, exact] = whole;
  fast::Problem part{.p = p,
                     .weights = list.of(weights),
                     .radii = list.of(radii),
                     .radius_rank = radius_rank,
                     .radius_scale = radius_scale,
                     .exact = {.weights = list.of(exact.weights),
                               .radii = list.of(exact.radii),
                               .radius_scale = exact.radius_scale}};
  if (const auto* points = std::get_if<fast::Points>(&data)) {
    const Part table{list.rows, points->dimension};
    part.data = fast::Points{points->dimension, table.of(points->coordinates), points->metric,
                             points->rounded};
    part.exact.data = table.of(exact.data);
  } else {
    const auto& distances = std::get<fast::Distances>(data);
    const Part table{list.rows, distances.n, true};
    part.data = fast::Distances{kept.size(), table.of(distances.entries)};
    part.exact.data = table.of(exact.data);
  }
  return part;
}

/// floor(n/k) + 1, but no more than there is. With weights, n is their total.
std::size_t rank_in_paper(const fast::Problem& problem, std::size_t size) {
  const std::vector<double>& weights = problem.weights;
  const long double total =
      weights.empty() ? size : std::accumulate(weights.begin(), weights.end(), 0.0L);
  const long double rank = std::min(std::floor(total / problem.k) + 1, total);
  return static_cast<std::size_t>(std::clamp<long double>(rank, 1, io::max_count));
}

}  // namespace

std::string_view Entrant::name() const { return relaxed ? "relaxed" : info_of(method).name; }

Plan::Plan(io::Input data, Design asked)
    : input(std::move(data)),
      design(std::move(asked)),
      n(input.size()),
      has_radii(input.radius_rule != RadiusRule::none),
      whole_(to_fast(input)) {
  if (design.samples == 0 || design.sample_size == 0)
    io::refuse("a study needs at least one sample, of at least one point");
  if (design.ks.empty()) design.ks = {input.k};
  if (n <= design.sample_size) {
    if (design.samples > 1) {
      left_out.push_back(fmt::format(
          "There is one sample and not {}: a sample of {} would hold the whole input of {}.",
          design.samples, design.sample_size, counted(n, "point")));
    }
    design.samples = 1;
    design.sample_size = n;
  }
  choose_entrants();
}

void Plan::choose_entrants() {
  using enum fast::Method;
  entrants = {{best}, {fair_round}, {tuned}, {sparse}, {jkl}, {mv}, {kmeans_pp}, relaxed_rounding};
  const auto leave_out = [&](const std::vector<Entrant>& unfit, std::string_view reason) {
    std::vector<std::string_view> names;
    for (const Entrant& entrant : unfit) {
      if (std::erase(entrants, entrant) > 0) names.push_back(entrant.name());
    }
    if (names.empty()) return;
    left_out.push_back(
        fmt::format("Left out: {}, for want of {}.", fmt::join(names, ", "), reason));
  };
  if (p() == fast::infinite_p) leave_out({{tuned}, {sparse}, {mv}, relaxed_rounding}, "a finite p");
  if (!has_radii) {
    leave_out({{sparse}, {jkl}, relaxed_rounding}, "radii");
    left_out.emplace_back("Without radii there are no violations, and fairness has no price.");
  }
  const auto* points = std::get_if<fast::Points>(&whole_.data);
  if (points == nullptr || points->metric != fast::Metric::euclidean) {
    leave_out({{kmeans_pp}}, "Euclidean coordinates to take means of");
  }
}

bool Plan::includes(const Entrant& entrant) const {
  return std::ranges::count(entrants, entrant) > 0;
}

fast::Method Plan::rounding() const {
  return p() == fast::infinite_p ? fast::Method::fair_round : fast::Method::tuned;
}

std::vector<Job> Plan::jobs() const {
  std::vector<Job> all;
  for (std::size_t sample = 0; sample < design.samples; ++sample) {
    for (const std::size_t k : design.ks) {
      for (const Entrant& entrant : entrants) all.push_back({sample, k, entrant});
    }
    for (const double dilation : dilations) {
      if (!has_radii || dilation == 1) continue;
      all.push_back({sample, dilated_k(), {.method = rounding(), .dilation = dilation}});
    }
  }
  return all;
}

std::vector<std::size_t> Plan::points(std::size_t sample) const {
  // Not seed + sample: neighbouring seeds would then share all their samples but one.
  std::mt19937_64 seeds(design.seed);
  seeds.discard(sample);
  return fast::sample_points(n, design.sample_size, seeds());
}

fast::Problem Plan::problem(std::size_t sample, std::size_t k) const {
  const Rows kept = points(sample);
  fast::Problem part = restricted(whole_, kept);
  part.k = k;
  if (design.paper_rank && part.radii.empty()) part.radius_rank = rank_in_paper(part, kept.size());
  if (const auto& drawn = input.radius_sample; drawn && part.radii.empty()) {
    part.radius_sample = fast::sample_points(kept.size(), drawn->count, drawn->seed);
  }
  return part;
}

}  // namespace fairk::app::study
