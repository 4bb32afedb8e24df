// The metric check must fail on the smallest breach, in each of the number types it works in.
#include <gmock/gmock.h>

#include "fairk/proofs/checks.hpp"
#include "small_problems.hpp"

namespace fairk::testing {
namespace {

Verdict metric_of(std::size_t n, const std::string& entries) {
  return checks::metric(Instance({.data = Distances{n, numbers(entries)}}), Trace{});
}

/// Point 1 lies between 0 and 2.
Verdict triangle(const Rational& first, const Rational& second, const Rational& direct,
                 bool squared) {
  return checks::metric({3, {0, first, direct, first, 0, second, direct, second, 0}, squared});
}

TEST(MetricCheck, NamesThePointWithANonZeroDiagonal) {
  const Verdict verdict = metric_of(2, "0 1 1 1");
  EXPECT_EQ(verdict.status, Status::violated);
  EXPECT_EQ(verdict.detail, "d(v,v) = 0 fails at v = 1: 1 > 0");
}

TEST(MetricCheck, NamesTheAsymmetricPair) {
  const Verdict verdict = metric_of(2, "0 2 5 0");
  EXPECT_EQ(verdict.status, Status::violated);
  EXPECT_EQ(verdict.detail, "d(u,v) = d(v,u) fails at u = 0, v = 1: 2 < 5");
}

TEST(MetricCheck, NamesTheNegativeDistance) {
  EXPECT_EQ(checks::metric({2, numbers("0 -1 -1 0")}).detail,
            "0 <= d(u,v) fails at u = 0, v = 1: 0 > -1");
}

TEST(MetricCheck, NamesTheBrokenTriangle) {
  const Verdict verdict = metric_of(3, "0 1 3  1 0 1  3 1 0");
  EXPECT_EQ(verdict.status, Status::violated);
  EXPECT_EQ(verdict.detail, "d(u,v) <= d(u,w) + d(w,v) fails at u = 0, v = 2, w = 1: 3 > 2");
}

TEST(MetricCheck, DistinctPointsMayCoincide) {
  EXPECT_EQ(metric_of(2, "0 0 0 0").status, Status::holds);
  EXPECT_EQ(metric_of(3, "0 0 1  0 0 0  1 0 0").status, Status::violated);
}

TEST(MetricCheck, AFlatTriangleHoldsAndAHairMoreFails) {
  // Every width of whole number up to and beyond 128 bits, and then fractions too fine for any.
  for (unsigned bits = 0; bits < 1300; bits += bits < 140 ? 1 : 100) {
    const Rational hair = power(Rational(1, 2), bits);
    for (const bool squared : {false, true}) {
      const Rational first = 2;
      const Rational second = squared ? 8 : 4;
      const Rational direct = squared ? 18 : 6;
      EXPECT_EQ(triangle(first, second, direct, squared).status, Status::holds);
      EXPECT_EQ(triangle(first, second, direct - hair, squared).status, Status::holds) << bits;
      const Verdict broken = triangle(first, second, direct + hair, squared);
      EXPECT_EQ(broken.status, Status::violated) << bits;
      EXPECT_EQ(broken.witness, (Indices{0, 2, 1}));
    }
  }
}

TEST(MetricCheck, SeesATriangleTooSmallForDoubles) {
  const Verdict verdict = metric_of(
      4,
      "0 1e-400 3e-400 1e400  1e-400 0 1e-400 1e400  3e-400 1e-400 0 1e400  1e400 1e400 1e400 0");
  EXPECT_EQ(verdict.status, Status::violated);
  EXPECT_EQ(verdict.witness, (Indices{0, 2, 1}));
}

}  // namespace
}  // namespace fairk::testing
