// Input that is read as it stands, with a warning that it may mean something else; and ordinary
// input that gets no such warning.

#include <fmt/format.h>
#include <cmath>
#include <filesystem>
#include <random>

#include "fairk/io/detail/source.hpp"
#include "reading.hpp"

namespace fairk::io {
namespace {

std::string notes_of(const Input& input) {
  std::string all;
  for (const std::string& note : input.notes) all += note + '\n';
  return all;
}

/// Each case is a file and a part of a warning on it.
void expect_warnings(const Cases& cases, const Request& request = {}) {
  for (const auto& [file, part] : cases) {
    ASSERT_EQ(refusal(file, request), "accepted") << file;
    EXPECT_THAT(notes_of(parsed(file, request)), HasSubstr(part)) << file;
  }
}

void expect_no_warning(const std::vector<std::string>& files, const std::string& part,
                       const Request& request = {}) {
  for (const std::string& file : files) {
    ASSERT_EQ(refusal(file, request), "accepted") << file;
    EXPECT_THAT(notes_of(parsed(file, request)), ::testing::Not(HasSubstr(part))) << file;
  }
}

std::string notes_on_array(const std::vector<double>& cells, std::size_t width,
                           Request request = {}) {
  request.k = 1;
  return notes_of(
      detail::read_source({detail::Array{cells.size() / width, width, std::span(cells)}}, request));
}

bool has_far_value(const std::vector<double>& column) {
  return notes_on_array(column, 1).find("very far") != std::string::npos;
}

const Request on_the_globe{.metric = Metric::haversine};

TEST(FarValues, AFailedGeocodeIsNamed) {
  const std::string towns = "lat,lon\n39.7,-104.9\n39.8,-105\n40.5,-104.7\n40.1,-104.8\n";
  expect_warnings({{towns + "0,0\n", "row 4, counting from 0, lies very far"},
                   {towns + "0,0\n0,0\n0.0,0.0\n0,0\n0,0\n0,0\n", "rows 4, 5, 6, 7, 8 and 1 more"},
                   {towns + "40.2,104.9\n", "'lon' is 104.9 in row 4"},
                   {towns + "0,-104.9\n", "'lat' is 0 in row 4"},
                   {"lat,lon\n51.5,-0.1\n-33.9,151.2\n0,0\n40.7,-74\n", "row 2,"}},
                  on_the_globe);
  expect_warnings({{towns + "0,0\n", "latitude 0 and longitude 0"},
                   {"x,y\n5000,41000\n5100,41200\n0,0\n5300,41100\n5200,40900\n", "row 2,"}});
  expect_warnings({{"id,x\na,\nb,1\nc,2\nd,3\ne,4\nf,900\n", "row 5 (f),"}},
                  {.id_column = "id", .drop_missing = true});
  expect_no_warning({"lat,lon\n-17,179.1\n-17.2,179.4\n-16.8,179.2\n-17.1,179.3\n-17,-179.9\n",
                     "lat,lon\n10,20.001\n11,20.002\n12,20.003\n13,20.004\n14,20.5\n",
                     "lat,lon\n0,0\n0,90\n45,30\n"},
                    "very far", on_the_globe);
}

TEST(FarValues, ACodeIsFoundHoweverOftenItIsRepeated) {
  for (const double code :
       {-666666666.0, -9999.0, -999.9, -99.0, 999999999.0, 2147483647.0, 1e30}) {
    for (const std::size_t repeats : {1, 3, 2000}) {
      for (const int n : {4, 50, 1000}) {
        std::vector<double> incomes(repeats, code);
        for (int i = 0; i < n; ++i) incomes.push_back(20000 + 70000.0 * i / n);
        EXPECT_TRUE(has_far_value(incomes)) << code << ' ' << repeats << ' ' << n;
      }
    }
  }
  EXPECT_TRUE(has_far_value({0, 1, 1, 0, 9999}));
  EXPECT_TRUE(has_far_value({-3300, 0, 450, 71000, -9999}));
  EXPECT_TRUE(has_far_value({-30, 12, 4, -9999, 25}));
  expect_warnings({{"x\n5\n-666666666\n7\n-999999999\n6\n9\n", "rows 1, 3,"},
                   {"age,income\n30,1000000\n999,5000\n41,90000\n35,70000\n", "'age' is 999"}});
  expect_warnings({{"x,w\n1,20\n2,35\n3,2147483647\n", "the weight is 2147483647 in row 2"}},
                  {.weights_column = "w"});
}

TEST(FarValues, AreFoundAmongDistances) {
  const std::string far = "the distance 2147483647 between points 0";
  expect_warnings({{"0,2,2147483647\n2,0,3\n2147483647,3,0\n", far},
                   {"0,2,9999,9999\n2,0,3,9999\n9999,3,0,4\n9999,9999,4,0\n", "distance 9999"}},
                  {.format = Format::matrix});
  expect_warnings({{"a,b,2\na,c,2147483647\nb,c,3\n", far + " (a) and 2 (c)"}},
                  {.format = Format::pairs});
  expect_warnings({{"3 3 1\n1 2 2\n1 3 2147483647\n2 3 3\n", far}}, {.format = Format::orlib});
  std::vector<double> line;
  const auto place = [](int v) { return v == 7 ? 50000 : v; };
  for (int v = 0; v < 30; ++v) {
    for (int u = 0; u < 30; ++u) line.push_back(std::abs(place(v) - place(u)));
  }
  EXPECT_THAT(notes_on_array(line, 30, {.format = Format::matrix}), HasSubstr("row 7, counting"));
}

TEST(FarValues, HeavyTailsAndClustersAreOrdinary) {
  std::mt19937_64 random(1);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(random() >> 11) + 0.5, -53); };
  const auto normal = [&] {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(6.283185307179586 * uniform());
  };
  const std::vector<std::function<double()>> draws{
      [&] { return std::exp(normal()); },  [&] { return std::exp(3 * normal()); },
      [&] { return 1 / uniform(); },       [&] { return std::floor(std::pow(uniform(), -0.7)); },
      [&] { return normal() / normal(); }, [&] { return normal() + (uniform() < 0.3 ? 1e4 : 0); }};
  int warnings = 0;
  for (const auto& draw : draws) {
    for (int sample = 0; sample < 100; ++sample) {
      std::vector<double> column(sample % 2 == 0 ? 200 : 3000);
      std::ranges::generate(column, draw);
      warnings += has_far_value(column) ? 1 : 0;
    }
  }
  EXPECT_LE(warnings, 2) << "of 600 samples";
  EXPECT_FALSE(has_far_value({0, 255, 0, 255, 255, 0}));
  EXPECT_FALSE(has_far_value({-99, -4, 0, 77, 140, -43}));
  EXPECT_FALSE(has_far_value({0, 1, 100}));
  EXPECT_FALSE(has_far_value({7, 7, 7, 7, 7}));
}

