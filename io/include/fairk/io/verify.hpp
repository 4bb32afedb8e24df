// Checks a certificate against a data file. This is all that `fairk verify` decides, and no solver
// has a part in it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fairk/io/certificate_file.hpp"
#include "fairk/io/input.hpp"

namespace fairk::io {

struct VerifyRequest {
  std::string data_path{};  ///< One of the two paths may be "-", for standard input.
  std::string certificate_path{};
  /// Problem flags. The certificate is refused unless they give the same problem as its own.
  FlagValues expected{};
  /// Use only the core of the checker, however large the problem. The result is the same.
  bool all_pairs = false;
};

/// Something that a JSON or OR-Library file states, and that the certificate's flags changed.
struct Override {
  std::string name;        ///< That of the flag, without dashes.
  std::string file_value;  ///< What the file alone gives.
  std::string value;       ///< What the flags made of it.
};

/// The problem that has a certificate's digest.
struct CertifiedProblem {
  Request request{};
  Input input{};
  std::vector<Override> overrides{};
};

struct Verification {
  bool valid = false;
  std::string reason{};
  /// Empty if the certificate is for other data.
  std::optional<CertifiedProblem> subject{};
  bool infeasible = false;  ///< Whether the radii were proved infeasible.
  /// The checker's own figures, rounded outwards.
  std::optional<Claims> proved{};
  /// The claim of a tree that was checked. Its nodes are left out.
  std::optional<ProofTree> by_tree{};
};

/// Throws std::invalid_argument if a file or the certificate cannot be read. A false claim does not
/// throw: the result is not `valid`.
[[nodiscard]] Verification verify(const VerifyRequest& request);

/// A table for people.
[[nodiscard]] std::string to_text(const Verification& verification);
/// One JSON object on one line. Its keys are a contract.
[[nodiscard]] std::string to_json_text(const Verification& verification);

}  // namespace fairk::io
