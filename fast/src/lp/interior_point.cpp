#include "lp/interior_point.hpp"

#include <algorithm>
#include <cmath>

namespace fairk::fast::detail {
namespace {

constexpr std::size_t slice_length = 16384;
constexpr double starting_gap = 3;
constexpr double least_gap = 1e-19;
constexpr int most_correctors = 3;
/// The share of a start's unevenness that is kept. The rest holds it off the boundary.
constexpr double trust_in_start = 0.7;
constexpr int most_idle_steps = 25;
/// Far from the optimum, slow steps are no sign of rounding error: outliers make them so.
constexpr int most_early_idle_steps = 250;

/// Even openings, and multipliers that just buy one unit of them.
InteriorPoint::Start cold_start(const Program& program) {
  const double y = program.budget / static_cast<double>(program.columns);
  InteriorPoint::Start start{Values(program.columns, y), Values(program.rows(), 0.0), 0};
  start.gap = starting_gap * std::max(1.0, program.value(start.openings).total);
  for (std::size_t v = 0; v < program.rows(); ++v) {
    const std::size_t begin = program.row_start[v];
    const std::size_t end = program.row_start[v + 1];
    const auto needed = static_cast<std::size_t>(1 / y);
    if (begin < end) start.multipliers[v] = program.cost[std::min(begin + needed, end - 1)];
  }
  return start;
}

}  // namespace

InteriorPoint::InteriorPoint(const Program& program, const Workers& workers)
    : InteriorPoint(program, workers, cold_start(program)) {}

// Makes every product equal, with only the row and column sums off.
InteriorPoint::InteriorPoint(const Program& program, const Workers& workers, const Start& start)
    : program_(program),
      workers_(workers),
      newton_(program, workers),
      at_{Values(newton_.size()), Values(newton_.size()), Values(program.rows())},
      change_(newton_.size()),
      gap_(start.gap) {
  const double product = start.gap / static_cast<double>(newton_.size());
  const double even = program.budget / static_cast<double>(program.columns);
  const double guessed = std::max(sum(start.openings), epsilon) / program.budget;
  double* openings = &at_.primal[newton_.fourth()];
  for (std::size_t u = 0; u < program.columns; ++u) {
    openings[u] = even + trust_in_start * (start.openings[u] / guessed - even);
  }
  const double work = 20 * static_cast<double>(program.pairs());
  workers.for_slices(program.rows(), 256, work, [&](std::size_t begin, std::size_t end) {
    for (std::size_t v = begin; v < end; ++v) {
      const double room = product / even;
      const double m = at_.m[v] = std::min(start.multipliers[v] + room, program.cap[v] - room);
      for (std::size_t j = program.row_start[v]; j < program.row_start[v + 1]; ++j) {
        // Solves product / x - product / s = cost - m with x + s = y, without cancellation.
        const double y = openings[program.column[j]];
        const double lean = std::abs(program.cost[j] - m) * y / (2 * product);
        const double smaller = y / (1 + lean + std::sqrt(1 + lean * lean));
        at_.primal[j] = program.cost[j] > m ? smaller : y - smaller;
        at_.primal[newton_.second() + j] = program.cost[j] > m ? y - smaller : smaller;
      }
      at_.primal[newton_.third() + v] = product / (program.cap[v] - m);
    }
  });
  for_slices([&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) at_.dual[i] = product / at_.primal[i];
  });
  for (std::size_t j = 0; j < program.pairs(); ++j) at_.z += at_.dual[newton_.second() + j];
  at_.z = at_.z / static_cast<double>(program.columns) + product / even;
}

template <class Task>
void InteriorPoint::for_slices(const Task& task) const {
  workers_.for_slices(newton_.size(), slice_length, 3 * static_cast<double>(newton_.size()), task);
}

InteriorPoint::Lengths InteriorPoint::longest_step(const Iterate& direction) const {
  std::vector<Lengths> parts(newton_.size() / slice_length + 1, {1, 1});
  for_slices([&](std::size_t begin, std::size_t end) {
    const auto longest = [&](const Values& values, const Values& steps) {
      double fastest_fall = 1;
#pragma omp simd reduction(max : fastest_fall)
      for (std::size_t i = begin; i < end; ++i) {
        const double fall = -steps[i] / values[i];
        fastest_fall = fall > fastest_fall ? fall : fastest_fall;
      }
      return 1 / fastest_fall;
    };
    parts[begin / slice_length] = {longest(at_.primal, direction.primal),
                                   longest(at_.dual, direction.dual)};
  });
  Lengths lengths{1, 1};
  for (const Lengths& part : parts) {
    lengths = {std::min(lengths.primal, part.primal), std::min(lengths.dual, part.dual)};
  }
  return lengths;
}

