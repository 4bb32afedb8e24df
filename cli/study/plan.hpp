// What a study is to run: which methods, on which samples, at which k.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fairk/fast.hpp"
#include "io/input.hpp"

namespace fairk::cli::study {

/// What the flags ask for. The defaults for the samples are the paper's.
struct Design {
  std::vector<std::size_t> ks{};  ///< ascending
  std::size_t samples = 10;
  std::size_t sample_size = 1000;
  std::uint64_t seed = 0;
  double delta = fast::Options{}.delta;
  /// Each ball holds floor(n/k) + 1 points, as in the authors' code.
  bool paper_rank = false;
};

/// A method, and the radii that it is given.
struct Entrant {
  fast::Method method = fast::Method::best;
  /// The paper's Relaxed-Fair-Round: each radius is widened to the distance at which MV serves it.
  bool relaxed = false;
  double dilation = 1;

  bool operator==(const Entrant&) const = default;
  [[nodiscard]] std::string_view name() const;
};

inline constexpr Entrant relaxed_rounding{.method = fast::Method::tuned, .relaxed = true};
inline constexpr std::array dilations{1.0, 1.1, 1.25, 1.5, 2.0};

struct Job {
  std::size_t sample = 0;
  std::size_t k = 0;
  Entrant entrant{};
};

/// A design, cut to fit the data.
class Plan {
 public:
  Plan(const io::Input& data, Design asked);

  const io::Input& input;
  Design design;
  std::size_t n = 0;
  bool has_radii = true;
  /// These run at every k.
  std::vector<Entrant> entrants;
  /// What could not be done on this data and why, a sentence each.
  std::vector<std::string> left_out;

  [[nodiscard]] unsigned p() const { return whole_.p; }
  [[nodiscard]] bool includes(const Entrant& entrant) const;
  /// What the paper's experiments call Fair-Round: `tuned`, wherever that exists.
  [[nodiscard]] fast::Method rounding() const;
  /// The one k at which the radii are dilated.
  [[nodiscard]] std::size_t dilated_k() const { return design.ks[design.ks.size() / 2]; }
  /// One sample after another, each with the same number.
  [[nodiscard]] std::vector<Job> jobs() const;

  /// A sample's points, ascending.
  [[nodiscard]] std::vector<std::size_t> points(std::size_t sample) const;
  [[nodiscard]] fast::Problem problem(std::size_t sample, std::size_t k) const;

 private:
  void choose_entrants();

  fast::Problem whole_;
};

}  // namespace fairk::cli::study
