// Numbers that come as doubles mean what their shortest decimals would in a file.

#include "fairk/io/detail/source.hpp"

#include <gmock/gmock.h>
#include <cmath>

#include "fairk/io/digest.hpp"

namespace fairk::io {
namespace {

TEST(Source, AListMayMixDoublesAndText) {
  Numbers numbers;
  numbers.push_double(0.1);
  numbers.push_back("1/3");
  numbers.push_double(1e22);
  numbers.push_entry(numbers, 1);
  numbers.push_entry(numbers, 0);
  EXPECT_THAT(numbers.exact(), testing::ElementsAre(Rational(1, 10), Rational(1, 3), power(10, 22),
                                                    Rational(1, 3), Rational(1, 10)));
  EXPECT_EQ(numbers.typed(3), "1/3");
  EXPECT_EQ(numbers.typed(4), "");
  EXPECT_FALSE(numbers.doubles_suffice());
}

TEST(Source, AMatrixOfDoublesIsEvenedOutWithoutBeingWrittenOut) {
  const std::vector<double> cells{1e-17, 0.3, 0.1 + 0.2, 0};
  const Request request{.format = Format::matrix, .k = 1};
  const Input input = detail::read_source({detail::Array{2, 2, cells}}, request);
  EXPECT_EQ(digest(to_exact(input)), digest(to_exact(parse_input("0,0.3\n0.3,0\n", request))));
  for (std::size_t i = 0; i < cells.size(); ++i) {
    EXPECT_EQ(std::get<TypedMatrix>(input.data).entries.typed(i), "");
  }
}

TEST(Source, AListBesideTheDataIsByRowEvenIfSomeAreDropped) {
  const std::vector<double> cells{std::nan(""), 1, 2};
  const std::vector<double> weights{7, 8, 9};
  const Input input = detail::read_source(
      {detail::Array{3, 1, cells}, detail::Array{3, 1, weights}}, {.k = 1, .drop_missing = true});
  EXPECT_THAT(input.weights.nearest(), testing::ElementsAre(8, 9));
}

}  // namespace
}  // namespace fairk::io
