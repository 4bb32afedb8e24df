// Individually fair k-clustering in double precision: a Problem and Options in, a Result out.
//
// Choose at most k of n points as centres so that every point v has one within its radius r(v), at
// the least cost (sum of w(v) d(v, centres)^p)^(1/p). Points are numbered from 0.
//
// A double stands for the shortest decimal that reads back as it, so 0.1, 0.2 and 0.3 are evenly
// spaced. Every claim holds for those numbers: where doubles cannot tell whether a point is in a
// ball, or whether a ball holds its weight, that is decided exactly.
//
// Bad arguments throw std::invalid_argument. Nothing here prints or aborts.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace fairk::fast {

/// The largest finite p.
inline constexpr unsigned max_p = 32;
/// As p, it makes the cost the largest distance. Weights then matter only to the default radii,
/// except that a point of weight 0 never counts.
inline constexpr unsigned infinite_p = std::numeric_limits<unsigned>::max();

/// For `haversine`, a point is a latitude and a longitude in degrees, and distances are kilometres
/// on a sphere of radius 6,371.
enum class Metric { euclidean, manhattan, chebyshev, haversine };

/// Coordinates, one point after another.
struct Points {
  std::size_t dimension = 0;
  std::vector<double> coordinates{};
  Metric metric = Metric::euclidean;
  /// The coordinates are only the nearest doubles to the true ones, such as thirds. Unless
  /// `Problem::exact` gives those, what is claimed must hold for any that round to these. So a tie
  /// on the rim of a ball may leave centres not fully fair, or `lp_value` empty. Points with equal
  /// doubles are then taken to be at one place.
  bool rounded = false;
};

/// A symmetric n-by-n matrix with a zero diagonal, one row after another.
struct Distances {
  std::size_t n = 0;
  std::vector<double> entries{};
};

/// Entry i of a list, written out: a decimal of any length such as "1.0000000000000000001e-3", or
/// a fraction such as "1/3". Several threads may call it at once.
using ExactList = std::function<std::string(std::size_t i)>;

/// For numbers with more digits than doubles hold. The Problem still has the nearest double to
/// each, and these are read only where that is not enough. What is empty is as its doubles say.
struct ExactNumbers {
  ExactList data{};  ///< the coordinates, or the entries of the matrix
  ExactList weights{};
  ExactList radii{};  ///< never asked for an infinite one
  std::string radius_scale{};
};

struct Problem {
  std::variant<Points, Distances> data{};
  std::size_t k = 1;
  unsigned p = 2;
  /// Not negative, and not all 0. Empty means 1 for every point. A point of weight 0 costs nothing
  /// and may be a centre, and its default radius is infinite.
  std::vector<double> weights{};
  /// Non-negative; an infinite radius asks for nothing. Empty means the smallest radius whose
  /// closed ball holds 1/k of the total weight, the point itself included.
  std::vector<double> radii{};
  /// Makes each default ball hold this much weight instead: without weights, this many points.
  std::optional<std::size_t> radius_rank{};
  /// Multiplies every radius.
  double radius_scale = 1;
  /// If not empty, default radii count only these points, and each ball holds its usual share of
  /// their weight. That takes n times their number of steps, in place of n^2. Ascending.
  std::vector<std::size_t> radius_sample{};
  ExactNumbers exact{};
};

enum class Method {
  /// The fairest centres found, and then the cheapest, within the paper's cost guarantee.
  best,
  /// The paper's LP rounding: within 8 times the radii and 2^(2+1/p) times the LP value. At
  /// infinite_p, Filter at a threshold: within twice the radii and twice the lower bound.
  fair_round,
  /// Fair-Round with its filter radii shrunk until about k centres open. Not for infinite_p.
  tuned,
  /// `tuned`, on the LP of a few representatives: within 8 (1 + delta) times the radii. It proves
  /// no bound. Not for infinite_p.
  sparse,

  // The baselines solve the LP, for its bound, only if a gap is asked for.

  /// Jung, Kannan and Lutz: within twice the radii, whatever the cost.
  jkl,
  /// Mahabadi and Vakilian's local search, with single swaps. Not for infinite_p.
  mv,
  /// k-means++ and Lloyd's steps, on Euclidean points. It ignores the radii, and returns `means`.
  kmeans_pp,
};