TEST(FarValues, ThePublicDataHasNone) {
  const std::string folder = FAIRK_DATA_DIR "/";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "the public data is absent";
  const std::vector<std::pair<std::string, std::vector<std::string>>> files{
      {"bank-full.csv", {"age", "balance", "duration"}},
      {"adult.csv", {"age", "final-weight", "education-num", "capital-gain", "hours-per-week"}},
      {"us_cities.csv", {"LATITUDE", "LONGITUDE"}},
      {"samples/bank.csv", {}},
      {"samples/census.csv", {}}};
  for (const auto& [name, columns] : files) {
    const Input input =
        read_input({.path = folder + name, .k = 1, .columns = columns, .standardize = true});
    EXPECT_THAT(notes_of(input), ::testing::Not(HasSubstr("very far"))) << name;
  }
}

TEST(Warnings, AZeroBetweenPlacesThatDifferMayMeanNoLink) {
  const Request matrix{.format = Format::matrix};
  const std::string path = "0,4,0\n4,0,3\n0,3,0\n";
  expect_warnings({{path, "d(0,2) is 0, so the two are taken as one place, but their rows differ"},
                   {"0\n4,0\n0,3,0\n", "d(0,2) is 0"},
                   {"0,0,0\n0,0,1\n0,1,0\n", "d(0,1) is 0"}},
                  matrix);
  expect_warnings({{"a,b,4\nb,c,3\na,c,0\n", "d('a','c') is 0"}}, {.format = Format::pairs});
  EXPECT_THAT(notes_on_array({0, 4, 0, 4, 0, 3, 0, 3, 0}, 3, matrix), HasSubstr("no link"));
  expect_no_warning({"0,4,0\n4,0,4\n0,4,0\n", "0,4,0\n4,0,4.000001\n0,4.000001,0\n", "0,0\n0,0\n",
                     "0,0,3,5\n0,0,4,5\n3,4,0,4\n5,5,4,0\n"},
                    "no link", matrix);
}

