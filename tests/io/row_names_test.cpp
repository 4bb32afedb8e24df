// Rows keep their numbers and their ids when some are dropped, and ids are harmless to print.

#include "io/error.hpp"
#include "reading.hpp"

namespace fairk::io {
namespace {

const std::string gappy_file = "name,x,w\na,NA,1\nb,1,2\nc,2,\n\n\"d \"\"4\"\"\",3,4\ne,(7),5\n";

TEST(DropMissing, KeepsTheNumbersAndIdsOfTheRows) {
  const Input input =
      parsed(gappy_file, {.weights_column = "w", .id_column = "NAME", .drop_missing = true});
  EXPECT_THAT(numbers_of(input), ElementsAre(1, 3));
  EXPECT_THAT(input.weights.nearest(), ElementsAre(2, 4));
  EXPECT_THAT(input.rows.dropped, ElementsAre(0, 2, 4));
  EXPECT_THAT(input.rows.numbers({0, 1}), ElementsAre(1, 3));
  EXPECT_THAT(input.rows.points({3, 1}, "centre"), ElementsAre(1, 0));
  EXPECT_EQ(input.rows.name(1), "3 (d \"4\")");
  EXPECT_THAT(input.notes,
              ElementsAre("using columns 'x'",
                          HasSubstr("dropped 3 of 5 rows, the first at line 2, column 2"),
                          HasSubstr("line 7, column 2 ('x'): '(7)'")));
}

TEST(DropMissing, LooksOnlyAtTheColumnsInUse) {
  EXPECT_THAT(parsed(gappy_file, {.columns = {"w"}, .drop_missing = true}).rows.dropped,
              ElementsAre(2));
}

TEST(DropMissing, IsOfferedAndHidesNoOtherFault) {
  expect_refusals({{gappy_file, "'NA' is not a finite number; --drop-missing"},
                   {"x,y\nkm,km\n1,2\n3,4\n", "if this line gives units"}});
  expect_refusals({{"x,y\n1,NA\nNA,2\n", "leaves no rows"},
                   {"x\n1\n1e999\n", "out of range"},
                   {"x;y\n1.5;2.5\n3,5;4\n", "decimal mark"},
                   {"x,y\n1,2\n3\n5,6\n", "the row has 1 cells"}},
                  {.drop_missing = true});
  EXPECT_THAT(refusal("0\n", {.format = Format::matrix, .drop_missing = true}),
              HasSubstr("only to CSV"));
}

TEST(DropMissing, RefusesNumbersThatAreNoPointsInTheUsersTerms) {
  const RowNames rows{.kept = {1, 3}, .dropped = {0, 2, 4}};
  const auto reason = [&](const std::vector<std::size_t>& numbers) -> std::string {
    try {
      return std::to_string(rows.points(numbers, "centre").size());
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
  };
  EXPECT_THAT(reason({2}), HasSubstr("centre 2 is a row that --drop-missing dropped"));
  EXPECT_THAT(reason({5}), HasSubstr("centre 5 is not a point; they are numbered from 0 to 4"));
  EXPECT_THAT(reason({3, 1, 3}), HasSubstr("centre 3 is given twice"));
}

TEST(DropMissing, NamesAPointOffTheGlobeByItsRow) {
  expect_refusals({{"lat,lon\n1,1\nNA,1\n-90,180\n100,10\n", "latitude of point 3 is 100;"},
                   {"lat,lon\n0,-180.00000000000000000001\n", "longitude of point 0"}},
                  {.metric = Metric::haversine, .drop_missing = true});
}

TEST(Ids, AreNoCoordinateAndStayAsTyped) {
  const Input input = parsed("zip,x\n00501,1\n1e3,2\n", {.id_column = "zip"});
  EXPECT_THAT(numbers_of(input), ElementsAre(1, 2));
  EXPECT_THAT(input.rows.ids, ElementsAre("00501", "1e3"));
}

TEST(Ids, OfAMatrixAreItsLabels) {
  const Request labelled{.format = Format::matrix, .id_column = "1"};
  for (const char* file :
       {",a,b\na,0,1\nb,1,0\n", "a,0,1\nb,1,0\n", "a,b,\n0,1,\n1,0,\n", "  a b\na 0 1\nb 1 0\n"}) {
    EXPECT_THAT(parsed(file, labelled).rows.ids, ElementsAre("a", "b")) << file;
  }
  EXPECT_THAT(refusal("0,1\n1,0\n", labelled), HasSubstr("this matrix has none"));
  EXPECT_THAT(refusal("0\n", {.format = Format::matrix, .id_column = "a"}), HasSubstr("--id 1"));
  EXPECT_THAT(refusal("1 0 1\n", {.format = Format::orlib, .id_column = "1"}), HasSubstr("--id"));
}

TEST(Printable, LeavesATerminalNothingToObey) {
  EXPECT_EQ(printable("a\x1B[2Jb\r\n\x7F"), "a [2Jb   ");
  EXPECT_EQ(printable("\xC2\x9B"
                      "31m"),
            " 31m");
  const std::string right_to_left = std::string("\xE2\x80") + '\xAE';
  EXPECT_EQ(printable("a" + right_to_left + "b"), "a b");
  EXPECT_EQ(printable("Z\u00FCrich\u00A0\u2026\u6771"), "Z\u00FCrich\u00A0\u2026\u6771");
}

}  // namespace
}  // namespace fairk::io