/// The best so far. What is not yet known is empty.
struct Progress {
  std::string_view stage{};
  double seconds = 0;
  std::optional<double> cost{};
  std::optional<double> max_violation{};
  std::optional<double> lower_bound{};
  std::optional<double> lp_value{};
  std::optional<double> opt_lower_bound{};  ///< Of the tree, within any `max_violation`.
};

struct Options {
  Method method = Method::best;
  /// The LP stops when lp_value / lower_bound - 1 <= gap. Empty picks a gap that suits the size.
  std::optional<double> gap{};
  /// 0 means OMP_NUM_THREADS if that is set, and otherwise every core. The result does not depend
  /// on it.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  /// For `best`: the least cost within this many times the radii, whatever that cost is.
  std::optional<double> max_violation{};
  /// After this many seconds, takes about one more to return the best centres and bounds so far.
  /// The radii and a first answer are always finished.
  std::optional<double> time_limit{};
  /// Called now and then on the calling thread. Returning false acts as the time limit does.
  std::function<bool(const Progress&)> on_progress{};
  /// For `sparse`: each point's representative is within this share of its radius.
  double delta = 0.1;
  /// Branches until the optimum is proved, or that no centres are fully fair, or time is up. `best`
  /// then returns the cheapest fully fair centres, whatever they cost. Other methods keep their
  /// own.
  bool prove = false;
  /// For `best` at a finite p: solves no LP and builds no tree, and so gives centres with no bound
  /// or promise. It cannot go with `gap` or `prove`.
  bool no_bound = false;
};

/// The state of Fair-Round after each step.
struct Trace {
  /// The length in which the p-th powers below are measured, so that they fit in a double.
  double unit = 1;
  std::vector<double> cost_shares{};             ///< C(v), by point
  std::vector<double> filter_radii_pow{};        ///< R(v)^p, by point
  std::vector<std::size_t> representatives{};    ///< S, ascending
  std::vector<std::size_t> representative_of{};  ///< the u with v in D(u), by point
  // These follow the order of `representatives`, and are empty when step 1 returns.
  std::vector<double> gathered{};
  std::vector<double> capped{};
  std::vector<std::size_t> neighbours{};  ///< S_u, as a point
  std::vector<double> prices{};
  std::vector<double> half_integral{};

  std::vector<std::size_t> centers{};  ///< ascending
  double beta = 2;                     ///< R(v)^p = min(r(v)^p, beta C(v))
};

/// What `sparse` rounded.
struct Sparsification {
  std::vector<std::size_t> representatives{};  ///< ascending
  /// No openings of representatives alone were found to meet their radii, so every point was a
  /// candidate.
  bool every_point_may_open = false;
  /// What the openings cost the weighted representatives, if they are feasible. It is no bound.
  std::optional<double> lp_value{};
  /// By point. They fill each ball at 1 + delta times its radius.
  std::vector<double> openings{};
};

/// Whether there are k centres that serve every point within its radius.
enum class FullFairness { exists, impossible, not_found };

/// Other centres, met on the way.
struct Alternative {
  std::vector<std::size_t> centers{};
  double cost = 0;
  double max_violation = 0;
  long double wide_cost = 0;  ///< The cost again, even beyond the range of doubles.
};

/// A weight times a length can leave the range of doubles. These do not.
struct WideNorms {
  long double cost = 0;
  long double cost_ceiling = 0;  ///< The true cost is at most this.
  std::optional<long double> lower_bound{};
  std::optional<long double> lp_value{};
};

/// Centres are optimal if they cost at most 1 plus this, times a proved bound.
inline constexpr double optimality_gap = 1e-6;

/// The limits of a tree, which are those of a certificate.
inline constexpr std::size_t most_tree_points = std::size_t{1} << 16;  ///< distinct ones
inline constexpr std::size_t most_tree_nodes = 1'000'000;
inline constexpr std::size_t most_tree_multipliers = 50'000'000;
inline constexpr std::size_t most_tree_depth = 1000;

