// Repair of noisy openings, above all where the feasible ones have no interior.
#include <gtest/gtest.h>

#include <cmath>
#include <stdexcept>

#include "fairk/proofs/bounds.hpp"
#include "instances.hpp"

namespace fairk::exact_lp_tests {
namespace {

using reference::repair_openings;

/// Repairs `exact` after disturbing each entry by up to `noise`, and checks what comes back.
void expect_repaired(const Instance& instance, const Numbers& exact, double noise) {
  std::mt19937 random(6);
  std::vector<double> noisy;
  for (const Rational& opening : exact) {
    const double error = noise * (static_cast<double>(random() % 2001) / 1000 - 1);
    noisy.push_back(opening.convert_to<double>() + error);
  }
  const std::optional<Numbers> repaired = repair_openings(instance, noisy);
  ASSERT_TRUE(repaired) << "noise " << noise;
  EXPECT_TRUE(lp_value_pow(instance, *repaired)) << "not feasible";
  const double allowed = 4 * static_cast<double>(exact.size()) * (noise + 1e-15);
  for (std::size_t u = 0; u < exact.size(); ++u) {
    EXPECT_LE(abs((*repaired)[u] - exact[u]), Rational(allowed)) << "noise " << noise;
  }
}

TEST(Repair, RecoversThirdsWhenEveryBallIsTight) {
  for (const double noise : {0.0, 1e-13, 1e-9, 1e-7, 1e-5}) {
    expect_repaired(ring(30, 10, 1), Numbers(30, Rational(1) / 3), noise);
  }
}

TEST(Repair, GivesEachOfKDisjointBallsExactlyOne) {
  Numbers places;
  Numbers openings;
  for (int ball = 0; ball < 5; ++ball) {
    const Rational share(1 / std::sqrt(2.0 + ball * 3));
    for (int i = 0; i < 3; ++i) places.emplace_back(100 * ball + i);
    openings.insert(openings.end(), {share, 0, 1 - share});
  }
  for (const double noise : {0.0, 1e-13, 1e-9, 1e-6}) {
    expect_repaired(on_a_line(places, 5, 2, Numbers(15, 2)), openings, noise);
  }
}

TEST(Repair, CopesWithOpeningsAsSmallAsTheNoise) {
  const Instance instance = ring(6, 2, 1);
  const Rational tiny(0x1p-31);
  const Rational share(1 / std::sqrt(2.0));
  expect_repaired(instance, {share, tiny, 1 - share - tiny, share, tiny, 1 - share - tiny}, 1e-9);
}

TEST(Repair, RecoversDisturbedOptima) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 100; ++trial) {
    const Instance instance = random_instance(random, 1 + random() % 20);
    const reference::LpSolution lp = reference::solve_lp(instance);
    if (!lp.feasible) continue;
    for (const double noise : {1e-12, 1e-7}) expect_repaired(instance, lp.openings, noise);
  }
}

TEST(Repair, GivesNothingWhenNothingIsNear) {
  EXPECT_FALSE(repair_openings(ring(10, 3, 1), std::vector<double>(10, 0.3)));
  EXPECT_FALSE(repair_openings(ring(6, 2, 1), {1, 1, 0, 0, 0, 0}));
}

TEST(Repair, RefusesMalformedOpenings) {
  EXPECT_THROW(repair_openings(ring(3, 1, 1), {1, 0}), std::invalid_argument);
  EXPECT_THROW(repair_openings(ring(3, 1, 1), {1, 0, std::nan("")}), std::invalid_argument);
}

}  // namespace
}  // namespace fairk::exact_lp_tests
