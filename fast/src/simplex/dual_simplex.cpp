#include "simplex/dual_simplex.hpp"

#include <cmath>

#include "random.hpp"

namespace fairk::fast::detail {
namespace {

constexpr double mass_tolerance = 1e-7;
/// In units of cost.
constexpr double slack_tolerance = 1;
constexpr std::size_t trial_steps = 150;

}  // namespace

DualSimplex::DualSimplex(const NodeProgram& program, const WarmStart& start, Watch& watch)
    : program_(&program),
      watch_(&watch),
      extra_(static_cast<Position>(program.rows.size())),
      price_(extra_ + 1),
      m_(select(start.multipliers, program.row_sites)),
      paid_(price_ + 1, 0),
      slack_(program.column_sites.size(), 0.0),
      slope_(slack_.size()) {
  m_.resize(price_ + 1);
  for (Position v = 0; v < extra_; ++v) {
    const auto [columns, costs] = program.rows[v];
    const auto is_paid = [&](double cost) { return cost < m_[v] || cost == 0; };
    paid_[v] = static_cast<Position>(
        costs == nullptr ? columns.size()
                         : std::partition_point(costs, costs + columns.size(), is_paid) - costs);
  }
  const auto present = [](const Indices& sites, const std::vector<Position>& position_of) {
    std::vector<Position> positions = select(position_of, sorted_distinct(sites));
    std::erase(positions, none);
    return positions;
  };
  restart(present(start.free_clients, program.row_of),
          present(start.tight_places, program.column_of));
  work_ += 8 * program.pair_count();
}

NodeProgram::Row DualSimplex::row(Position v) const {
  return v < extra_ ? program_->rows[v] : NodeProgram::Row{required_};
}

// Works out the slacks afresh, and builds as much of this basis as is not singular.
void DualSimplex::restart(std::vector<Position> free, const std::vector<Position>& tight) {
  const auto columns = static_cast<Position>(slack_.size());
  Values gains(columns);
  for (Position u = 0; u < columns; ++u) {
    gains[u] = -Random(program_->column_sites[u]).uniform() * perturbation / program_->k;
  }
  parked_.assign(price_ + 1, columns);
  for (Position v = 0; v < price_; ++v) {
    const auto [column, costs] = row(v);
    for (Position j = 0; j < paid_[v]; ++j)
      gains[column[j]] += m_[v] - (costs != nullptr ? costs[j] : 0);
    if (costs != nullptr && paid_[v] < column.size() && costs[paid_[v]] == m_[v]) {
      parked_[v] = column[paid_[v]];
    }
  }
  double& z = m_[price_] = program_->least_price;
  for (Position u = 0; u < columns; ++u) z = slack_[u] < infinity ? std::max(z, gains[u]) : z;
  for (Position u = 0; u < columns; ++u) slack_[u] = slack_[u] < infinity ? z - gains[u] : infinity;
  objective_ = sum(m_) - (program_->k + 1) * z;

  mass_.assign(price_ + 1, 0);
  const double mean = (sum(m_) - z) / price_ + 1;
  stiffness_.resize(price_ + 1);
  for (Position v = 0; v <= price_; ++v) stiffness_[v] = 1 / (m_[v] / mean + 0.01);
  weights_ = stiffness_;
  free_slot_.assign(price_ + 1, none);
  y_.assign(columns + 1, 0);
  tight_slot_.assign(columns, none);
  free_.clear();
  tight_.clear();
  payers_.clear();
  tight_weights_.clear();
  inverse_.clear();
  std::erase(free, price_);
  if (z > program_->least_price + slack_tolerance) free.push_back(price_);
  for (const Position v : free) {
    find_direction({false, v}, 1);
    Position best = none;
    double pivot = 1e-3;
    for (const Position u : tight) {
      if (std::abs(slope_[u]) > pivot) pivot = std::abs(slope_[best = u]);
    }
    if (best != none) exchange({false, v}, {true, best});
  }
  weights_ = stiffness_;
  for (std::size_t slot = 0; slot < tight_.size(); ++slot) {
    tight_weights_[slot] = squared_length(inverse_[slot], price_);
  }
  exchanges_ = 0;
}

double DualSimplex::squared_length(const double* by_free, Position entering) const {
  double total = stiffness_[entering];
  for (std::size_t j = 0; j < free_.size(); ++j)
    total += by_free[j] * by_free[j] * stiffness_[free_[j]];
  return total;
}

void DualSimplex::require(std::vector<Position> columns, std::size_t site) {
  required_ = std::move(columns);
  required_site_ = site;
  weights_[extra_] = stiffness_[extra_] = stiffness_[price_];
  std::ranges::sort(required_);
  paid_[extra_] = static_cast<Position>(required_.size());
  for (const Position u : required_) {
    if (tight_slot_[u] == none) continue;
    payers_[tight_slot_[u]].push_back(extra_);
    mass_[extra_] += y_[u];
  }
}

NodeSolver::Trial DualSimplex::requiring(const std::vector<Position>& columns, std::size_t site,
                                         double cutoff) const {
  auto trial = std::make_unique<DualSimplex>(*this);
  trial->require(columns, site);
  trial->run(cutoff, trial_steps);
  return trial;
}

NodeSolver::Trial DualSimplex::closing(const std::vector<Position>& columns, double cutoff) const {
  auto trial = std::make_unique<DualSimplex>(*this);
  for (const Position u : columns) trial->slack_[u] = infinity;
  trial->run(cutoff, trial_steps);
  return trial;
}

WarmStart DualSimplex::warm_start() const {
  WarmStart start{Values(program_->row_of.size(), 0.0)};
  const auto site_of = [&](Position v) {
    return v < extra_ ? program_->row_sites[v] : required_site_;
  };
  for (Position v = 0; v < price_; ++v) {
    double& m = start.multipliers[site_of(v)];
    m = std::clamp(m + m_[v], 0.0, largest_tree_multiplier);
    if (free_slot_[v] != none) start.free_clients.push_back(site_of(v));
  }
  for (const Position u : tight_) start.tight_places.push_back(program_->column_sites[u]);
  return start;
}

DualSimplex::End DualSimplex::run(double cutoff, std::size_t most_steps, double most_work) {
  for (std::size_t steps = 1; objective_ < cutoff; ++steps) {
    if (exchanges_ >= exchanges_between_restarts) restart(free_, std::vector(tight_));
    const std::optional<Entering> entering = choose_entering();
    if (!entering) return End::optimal;
    if (steps > most_steps || work() > most_work || (steps % 16 == 0 && watch_->expired()))
      return End::stopped;
    step(*entering);
  }
  return End::cut_off;
}

std::optional<DualSimplex::Entering> DualSimplex::choose_entering() const {
  std::optional<Entering> best;
  double best_score = 0;
  const auto consider = [&](Member member, double rate, double weight) {
    if (std::abs(rate) <= mass_tolerance || rate * rate <= best_score * weight) return;
    best = Entering{member, rate};
    best_score = rate * rate / weight;
  };
  const Position clients = required_.empty() ? extra_ : price_;
  for (Position v = 0; v < clients; ++v) {
    const double lack = 1 - mass_[v];
    const double still_lacking = lack - y_[parked_[v]];
    const double rate = std::max(-lack, still_lacking);
    if (rate <= mass_tolerance || rate * rate <= best_score * weights_[v]) continue;
    if (free_slot_[v] != none) continue;
    if (still_lacking > 0 && m_[v] < largest_tree_multiplier) {
      consider({false, v}, still_lacking, weights_[v]);
    }
    if (lack < 0 && m_[v] > 0) consider({false, v}, lack, weights_[v]);
  }
  const double excess = demand(price_) - mass_[price_];
  if (free_slot_[price_] == none && (excess > 0 || m_[price_] > least(price_))) {
    consider({false, price_}, excess, weights_[price_]);
  }
  for (std::size_t slot = 0; slot < tight_.size(); ++slot) {
    const Position u = tight_[slot];
    if (y_[u] < 0 || slack_[u] > slack_tolerance) consider({true, u}, y_[u], tight_weights_[slot]);
  }
  return best;
}

}  // namespace fairk::fast::detail