/// A node of a proof by branching, as docs/certificates.md specifies it.
struct TreeNode {
  /// The points whose multipliers differ from the parent's, and those multipliers.
  std::vector<std::uint32_t> points{};
  std::vector<std::int64_t> multipliers{};
  unsigned children = 0;  ///< 0, 1 or 2
  /// With two children: the middle of a ball, and a point on its rim. The first child has a centre
  /// in that ball, and the second has none.
  std::array<std::size_t, 2> ball{};
};

struct Tree {
  /// No centres that serve every point within `within` times its radius cost less than `bound`. It
  /// is infinite if there are no such centres.
  double bound = 0;
  double within = 1;
  double unit = 1;                ///< Multipliers count units of unit^p.
  std::vector<TreeNode> nodes{};  ///< Each is followed by the subtrees of its children.
};

/// What was not computed is empty. Costs, lengths and violations are good to a relative 1e-9, and
/// mostly to the last digits. One too small for a double is the least double, and never 0.
struct Result {
  std::vector<std::size_t> centers{};  ///< ascending
  double cost = 0;                     ///< At infinite_p it is rounded up.
  /// The largest d(v, centres) / r(v), rounded up. So it is at most 1 exactly when every point is
  /// served within its radius, and likewise for any other limit.
  double max_violation = 0;
  /// The share of the total weight that is served within its radius.
  double fair_share = 1;

  /// By point: the position in `centers` of its nearest centre, the distance to it, the radius,
  /// and the violation.
  std::vector<std::size_t> labels{};
  std::vector<double> distances{};
  std::vector<double> radii{};
  std::vector<double> violations{};

  /// lower_bound <= LP optimum <= lp_value. No fully fair answer costs less than lower_bound.
  std::optional<double> lower_bound{};
  std::optional<double> lp_value{};
  /// By point: openings in [0, 1] that sum to min(k, n), fill each ball to within 1e-10, and cost
  /// lp_value.
  std::vector<double> openings{};
  /// By point: multipliers(v) * multiplier_unit^p proves lower_bound.
  std::vector<double> multipliers{};
  double multiplier_unit = 1;

  /// Of the Fair-Round run that the method made.
  std::optional<Trace> trace{};

  FullFairness full_fairness = FullFairness::not_found;
  /// For `best`: whether violation <= 8 and cost <= 2^(1+2/p) * lower_bound, which at infinite_p is
  /// twice lower_bound. If not, the centres are still no worse than Fair-Round's in either respect,
  /// unless max_violation or prove asked otherwise, or only the rounding of lower_bound stands in
  /// the way.
  std::optional<bool> promise_kept{};
  /// For `best`: centres that cost at least a tenth less for at most a tenth more violation.
  std::optional<Alternative> with_slack{};
  /// Whether the time limit or the callback cut the work short.
  bool stopped_early = false;

  std::optional<Sparsification> sparsification{};
  /// For `jkl`: Filter covered each point within this many radii. Empty if it failed to.
  std::optional<double> cover_factor{};
  /// For `kmeans_pp`: the centres, one after another. They are no data points, so `centers` is
  /// empty, `labels` are positions here, and the cost may be below lower_bound.
  std::vector<double> means{};
  /// At infinite_p: the distance t at which Filter, with R = min(r, t), gives at most k centres.
  std::optional<double> threshold{};
  /// At infinite_p, in place of multipliers: k + 1 points, no two of which one centre can serve
  /// both within their radii and closer than lower_bound. Empty if that is 0.
  std::vector<std::size_t> witnesses{};

  WideNorms wide{};

  /// No fully fair answer costs less: the better of lower_bound and what the tree proves. Infinite
  /// if the tree proves that there is no such answer.
  std::optional<double> opt_lower_bound{};
  /// The centres are fully fair, and cost at most 1 + optimality_gap times opt_lower_bound.
  bool optimal = false;
  /// The same two for answers within `Options::max_violation`, if that is set.
  std::optional<double> bound_within_max_violation{};
  bool optimal_within_max_violation = false;
  /// Empty unless it proves more than lower_bound.
  std::optional<Tree> tree{};
  /// Whether branching stopped at a limit of its size or memory.
  bool tree_outgrew_limits = false;
};

