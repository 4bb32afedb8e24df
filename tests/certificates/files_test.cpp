// The digest, and certificates on their way from the fast library through text to the checker.

#include <gmock/gmock.h>
#include <cmath>

#include "cli/certify.hpp"
#include "fuzz/cases.hpp"
#include "io/certificate_file.hpp"
#include "io/digest.hpp"
#include "io/instance_writer.hpp"

namespace fairk::testing::certificate_files {
namespace {

TEST(Digest, HashesTheExamplesOfTheStandard) {
  EXPECT_EQ(io::sha256(""), "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
  EXPECT_EQ(io::sha256("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_EQ(io::sha256("abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"),
            "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1");
  EXPECT_EQ(io::sha256(std::string(1'000'000, 'a')),
            "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0");
}

TEST(Digest, HasTheSpecifiedCanonicalForm) {
  EXPECT_EQ(io::canonical_form({.data = Points{1, {Rational(-1, 2), 3}},
                                .weights = {1, 2},
                                .radius_rank = 2,
                                .radius_scale = Rational(3, 2)}),
            "fairk-problem/1\nn 2\nk 1\np 2\nmetric euclidean\npoints -1/2 3\nweights 1 2\n"
            "radius-rank 2\nradius-scale 3/2\n");
  EXPECT_EQ(io::canonical_form({.data = Graph{2, {{1, 0, 5}}}, .radius_rule = RadiusRule::none}),
            "fairk-problem/1\nn 2\nk 1\np 2\nedge 1 0 5\nradii none\n");
  EXPECT_EQ(io::canonical_form(
                {.data = Distances{1, {0}}, .radius_rule = RadiusRule::given, .radii = {7}}),
            "fairk-problem/1\nn 1\nk 1\np 2\ndistances 0\nradii 7\n");
}

void expect_close(const std::optional<Rational>& claim, double figure, double scale) {
  if (!claim) {
    EXPECT_TRUE(std::isinf(figure));
  } else {
    EXPECT_NEAR(to_double(*claim), figure, 1e-9 * scale);
  }
}

void expect_solve_verifies(const Problem& problem, fast::Method method) {
  const std::string instance = io::instance_json(problem);
  SCOPED_TRACE(instance);
  const io::Request request{.path = "case.json"};
  const io::Input input = io::parse_input(instance, request);
  try {
    const fast::Result result = fast::solve(io::to_fast(input), {.method = method, .threads = 1});
    const auto certificate = io::parse_certificate(cli::certificate_text(request, input, result));
    const auto& solved = std::get<io::Solved>(certificate.content);
    EXPECT_EQ(certificate.digest, io::digest(problem));
    EXPECT_NO_THROW(check_claims(evaluate(problem, solved.solution), solved.claims));
    expect_close(solved.claims.cost, result.cost, result.cost);
    expect_close(solved.claims.max_violation, result.max_violation, result.max_violation);
    if (result.lower_bound) {  // The checker merges more duplicates, so it may prove more.
      EXPECT_GE(to_double(solved.claims.lower_bound.value()), *result.lower_bound * (1 - 1e-9));
    }
  } catch (const fast::InfeasibleRadii& error) {
    const auto certificate = io::parse_certificate(cli::certificate_text(request, input, error));
    const auto& proof = std::get<io::Infeasible>(certificate.content);
    EXPECT_NO_THROW(check_infeasibility(problem, proof.multipliers));
  }
}

TEST(Certificates, EverySolveVerifies) {
  for (std::uint64_t number = 0; number < 120; ++number) {
    const Problem problem = fuzz::generate_case(4, number).problem;
    expect_solve_verifies(problem, fast::Method::fair_round);
    if (number % 3 == 0) expect_solve_verifies(problem, fast::Method::best);
  }
}

TEST(Certificates, AResultWithoutMultipliersClaimsNoBound) {
  const io::Request request{.k = 1};
  const std::string text = cli::certificate_text(request, io::parse_input("x\n0\n3\n", request),
                                                 fast::Result{.centers = {0}});
  const auto solved = std::get<io::Solved>(io::parse_certificate(text).content);
  EXPECT_EQ(solved.claims.cost, 3);
  EXPECT_FALSE(solved.claims.lower_bound);
}

}  // namespace
}  // namespace fairk::testing::certificate_files
