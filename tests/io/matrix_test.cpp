// Matrices with any labels are read alike, and what is not a table of distances is refused.

#include "reading.hpp"

namespace fairk::io {
namespace {

const Request as_matrix{.format = Format::matrix};

TEST(Matrix, LabelsAreLeftOut) {
  for (const char* file : {
           "0,1.5,2\n1.5,0,3\n2,3,0\n",
           "0;1,5;2\n1,5;0;3\n2;3;0\n",
           "Distances\n0 1.5 2\n1.50 0 3\n2 3 0\n",
           ",a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n",
           "town,a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n",
           ",0,1,2\n0,0,1.5,2\n1,1.5,0,3\n2,2,3,0\n",
           "a,b,c\n0,1.5,2\n1.5,0,3\n2,3,0\n",
           "0,1,2\n0,1.5,2\n1.5,0,3\n2,3,0\n",
           "a,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n",
           "  a b c\na 0 1.5 2\nb 1.5 0 3\nc 2 3 0\n",
           "\"1\" \"2\" \"3\"\n\"1\" 0 1.5 2\n\"2\" 1.5 0 3\n\"3\" 2 3 0\n",
           ",a,b,c,,\na,0,1.5,2,,\nb,1.5,0,3,,\nc,2,3,0,,\n",
           "Region,North,,\nYear,2024,,\n,,,\n,a,b,c\na,0,1.5,2\nb,1.5,0,3\nc,2,3,0\n",
           "0;1,5;2;;;\n1,5;0;3;;;\n2;3;0;;;\n;;;;;\n",
           "0,1.5,2,\n1.5,0,3,\n2,3,0,\n",
           ",a,b,c,\na,0,1.5,2,\nb,1.5,0,3,\nc,2,3,0,\n",
       }) {
    SCOPED_TRACE(file);
    ASSERT_EQ(refusal(file, as_matrix), "accepted");
    EXPECT_THAT(numbers_of(parsed(file, as_matrix)), ElementsAre(0, 1.5, 2, 1.5, 0, 3, 2, 3, 0));
  }
}

TEST(Matrix, RefusesWhatIsNotDistances) {
  expect_refusals({{"1,0.2\n0.2,1\n", "similarities"},
                   {"0,2\n5,0\n", "d(0,1) is 2 but d(1,0) is 5"},
                   {"0,-2\n-2,0\n", "d(0,1) is -2"},
                   {"0,2\n2,7\n", "d(1,1) is '7'"},
                   {"0,2\n2,0\n3,3\n", "3 rows of 2"},
                   {",a,b\na,0,1\nb,1,0\nTotal,1,1\n", "inside its labels this has 3 rows of 2"},
                   {"a,b,\n0,1,a\n1,0,b\n", "column 3 holds text"},
                   {"0,nan\n2,0\n", "line 1, column 2"},
                   {"0,\n2,0\n", "line 1, column 2"},
                   {",a,b\nb,0,1\na,1,0\n", "different orders"}},
                  as_matrix);
}

TEST(Matrix, EvensOutNoiseInTheLastDigits) {
  for (const char* file : {"0,0.3\n0.30000000000000004,0\n", "0,0.3\n0.300000000000000000001,0\n",
                           "1e-17,0.3\n0.3,0\n"}) {
    const Input input = parsed(file, as_matrix);
    const Rational d = Rational(3) / 10;
    EXPECT_EQ(std::get<Distances>(to_exact(input).data).entries,
              (std::vector<Rational>{0, d, d, 0}));
    EXPECT_THAT(input.notes, Contains(HasSubstr("last digits")));
  }
}

TEST(Matrix, RefusesFlagsThatNeedPoints) {
  EXPECT_THAT(refusal("0\n", {.format = Format::matrix, .metric = Metric::manhattan}),
              HasSubstr("--metric"));
  EXPECT_THAT(refusal("0\n", {.format = Format::matrix, .weights_column = "1"}),
              HasSubstr("--weights"));
}

}  // namespace
}  // namespace fairk::io