/// Thrown when not even fractional centres can meet the radii.
class InfeasibleRadii : public std::runtime_error {
 public:
  InfeasibleRadii(const std::string& message, std::vector<double> proof,
                  std::optional<double> working_scale = {}, bool at_every_scale = false)
      : std::runtime_error(message),
        proof_(std::move(proof)),
        working_scale_(working_scale),
        at_every_scale_(at_every_scale) {}

  /// By point, z >= 0 with sum of z(v) > k * max over u of (sum of z(v) over balls holding u).
  [[nodiscard]] const std::vector<double>& proof() const { return proof_; }
  /// A radius_scale at which fully fair centres were found. Empty if none were.
  [[nodiscard]] std::optional<double> working_scale() const { return working_scale_; }
  /// Whether no radius_scale can work, as more than k places have a radius of 0.
  [[nodiscard]] bool at_every_scale() const { return at_every_scale_; }

 private:
  std::vector<double> proof_;
  std::optional<double> working_scale_;
  bool at_every_scale_;
};

/// Chooses at most k centres by `options.method`, and measures their cost and fairness. They need
/// not be fully fair, even where the LP is feasible: `max_violation` says how near they come.
///
/// Every method fills in `cost`, `max_violation`, `fair_share`, `labels`, `distances`, `radii`,
/// `violations`, `wide` and `stopped_early`. All but `kmeans_pp` fill in `centers`, and set
/// `full_fairness` to `exists` if those are fully fair. Beyond that:
///
///   best               the bound, `trace`, `promise_kept`, and `with_slack` if it finds such
///                      centres. It alone can find `full_fairness` to be `impossible`, unless
///                      `prove` is set. It branches briefly, which proves small problems optimal.
///   fair_round, tuned  the bound and `trace`.
///   sparse             `sparsification` and `trace`, but no bound.
///   jkl                `cover_factor`, and the bound if `gap` is set.
///   mv                 the bound if `gap` is set.
///   kmeans_pp          `means`, and the bound if `gap` is set.
///
/// At a finite p, the bound is `lower_bound` with its `multipliers` and, once feasible openings are
/// found, `lp_value` with its `openings`. On a very large instance in over three dimensions, `best`
/// solves the LP only if `gap` is set. Without the LP, as under `no_bound`, it has no bound,
/// `trace` or `promise_kept`. At infinite_p, the bound is `lower_bound` with its `witnesses` and
/// `threshold`, and there is no `trace` or `with_slack`.
///
/// Throws
/// - std::invalid_argument, which names the fault, for a bad problem or options, or a method that
///   does not apply to the problem. A matrix is not checked for the triangle inequality: without
///   it the figures and bounds are still true, but the methods' guarantees are lost.
/// - InfeasibleRadii, if the method comes upon a proof that the radii cannot be met. So a result is
///   no proof that they can.
/// - std::bad_alloc, and whatever `on_progress` or an ExactList throws.
///
/// Threads: it uses up to `options.threads`, the caller's among them, and the others have ended by
/// the time it returns or throws. Calls may run at the same time, even on one Problem. The caller's
/// floating-point environment has no effect, and is left as it was.
///
/// Determinism: one build gives the same bits for the same problem, options and seed, on any number
/// of threads, unless `stopped_early` is set. Only `best` and `kmeans_pp` choose their centres by
/// the seed. A build for another processor may round differently, and so choose other centres.
[[nodiscard]] Result solve(const Problem& problem, const Options& options = {});

/// The cost and fairness of the caller's own centres: 1 to k points, ascending.
[[nodiscard]] Result evaluate_centers(const Problem& problem,
                                      const std::vector<std::size_t>& centers,
                                      unsigned threads = 0);

/// For each point in turn, its distances to these centres: 1 to k points, ascending. A point's
/// least entries are those of its truly nearest centres, however near the tie.
[[nodiscard]] std::vector<double> distances_to_centers(const Problem& problem,
                                                       const std::vector<std::size_t>& centers);

/// `fair_round` or `tuned` on the caller's feasible openings, one for each point.
[[nodiscard]] Trace round_openings(const Problem& problem, const std::vector<double>& openings,
                                   Method method = Method::fair_round);

/// min(count, n) of the points 0 to n - 1, ascending, and the same on every machine.
[[nodiscard]] std::vector<std::size_t> sample_points(std::size_t n, std::size_t count,
                                                     std::uint64_t seed);

}  // namespace fairk::fast
