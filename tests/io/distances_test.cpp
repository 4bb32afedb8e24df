// One table of distances in every layout: triangles, PHYLIP, pairs and TSPLIB's.

#include <fmt/format.h>

#include "reading.hpp"

namespace fairk::io {
namespace {

const std::vector<double> four_places{0, 2, 3, 7, 2, 0, 4, 6, 3, 4, 0, 5, 7, 6, 5, 0};

void expect_four_places(const std::vector<std::string>& files, const Request& request) {
  expect_numbers(files, four_places, request);
}

TEST(Triangle, IsReadInEveryLayout) {
  expect_four_places({"0\n2,0\n3,4,0\n7,6,5,0\n",
                      "2\n3,4\n7,6,5\n",
                      "0,2,3,7\n0,4,6\n0,5\n0\n",
                      "2 3 7\n4 6\n5\n",
                      "0,,,\n2,0,,\n3,4,0,\n7,6,5,0\n",
                      "0\t2\t3\t7\n\t0\t4\t6\n\t\t0\t5\n\t\t\t0\n",
                      ",2,3,7\n,,4,6\n,,,5\n,,,\n",
                      "0,0,0,0\n2,0,0,0\n3,4,0,0\n7,6,5,0\n",
                      "0\n2,0;0\n3,0;4,0;0\n7,0;6,0;5,0;0\n",
                      "0\n2,0\n# checked, twice\n3,4,0\n7,6,5,0\n",
                      "0,2 km,3 km,7 km\n2 km,0,4 km,6 km\n3 km,4 km,0,5 km\n7 km,6 km,5 km,0\n",
                      "6e-8\n2,0\n3,4,6e-8\n7,6,5,0\n",
                      "Distances, 2025\n\n0\n2,0\n3,4,0\n7,6,5,0\n",
                      "Distances\na,0\nb,2,0\nc,3,4,0\nd,7,6,5,0\n",
                      "1,0\n2,2,0\n3,3,4,0\n4,7,6,5,0\n",
                      "1,2,3,4\n0,2,3,7\n,0,4,6\n,,0,5\n,,,0\n",
                      ",1,2,3,4\n1,,2,3,7\n2,,,4,6\n3,,,,5\n4,,,,\n",
                      "  1 2 3\n2 2\n3 3 4\n4 7 6 5\n",
                      "4\n0\n2 0\n3 4 0\n7 6 5 0\n",
                      "4\n0 2 3 7\n2 0 4 6\n3 4 0 5\n7 6 5 0\n",
                      "  4\nSquir Monk 0 2\n 3 7\nb 2 0\n 4 6\nc 3 4\n 0 5\nd 7 6\n 5 0\n",
                      "-,2,3,7\n2,-,4,6\n3,4,-,5\n7,6,5,-\n"},
                     {.format = Format::matrix, .dialect = {.header = false}});
}

TEST(Triangle, KeepsItsLabels) {
  const Request request{.format = Format::matrix, .id_column = "1"};
  const std::vector<std::string> files{
      "a,0\nb,2,0\nc,3,4,0\nd,7,6,5,0\n",
      "a\nb,2\nc,3,4\nd,7,6,5\n",
      "a,b,c,d\n0\n2,0\n3,4,0\n7,6,5,0\n",
      "a,b,c,d\n2\n3,4\n7,6,5\n",
      "town,a,b,c,d\na,0,,,\nb,2,0,,\nc,3,4,0,\nd,7,6,5,0\n",
      ",a,b,c,d\na,NA,2,3,7\nb,NA,NA,4,6\nc,NA,NA,NA,5\nd,NA,NA,NA,NA\n",
      ",a,b,c,d\na,-,2,3,7\nb,2,-,4,6\nc,3,4,-,5\nd,7,6,5,-\n",
      "  a b c\nb 2\nc 3 4\nd 7 6 5\n",
      ",a,b,c,d\nb,2,,,\nc,3,4,,\nd,7,6,5,\n",
      ",b,c,d\na,2,3,7\nb,,4,6\nc,,,5\n",
      "4\na\nb 2\nc 3 4\nd 7 6 5\n",
      "4\na 0 2 3 7\nb 2 0 4 6\nc 3 4 0 5\nd 7 6 5 0\n"};
  expect_four_places(files, request);
  expect_four_places(files, {.format = Format::matrix});
  for (const std::string& file : files) {
    EXPECT_THAT(parsed(file, request).rows.ids, ElementsAre("a", "b", "c", "d")) << file;
  }
}

TEST(Triangle, PhylipNamesMayHoldBlanksAndDigits) {
  const Request request{.format = Format::matrix, .id_column = "1"};
  using Names = std::vector<std::string>;
  const std::vector<Names> layouts{{"0 2 3 7", "2 0 4 6", "3 4 0 5", "7 6 5 0"},
                                   {"0 2\n 3 7", "2 0\n 4 6", "3 4\n 0 5", "7 6\n 5 0"},
                                   {"0.0", "2.0 0.0", "3.0 4.0 0.0", "7.0 6.0 5.0\n 0.0"},
                                   {"", "2", "3 4", "7 6 5"},
                                   {"0 2 3 7", "0 4 6", "0 5", "0"},
                                   {"2 3 7", "4 6", "5", ""}};
  for (const Names& names :
       {Names{"Strain 12", "Strain 15", "Strain 31", "Strain 40"}, Names{"12", "15", "31", "40"},
        Names{"E coli 157", "Bacillus", "7 up", "K 12 b"},
        Names{"Sample_001", "Sample_002", "Sample_003", "Sample_004"}}) {
    for (const Names& rows : layouts) {
      std::string file = "    4\n";
      for (std::size_t v = 0; v < 4; ++v) file += fmt::format("{:10}{}\n", names[v], rows[v]);
      expect_four_places({file}, request);
      expect_four_places({file}, {.format = Format::matrix});
      // A diagonal's 0 straight after each name may as well be its last digit.
      const bool abuts = names[0].size() == 10 && rows[3] == "0";
      if (abuts || refusal(file, request) != "accepted") continue;
      EXPECT_EQ(parsed(file, request).rows.ids, names) << file;
    }
  }
  expect_four_places(
      {"4\nLong strain 1\nLong strain 2 2\nLong strain 3 3 4\nLong strain 4 7 6 5\n"}, request);
  expect_refusals({{"3\nA 1\nB 2 1\nC 3 4 1\n", "line 1 could be the number of places"},
                   {"3\nA 0 1 2\nB 1 0 3\n", "no square or triangle of 3"}},
                  request);
}

TEST(Triangle, RefusesWhatIsDamagedOrInDoubt) {
  const std::string counting = "1\n2,2\n3,3,4\n4,7,6,5\n";
  expect_refusals({{counting, "pass --id 1 for labels, or --header no"},
                   {",2,3\n2,,4\n3,4,\n", "pass --id 1 for labels, or --header no"},
                   {"17,0,2\n5,2,0\n", "pass --id 1"},
                   {"0\n2,0\n3,4,7\n", "d(2,2) is '7'"},
                   {"1\n0.5,1\n0.2,0.3,1\n", "similarities"},
                   {"0\n2,0\n3,-4,0\n", "negative"},
                   {"0\n2,0\n3,1e999,0\n", "line 3, column 2"},
                   {"0\n2,0\n3,,0\n", "line 3, column 2: the cell is empty"},
                   {"0 m,1 km\n1000 m,0 km\n", "convert them to one unit"},
                   {"0,2,oops,7\n0,4,6\n0,5\n0\n", "line"},
                   {",c,a,b\na,0,,\nb,2,0,\nc,3,4,0\n", "different orders"},
                   {",c,b,a\na,0,,\nb,2,0,\nc,3,4,0\n", "different orders"}},
                  {.format = Format::matrix});
  expect_four_places({counting}, {.format = Format::matrix, .id_column = "1"});
}

TEST(Noise, OfSinglePrecisionIsEvenedOutWithAWarning) {
  const Request request{.format = Format::matrix};
  for (const char* file : {"6e-8,2,3\n2,0,4\n3,4,-6e-8\n", "0.00048828125,2,3\n2,0,4\n3,4,0\n",
                           "0,2,3\n2.0000002,0,4\n3,3.9999998,0\n"}) {
    const Input input = parsed(file, request);
    EXPECT_THAT(numbers_of(input), ElementsAre(0, 2, 3, 2, 0, 4, 3, 4, 0));
    EXPECT_THAT(input.notes, Contains(HasSubstr("last digits")));
  }
  EXPECT_THAT(numbers_of(parsed("0,-6e-8,3\n-6e-8,0,3\n3,3,0\n", request)),
              ElementsAre(0, 0, 3, 0, 0, 3, 3, 3, 0));
  expect_refusals({{"0.01,2,3\n2,0,4\n3,4,0\n", "d(0,0) is '0.01'"},
                   {"1,2,1e9\n2,0,4\n1e9,4,0\n", "d(0,0) is '1'"}},
                  request);
}

TEST(Symmetrize, TakesTheLongerOrTheExactMean) {
  const auto entries = [](const std::string& file, Format format, Symmetrize rule) {
    return std::get<Distances>(to_exact(parsed(file, {.format = format, .symmetrize = rule})).data)
        .entries;
  };
  const std::vector<std::pair<std::string, Format>> files{
      {"0,0.1\n0.2,5\n", Format::matrix},
      {"a,b,0.1\nb,a,0.2\nb,b,5\n", Format::pairs},
      {R"({"format": "fairk-instance/1", "distances": [[0, 0.2], [0.1, 0]]})", Format::json},
      {"DIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
       "EDGE_WEIGHT_SECTION\n9999 0.1 0.2 9999\n",
       Format::tsplib}};
  for (const auto& [file, format] : files) {
    EXPECT_THAT(refusal(file, {.format = format}), HasSubstr("--symmetrize"));
    EXPECT_THAT(entries(file, format, Symmetrize::max),
                ElementsAre(0, Rational(1, 5), Rational(1, 5), 0));
    EXPECT_THAT(entries(file, format, Symmetrize::mean),
                ElementsAre(0, Rational(3, 20), Rational(3, 20), 0));
  }
  const Request mean{.format = Format::matrix, .symmetrize = Symmetrize::mean};
  expect_four_places({"0,0,0,0\n2,0,0,0\n3,4,0,0\n7,6,5,0\n"}, mean);
  expect_refusals({{"0,5\n-1,0\n", "negative"}, {"1,0.2\n0.3,1\n", "similarities"}}, mean);
  EXPECT_THAT(refusal("x\n1\n", {.symmetrize = Symmetrize::max}), HasSubstr("only to distances"));
}

TEST(Symmetrize, NeedsTheSamePlacesOnBothSides) {
  Request request{.format = Format::matrix, .symmetrize = Symmetrize::max};
  const Cases cases{{",X,Y\nA,5,2\nB,3,7\n", "row 1 of the matrix is 'A' but its column 1 is 'X'"},
                    {"X,Y\nA,5,2\nB,3,7\n", "the same places"},
                    {",A,C\nA,0,2\nB,3,7\n", "row 2 of the matrix is 'B'"},
                    {",B,C\nA,0,2\nB,3,0\n", "the same places"},
                    {",D1,D2\nS1,5,2\nS2,3,7\n", "the same places"},
                    {"id,11,12\n1,5,2\n2,3,7\n", "the same places"},
                    {",b,a\nA,2,0\nB,0,3\n", "different orders"},
                    {"B,A\nA,2,0\nB,0,3\n", "different orders"},
                    {",A,B,Total\nA,0,2,2\nB,2,0,2\nTotal,2,2,4\n", "looks like totals"}};
  expect_refusals(cases, request);
  request.dialect.header = true;
  expect_refusals(cases, request);
  EXPECT_EQ(
      refusal(",X,Y\nA,0,2\nB,2,0\n", {.format = Format::matrix, .dialect = {.literal = true}}),
      "accepted");
}

TEST(Symmetrize, AllowsOtherNamesForTheSamePlaces) {
  const Request request{.format = Format::matrix, .symmetrize = Symmetrize::max};
  const auto says_so = Contains(HasSubstr("as one place"));
  for (const char* file : {",New.York,ELY\nNew York,1,2\nEly,3,2\n", ",X17,X5\n17,1,2\n5,3,2\n",
                           ",Lon,Man\nLondon,1,2\nManchester,3,2\n", ",7.0,9.0\n7,1,2\n9,3,2\n",
                           ",V1,V2\nA,0,2\nB,3,0\n", ",1,5\n0,0,2\n1,3,0\n"}) {
    expect_numbers({file}, {0, 3, 3, 0}, request);
    EXPECT_THAT(parsed(file, request).notes, ::testing::Not(says_so)) << file;
  }
  for (const char* file : {",LHR,JFK\nLondon,0,2\nNew York,3,0\n", ",A,B\n0,1,2\n1,3,2\n"}) {
    expect_numbers({file}, {0, 3, 3, 0}, request);
    EXPECT_THAT(parsed(file, request).notes, says_so) << file;
  }
}

/// The six pairs of the four places, each written by `pattern` from {0}, {1} and the distance {2}.
std::string pair_rows(const std::string& pattern) {
  std::string rows;
  for (std::size_t v = 0; v < 4; ++v) {
    for (std::size_t u = v + 1; u < 4; ++u) {
      rows += fmt::format(fmt::runtime(pattern), 8 + v, 8 + u, four_places[4 * v + u]);
    }
  }
  return rows;
}

TEST(Pairs, AreReadAsRoutingToolsWriteThem) {
  expect_four_places(
      {pair_rows("{0},{1},{2}\n"), pair_rows("{1} {0} {2}\n"), pair_rows("#{0};#{1};{2},0\n"),
       "a,b,c\n" + pair_rows("{0},{1},{2} km\n{0},{1},{2} km\n"),
       "from_id,to_id,travel_time_p50\n" + pair_rows("p{0},p{0},0\np{0},p{1},{2}\np{1},p{0},{2}\n"),
       "InputID,TargetID,Distance\n" + pair_rows("{1},{0},{2}\n"),
       "minutes,destination,origin\n" + pair_rows("{2},{1},{0}\n"),
       ",i,j,d\n" + pair_rows("0,{0},{1},{2}\n"),
       "ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_TravelTime,Shape_Length\n" +
           pair_rows("1,{0} - {1},{0},{1},1,{2},99\n")},
      {.format = Format::pairs});
  const std::string osrm = "source,destination,duration,distance\n" + pair_rows("{0},{1},99,{2}\n");
  EXPECT_THAT(refusal(osrm, {.format = Format::pairs}),
              HasSubstr("'duration', 'distance' could be"));
  expect_four_places({osrm}, {.format = Format::pairs, .columns = {"source", "2", "distance"}});
}

TEST(Pairs, AreFoundAmongOtherColumns) {
  expect_numbers(
      {"id,a,b,d\n1,A,B,4\n2,A,C,9\n3,B,C,5\n", "1,7,8,4\n2,7,9,9\n3,8,9,5\n",
       "id,a,b,d\n70,A,B,4\n12,A,C,9\n31,B,C,5\n", "4,A,B\n9,A,C\n5,B,C\n",
       "n,from,to,d\n1,A,B,4\n2,A,C,9\n3,B,C,5\n", "r1,A,x,B,4\nr2,A,x,C,9\nr3,B,x,C,5\n"},
      {0, 4, 9, 4, 0, 5, 9, 5, 0}, {.format = Format::pairs});
  EXPECT_THAT(refusal("1,A,B,4\n2,B,C,9\n3,C,D,5\n", {.format = Format::pairs}),
              HasSubstr("between 'A' and 'C'"));
}

TEST(Pairs, NameThePoints) {
  const Request request{.format = Format::pairs};
  EXPECT_THAT(parsed("10,9,1\n", request).rows.ids, ElementsAre("9", "10"));
  EXPECT_THAT(parsed("z,a,1\n", request).rows.ids, ElementsAre("z", "a"));
}

TEST(Pairs, MustGiveEachDistanceOnce) {
  const std::string gap = "from,to,km\na,b,NA\nb,a,4\n";
  expect_refusals({{"a,b,1\nb,c,1\n", "between 'a' and 'c'"},
                   {"a,b,1\na,b,2\n", "lines 1 and 2 give different distances from 'a' to 'b'"},
                   {"a,b,1\nb,a,2\n", "d('a','b') is 1 but d('b','a') is 2"},
                   {"a,b,-1\n", "negative"},
                   {"a,b,1\n,b,1\n", "line 2, column 1"},
                   {"a,1\n", "2 cells"},
                   {gap, "line 2, column 3"}},
                  {.format = Format::pairs});
  EXPECT_THAT(numbers_of(parsed(gap, {.format = Format::pairs, .drop_missing = true})),
              ElementsAre(0, 4, 4, 0));
}

std::string tsplib(const std::string& type, int n, const std::string& rest) {
  return fmt::format("NAME : t\nCOMMENT : \"odd\nDIMENSION: {}\nEDGE_WEIGHT_TYPE : {}\n{}EOF\n", n,
                     type, rest);
}

TEST(Tsplib, ReadsEveryLayoutOfAMatrix) {
  for (const auto& [layout, entries] : Cases{{"FULL_MATRIX", "0 2 3 7 2 0 4\n6 3 4 0 5 7 6 5 0"},
                                             {"UPPER_ROW", "2 3 7 4 6 5"},
                                             {"LOWER_COL", "2 3 7 4 6 5"},
                                             {"LOWER_ROW", "2 3 4 7 6 5"},
                                             {"UPPER_COL", "2 3 4 7 6 5"},
                                             {"UPPER_DIAG_ROW", "0 2 3 7 0 4 6 0 5 0"},
                                             {"LOWER_DIAG_COL", "0 2 3 7 0 4 6 0 5 0"},
                                             {"LOWER_DIAG_ROW", "0 2 0 3 4 0 7 6 5 0"},
                                             {"UPPER_DIAG_COL", "0 2 0 3 4 0 7 6 5 0"}}) {
    const std::string rest = fmt::format(
        "EDGE_WEIGHT_FORMAT: {} \nEDGE_WEIGHT_SECTION\n{}\nDISPLAY_DATA_SECTION\n1 0 0\n", layout,
        entries);
    expect_four_places({tsplib("EXPLICIT", 4, rest)}, {});
    EXPECT_THAT(refusal(tsplib("EXPLICIT", 5, rest)), HasSubstr("for a DIMENSION of 5"));
  }
}

TEST(Tsplib, KeepsCoordinatesAsPointsAndSaysThatNothingIsRounded) {
  for (const auto& [type, metric] : {std::pair{"EUC_2D", Metric::euclidean},
                                     {"CEIL_2D", Metric::euclidean},
                                     {"FLOOR_2D", Metric::euclidean},
                                     {"EXACT_2D", Metric::euclidean},
                                     {"MAN_2D", Metric::manhattan},
                                     {"MAX_2D", Metric::chebyshev}}) {
    const Input input = parsed(tsplib(type, 2, "NODE_COORD_SECTION\n 2\t1.5e+01 -4\n1 0 .5\n"));
    EXPECT_THAT(numbers_of(input), ElementsAre(0, 0.5, 15, -4));
    EXPECT_EQ(std::get<TypedPoints>(input.data).metric, metric);
    EXPECT_THAT(input.notes, Contains(HasSubstr("not rounded")));
  }
  const Input input = parsed(
      tsplib("EUC_3D", 2, "NODE_COORD_SECTION\n1 1 2 3\n2 4 5 6\nDEMAND_SECTION\n1 0\n2 7\n"),
      {.weights_column = "demand"});
  EXPECT_THAT(numbers_of(input), ElementsAre(1, 2, 3, 4, 5, 6));
  EXPECT_THAT(input.weights.nearest(), ElementsAre(0, 7));
}

TEST(Tsplib, FollowsItsOwnFormulasForGeoAndAtt) {
  // One degree of the equator is 111.3 km there, and 0.30 is half a degree.
  EXPECT_THAT(numbers_of(parsed(tsplib("GEO", 3, "NODE_COORD_SECTION\n1 0 0\n2 0 1\n3 0 -0.30\n"))),
              ElementsAre(0, 112, 56, 112, 0, 167, 56, 167, 0));
  EXPECT_THAT(numbers_of(parsed(tsplib("ATT", 3, "NODE_COORD_SECTION\n1 0 0\n2 30 10\n3 0 10\n"))),
              ElementsAre(0, 10, 4, 10, 0, 10, 4, 10, 0));
}

TEST(Tsplib, RefusesWithTheCause) {
  const std::string nodes = "NODE_COORD_SECTION\n1 0 0\n";
  expect_refusals({{tsplib("XRAY1", 1, nodes), "'XRAY1' is not read"},
                   {tsplib("EUC_2D", 2, nodes), "DIMENSION is 2, but NODE_COORD_SECTION has 1"},
                   {tsplib("EUC_3D", 1, nodes), "line 6 must have 4 numbers"},
                   {tsplib("EUC_2D", 2, nodes + "1 5 5\n"), "line 7: node 1 appears twice"},
                   {tsplib("EUC_2D", 2, nodes + "2 5 five\n"), "line 7: 'five'"},
                   {tsplib("EUC_2D", 2, nodes + "2 5 1,500\n"), "line 7: '1,500' has a comma"},
                   {tsplib("EUC_2D", 1, ""), "there is no NODE_COORD_SECTION"},
                   {tsplib("GEO", 3001, nodes), "at most 3000"},
                   {"x,y\n1,2\n", "line 2"}},
                  {.path = "a.tsp"});
}

}  // namespace
}  // namespace fairk::io
