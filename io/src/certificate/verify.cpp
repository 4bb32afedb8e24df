// Reads the data as a certificate says to, and has proofs/ judge its claims.

#include "fairk/io/verify.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "certificate/expectations.hpp"
#include "certificate/overrides.hpp"
#include "fairk/io/digest.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/files.hpp"
#include "fairk/proofs/detail/memory.hpp"

namespace fairk::io {
namespace {

/// A file that the certificate's flags cannot read is not the one that it was made for. An array or
/// a frame that cannot be read is bad input.
std::pair<Input, Problem> certified_data(const detail::Source& source, const Request& request,
                                         std::string_view certified_digest) try {
  Input input = detail::read_certified(source, request, certified_digest);
  Problem problem = to_exact(input);
  validate(problem);
  if (digest(problem) != certified_digest) {
    throw Refusal("the digest differs: the certificate was made for other data or other flags");
  }
  return {std::move(input), std::move(problem)};
} catch (const fairk::detail::NoRoom&) {
  throw;  // That says nothing of the certificate.
} catch (const std::invalid_argument& error) {
  if (!std::holds_alternative<std::string>(source.data)) throw;
  throw Refusal(fmt::format("the data does not fit the certificate's flags: {}", error.what()));
}

/// A certificate names rows of the file, and the checker names points.
Solution in_points(Solution solution, const RowNames& rows) {
  try {
    solution.centers = rows.points(solution.centers, "centre");
    if (solution.witnesses) solution.witnesses = rows.points(*solution.witnesses, "witness");
  } catch (const std::invalid_argument& error) {
    throw Refusal(error.what());
  }
  return solution;
}

ProofTree in_points(ProofTree tree, const RowNames& rows) {
  if (rows.dropped.empty()) return tree;
  // Unlike a centre, a point may be listed twice in a node.
  const auto point_of = [&](std::size_t row) -> std::size_t {
    const auto found = std::ranges::lower_bound(rows.kept, row);
    if (found != rows.kept.end() && *found == row) return found - rows.kept.begin();
    throw Refusal(fmt::format("in the tree, {} is {}", row,
                              std::ranges::binary_search(rows.dropped, row)
                                  ? "a row that --drop-missing dropped"
                                  : "not a point"));
  };
  for (TreeNode& node : tree.nodes) {
    std::ranges::transform(node.points, node.points.begin(), point_of);
    if (node.children == 2) std::ranges::transform(node.ball, node.ball.begin(), point_of);
  }
  return tree;
}

/// Notes what it learns as it goes, so that a Refusal can be shown with its problem.
void judge_certificate(const detail::Source& source, std::string_view text,
                       const VerifyRequest& asked, Verification& found) {
  const std::string& path = asked.data_path;
  Certificate certificate;
  Request request;
  try {
    certificate = parse_certificate(text);
    request = detail::request_for(source, path, certificate.flags);
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}", asked.certificate_path, error.what());
  }
  auto [input, problem] = certified_data(source, request, certificate.digest);
  CertifiedProblem& subject = found.subject.emplace(CertifiedProblem{request, std::move(input)});
  if (const auto* bytes = std::get_if<std::string>(&source.data)) {
    subject.overrides = detail::overrides(*bytes, request, subject.input);
  }
  detail::check_expectations(asked.expected, certificate, path, source, subject.input);

  const CheckMethod& method = asked.all_pairs ? by_all_pairs : by_cells;
  if (auto* solved = std::get_if<Solved>(&certificate.content)) {
    const Figures figures =
        evaluate(problem, in_points(std::move(solved->solution), subject.input.rows), method);
    check_claims(figures, solved->claims);
    if (solved->tree) {
      ProofTree tree = in_points(std::move(*solved->tree), subject.input.rows);
      check_tree(problem, tree, method);
      found.by_tree = {tree.bound, tree.within, tree.unit};
    }
    found.proved = outward_claims(figures);
    found.reason = "every claim is true";
  } else {
    check_infeasibility(problem, std::get<Infeasible>(certificate.content).multipliers, method);
    found.infeasible = true;
    found.reason = fmt::format("the radii are infeasible: k = {} cannot meet them", problem.k);
  }
  found.valid = true;
}

}  // namespace

Verification verify(const VerifyRequest& request) {
  if (request.data_path == "-" && request.certificate_path == "-") {
    refuse("only one of INPUT and CERTIFICATE can be standard input");
  }
  const std::string certificate = read_file(request.certificate_path);
  return detail::verify_source({read_file(request.data_path)}, certificate, request);
}

Verification detail::verify_source(const Source& source, std::string_view certificate,
                                   const VerifyRequest& request) {
  Verification verification;
  try {
    judge_certificate(source, certificate, request, verification);
  } catch (const Refusal& refusal) {
    verification.reason = refusal.what();
  }
  return verification;
}

}  // namespace fairk::io