double InteriorPoint::gap_after(const Iterate& direction, Lengths lengths) const {
  Values parts(newton_.size() / slice_length + 1);
  for_slices([&](std::size_t begin, std::size_t end) {
    double part = 0;
#pragma omp simd reduction(+ : part)
    for (std::size_t i = begin; i < end; ++i) {
      part += (at_.primal[i] + lengths.primal * direction.primal[i]) *
              (at_.dual[i] + lengths.dual * direction.dual[i]);
    }
    parts[begin / slice_length] = part;
  });
  return sum(parts);
}

// Asks the products that a step of these lengths would leave far from the target to come nearer.
void InteriorPoint::aim_at_centre(Lengths lengths, double target) {
  const double low = 0.1 * target;
  const double high = 10 * target;
  for_slices([&](std::size_t begin, std::size_t end) {
#pragma omp simd
    for (std::size_t i = begin; i < end; ++i) {
      const double product = (at_.primal[i] + lengths.primal * direction_.primal[i]) *
                             (at_.dual[i] + lengths.dual * direction_.dual[i]);
      const double raised = product < low ? low : product;
      const double pull = (raised > high ? high : raised) - product;
      change_[i] += pull < -high ? -high : pull;
    }
  });
}

void InteriorPoint::move(Lengths lengths) {
  for_slices([&](std::size_t begin, std::size_t end) {
#pragma omp simd
    for (std::size_t i = begin; i < end; ++i) {
      at_.primal[i] += lengths.primal * direction_.primal[i];
      at_.dual[i] += lengths.dual * direction_.dual[i];
    }
  });
  for (std::size_t v = 0; v < at_.m.size(); ++v) at_.m[v] += lengths.dual * direction_.m[v];
  at_.z += lengths.dual * direction_.z;
}

bool InteriorPoint::step() {
  const int patience = gap_ > starting_gap / 100 ? most_early_idle_steps : most_idle_steps;
  if (gap_ < least_gap || ++idle_steps_ > patience) return false;
  newton_.factor(at_);

  // Predict: how far could the products fall?
  for_slices([&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) change_[i] = -at_.primal[i] * at_.dual[i];
  });
  newton_.solve(at_, change_, direction_);
  const Lengths affine = longest_step(direction_);
  const double fall = gap_after(direction_, affine) / gap_;
  const double target =
      std::min(0.3, whole_power(fall, 3)) * gap_ / static_cast<double>(newton_.size());

  // Correct for the predictor's second-order error, then for the products that block the step.
  // A predictor that could hardly be followed says little about that error.
  const double trust = std::min(1.0, 5 * std::min(affine.primal, affine.dual));
  for_slices([&](std::size_t begin, std::size_t end) {
#pragma omp simd
    for (std::size_t i = begin; i < end; ++i) {
      change_[i] += target - trust * direction_.primal[i] * direction_.dual[i];
    }
  });
  newton_.solve(at_, change_, direction_);
  Lengths lengths = longest_step(direction_);
  for (int round = 0; round < most_correctors && std::min(lengths.primal, lengths.dual) < 0.8;
       ++round) {
    aim_at_centre({std::min(1.0, lengths.primal + 0.2), std::min(1.0, lengths.dual + 0.2)}, target);
    newton_.solve(at_, change_, trial_);
    const Lengths longer = longest_step(trial_);
    if (!(longer.primal * longer.dual > lengths.primal * lengths.dual)) break;
    std::swap(direction_, trial_);
    lengths = longer;
  }

  const double keep = std::max(0.9, 1 - std::max(fall, 1e-3));
  lengths = {keep * lengths.primal, keep * lengths.dual};
  const double gap = gap_after(direction_, lengths);
  if (!std::isfinite(gap) || gap <= 0 || std::max(lengths.primal, lengths.dual) < 1e-6)
    return false;
  move(lengths);
  gap_ = gap;
  if (gap < 0.8 * milestone_) {
    milestone_ = gap;
    idle_steps_ = 0;
  }
  return true;
}

Values InteriorPoint::openings() const {
  Values y(at_.primal.begin() + newton_.fourth(), at_.primal.end());
  const double scale = program_.budget / sum(y);
  for (double& opening : y) opening *= scale;
  return y;
}

Values InteriorPoint::multipliers() const {
  Values m = at_.m;
  for (std::size_t v = 0; v < m.size(); ++v) m[v] = std::clamp(m[v], 0.0, program_.cap[v]);
  return m;
}

}  // namespace fairk::fast::detail