TEST(Warnings, SmallAnglesMayBeRadians) {
  expect_warnings({{"lat,lon\n0.89,0.02\n0.91,-2.1\n", "may be radians"},
                   {"lon,lat\n5.9,0.7\n4.2,-0.6\n", "may be radians"}},
                  on_the_globe);
  EXPECT_THAT(notes_on_array({0.89, 0.02, 0.91, 0.07}, 2, on_the_globe), HasSubstr("radians"));
  expect_no_warning(
      {"lat,lon\n0.33,6.73\n0.2,6.6\n", "lat,lon\n51.5,-0.1\n", "lat,lon\n0,1\n1,0\n"}, "radians",
      on_the_globe);
  expect_no_warning({"x,y\n0.89,0.02\n0.91,0.07\n"}, "radians");
}

TEST(Warnings, AColumnOfPositionsIsNotPassedOver) {
  for (const std::string cell :
       {"POINT (3 4)", "POINT(3 4)", "Point Z (3 4 5)", "SRID=4326;POINT(-3.5 4)",
        "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))", "(39.7, -104.9)", "39.7,-104.9", "39.7 -104.9",
        "[3, 4]", "c(3, 4)", R"({""type"": ""Point"", ""coordinates"": [3, 4]})",
        "01010000009A99999999395AC09A99999999D94340", "S19.9"}) {
    const std::string seems = "column 'at' seems to hold the places";
    const auto file = [&](const char* header, const char* rest) {
      return fmt::format("{0}\n\"{1}\",{2}\n\"{1}\",{2}\n", header, cell, rest);
    };
    expect_warnings({{file("at,floors,staff", "2,11"), seems}});
    expect_refusals({{file("at,name", "a"), seems}});
    expect_refusals({{file("at,staff", "11"), seems}}, {.columns = {"at"}});
    expect_refusals({{file("at,staff", "11"), seems}}, on_the_globe);
    expect_no_warning({file("at,lon,lat", "2,11")}, seems);
    expect_no_warning({file("at,floors,staff", "2,11")}, seems, {.columns = {"floors"}});
  }
  expect_no_warning(
      {"at,n\nWest Point (NY),1\nHigh Point (NC),2\n", "at,n\n555 0101,1\n555 0102,2\n",
       "at,n\n12E,1\n14E,2\n", "at,n\n1.2.3,1\n1.2.4,2\n"},
      "seems to hold");
}

TEST(Warnings, HemispheresAreNotSigns) {
  expect_warnings(
      {{"lat,ns,lon\n1,N,30\n2,S,30\n", "'ns' seems to hold the hemispheres of column 'lat'"},
       {"lat,lon,h\n1,30,west\n2,30,East\n", "hemispheres of column 'lon'"},
       {"lat,lon,h\n10,30,NE\n10,30,SW\n20,30,SE\n", "hemispheres of column 'lat'"},
       {"lat,lon,ow\n51,1,O\n51,2,W\n", "hemispheres of column 'lon'"},
       {"lat,lon\n33°30'S,70°30'W\n34°30'S,71°30'W\n", "its minutes and any hemisphere are lost"},
       {"1.5,N,30,E\n2,N,30,W\n", "column 4 seems to hold the hemispheres of column 3"},
       {"19.9S,43.9W\n20.1S,44.2W\n", "'S' in column 1 is read as a unit and not as a hemi"},
       {"lat,lon\n39.7° N,104.9° W\n39.8° N,105.1° W\n", "not as a hemisphere"}},
      on_the_globe);
  expect_warnings({{"lat,ns,lon\n1,N,30\n2,S,30\n", "hemispheres"},
                   {"19.9S,43.9W\n20.1S,44.2W\n", "hemisphere"}});
  expect_refusals({{"lat,lon\n19.9S,30\n1.5N,30\n", "hemispheres"},
                   {"lat,lon\n19S,30\n1N,30\n", "hemispheres"},
                   {"lat,lon\n19°55'S,30\n20°10'S,30\n", "hemispheres"}},
                  on_the_globe);
  expect_no_warning({"lat,ns,lon\n1,N,30\n-2,S,30\n", "lat,lon\n19.9N,43.9E\n20.1N,44.2E\n"},
                    "hemisphere", on_the_globe);
  expect_no_warning({"size,x\nS,1\nS,2\n", "power,x\n40 W,1\n60 W,2\n"}, "hemisphere");
}

