#include <fairk/testing.hpp>

#include "my_rounding.hpp"

RC_GTEST_PROP(MyRounding, IsFairRound, ()) {
  using namespace fairk::fuzz;
  const RoundingCase c = *any_rounding_case();
  const auto mine = keeping_the_failure(
      c, [&] { return my_rounding(c.distances, c.weights, c.radii, c.k, c.p, c.openings); });
  const Stages stages{mine.centers, mine.representatives, mine.gathered, mine.capped,
                      mine.half_integral};
  require_that(stages, FollowsEveryStep(c));
}