TEST(Warnings, RowsMayBeLinks) {
  const std::string edges = "1,2,4\n2,3,3\n1,3,6\n3,4,9\n4,5,2\n5,6,3\n4,6,4\n";
  const std::string graph = "edges of a graph";
  expect_warnings({{edges, graph},
                   {"6,7,2\n" + edges, graph},
                   {"a,b,length\n1,2,4\n2,3,3\n3,4,9\n", graph},
                   {"i,j,w\n" + edges + "1,2,5\n", graph},
                   {"tail,head,cost\n1,2,4\n1,3,3\n1,4,6\n1,5,9\n", graph},
                   {"von,nach,weg\n" + edges, graph},
                   {"node1,node2\n7,3\n3,9\n9,7\n", graph},
                   {"u,v,length\n905,112,4.5\n112,377,2.5\n377,640,1\n", graph},
                   {"%%MatrixMarket\n4 4 4\n2 1 1.5\n3 2 2.5\n4 3 1\n4 1 7\n", graph}});
  const std::string sites = "clients and separate sites";
  const std::string trips = "101,1,4\n101,2,9\n102,1,6\n102,2,3\n103,1,8\n103,2,2\n";
  expect_warnings(
      {{trips, sites},
       {"tract,clinic,drive\n" + trips, sites},
       {"i,j,cost\n1,1,4\n1,2,9\n2,1,6\n2,2,3\n3,1,8\n3,2,2\n", sites},
       {"metres,shop,tract,people\n4,S,1.01,7\n9,S,1.02,5\n6,T,1.01,7\n3,T,1.02,5\n", sites},
       {"customer,depot,km\na,X,1\nb,Y,2\nc,Z,3\nd,X,4\ne,Y,5\nf,Z,6\n", sites}});
  expect_warnings({{"client,site1,site2\n101,4,9\n102,6,3\n", "look like separate sites"}});
  expect_refusals({{trips, "from clients to separate sites"}}, {.format = Format::pairs});
  expect_no_warning({edges, trips}, "taking each row", {.format = Format::csv});
  expect_no_warning({"x,y,z\n" + edges, "x,y,time\n" + trips, "year,month,value\n" + trips,
                     "id,rooms,price\n1,3,90\n2,4,70\n3,2,85\n4,3,60\n5,1,75\n6,2,50\n"},
                    "taking each row");
}

TEST(Warnings, ANumberForTheRadiiIsAColumn) {
  const std::string file = "x,age\n0,41\n3,37\n";
  expect_warnings({{file, "column 2, 'age', as the radii"}, {"5,41\n3,37\n", "pass --radius 2"}},
                  {.radii_column = "2"});
  expect_no_warning({file}, "--radius", {.radii_column = "age"});
  EXPECT_THAT(refusal(file, {.radii_column = "4.5"}), HasSubstr("pass --radius 4.5"));
  EXPECT_THAT(refusal("0,1\n1,0\n", {.format = Format::matrix, .radii_column = "4"}),
              HasSubstr("pass --radius 4"));
}

TEST(Warnings, AnEmptyRowAmongTheDataGetsNoNumber) {
  expect_warnings({{"x,y\n1,2\n\"\",\"\"\n3,4\n", "line 3 has only empty cells"},
                   {"x,y\n,\n1,2\n3,4\n", "line 2 has only empty cells"},
                   {"x\n1\n\"\"\n3\n", "line 3 has only empty cells"},
                   {"x\n1\n2\n\n3\n", "line 4 has only empty cells"}});
  expect_no_warning(
      {"x,y\n1,2\n\n3,4\n", "x,y\n1,2\n3,4\n,\n,\n", ",\nx,y\n1,2\n", "x\n\n1\n\n3\n"},
      "empty cells");
}

}  // namespace
}  // namespace fairk::io
