// A table that means something else is read rightly, or refused with the flag that reads it; and
// tables of points that only resemble one are read as they stand.

#include "reading.hpp"

namespace fairk::io {
namespace {

using ::testing::Not;

TEST(Meaning, AMatrixNeedsItsFlag) {
  for (const char* file : {
           "0,2,3\n2,0,4\n3,4,0\n",
           "a,b,c\n0,2,3\n2,0,4\n3,4,0\n",
           "a,0,2,3\nb,2,0,4\nc,3,4,0\n",
           "town;a;b\na;0;2,5\nb;2,5;0\n",
           ",0,1,2\n0,0,2,3\n1,2,0,4\n2,3,4,0\n",
           "0,1,2\n0,2,3\n2,0,4\n3,4,0\n",
           "id,17,5,9\n17,0,2,3\n5,2,0,4\n9,3,4,0\n",
           "17,0,2,3\n5,2,0,4\n9,3,4,0\n",
           "17,5,9\n0,2,3\n2,0,4\n3,4,0\n",
           "0,2,3\n2.5,0,4\n3.5,5,0\n",
           "6e-8,2,3\n2,0,4\n3,4.0000005,6e-8\n",
           "1,0.2,0.3\n0.2,1,0.4\n0.3,0.4,1\n",
           ",a,b,c\na,1,5,6\nb,4,2,7\nc,6,8,1\n",
           ",c,a,b\na,3,0,2\nb,4,2,0\nc,0,3,4\n",
           "a,0\nb,2,0\nc,3,4,0\n",
           "0,2,3\n,0,4\n,,0\n",
           "a,,2,3\nb,2,,4\nc,3,4,\n",
           "0,2,3,4\n0,0,5,6\n0,0,0,7\n0,0,0,0\n",
           "3\na 0 2 3\nb 2 0 4\nc 3 4 0\n",
           "0 km,2 km,3 km\n2 km,0 km,4 km\n3 km,4 km,0 km\n",
       }) {
    EXPECT_THAT(refusal(file), HasSubstr("--format matrix")) << file;
    EXPECT_THAT(refusal(file, {.drop_missing = true}), HasSubstr("--format matrix")) << file;
  }
  EXPECT_THAT(refusal("a,b,c,w\n0,2,3,7\n2,0,4,1\n3,4,0,1\n", {.weights_column = "w"}),
              HasSubstr("--format matrix"));
  const std::string square = "0,2,3\n2,0,4\n3,4,0\n";
  EXPECT_EQ(parsed(square, {.format = Format::csv}).size(), 3);
  EXPECT_EQ(parsed(square, {.columns = {"1", "2", "3"}}).size(), 3);
  EXPECT_THAT(parsed("0,5\n5,0\n").notes, Contains(HasSubstr("--format matrix")));
}

TEST(Meaning, PairsNeedTheirFlag) {
  for (const char* file : {
           "origin,destination,minutes\n1,2,4\n1,3,9\n2,3,5\n",
           "from_id,to_id,travel_time_p50\na,b,4\nb,a,5\n",
           "InputID,TargetID,Distance\n7,8,1.5\n8,9,2.5\n",
           "source,target,weight\n1,2,1\n2,3,1\n3,4,1\n4,5,2\n",
           "ObjectID,Name,OriginID,DestinationID,DestinationRank,Total_Time\n1,a - b,1,2,1,4\n",
           "a,b,4\na,c,9\nb,c,5\n",
           "1,2,4\n1,3,9\n2,3,5\n",
           "von,nach,zeit\n1,1,0\n1,2,4\n1,3,9\n2,1,4\n2,2,0\n2,3,5\n3,1,9\n3,2,5\n3,3,0\n",
           ",i,j,d\n0,5,6,4\n1,5,7,9\n2,6,7,5\n",
           "id,a,b,d\n1,A,B,4\n2,A,C,9\n3,B,C,5\n",
           "1,7,8,4\n2,7,9,9\n3,8,9,5\n",
           "trip,day,a,b,d\nt7,mon,A,B,4\nt2,mon,A,C,9\nt5,tue,B,C,5\n",
           "d,a,b\n4,A,B\n9,A,C\n5,B,C\n",
           "n,from,to,d\n1,A,B,4\n2,B,C,9\n3,C,D,5\n",
           "a,ax,ay,b,bx,by,km\nA,0,0,B,0,4,4\nA,0,0,C,3,4,5\nB,0,4,C,3,4,3\n",
           "A,A,1\nA,B,4\nA,C,9\nB,B,2\nB,C,5\nC,C,1\n",
       }) {
    EXPECT_THAT(refusal(file), HasSubstr("--format pairs")) << file;
    EXPECT_EQ(refusal(file, {.format = Format::csv}), "accepted") << file;
  }
}

TEST(Meaning, RowsThatMayLinkPlacesGetANote) {
  const auto names_the_flag = Contains(HasSubstr("--format pairs"));
  for (const char* file : {"id,a,b,d\n1,A,B,4\n2,B,C,9\n3,C,D,5\n4,D,E,3\n",
                           "a,b,d,t,c\nA,B,4,1,2\nA,C,9,3,3\nB,C,5,2,8\n", "A,B,4\nB,A,4\n"}) {
    EXPECT_THAT(parsed(file).notes, names_the_flag) << file;
    EXPECT_THAT(parsed(file, {.format = Format::csv}).notes, Not(names_the_flag)) << file;
  }
  for (const char* file : {"town,county,x\nYork,York,1\nEly,Cambs,2\nBath,Avon,7\n",
                           "a,b,x\nyes,no,1\nno,yes,2\nyes,no,7\nno,no,3\n"}) {
    EXPECT_THAT(parsed(file).notes, Not(names_the_flag)) << file;
  }
}

TEST(Meaning, OrdinaryPointsRaiseNoSuspicion) {
  const std::vector<std::pair<std::string, std::size_t>> tables{
      {"1,0,0\n0,1,0\n0,0,1\n", 3},
      {"0,0,0\n1,0,0\n1,1,0\n", 3},
      {"0,0,0\n0,0,0\n0,0,0\n", 3},
      {"1,2,3\n2,3,4\n3,4,5\n", 3},
      {"1,2,3\n4,5,6\n7,8,9\n", 3},
      {"0,0,0\n0,1,1\n1,0,1\n1,1,0\n", 4},
      {"x,y,z\n0,1,1\n1,0,1\n1,1,0\n", 3},
      {"x,y,z\n1,2,4\n1,3,9\n2,3,5\n", 3},
      {"1,1,5\n1,2,6\n1,3,2\n2,1,7\n2,2,1\n2,3,3\n3,1,4\n3,2,8\n3,3,9\n", 9},
      {"start,end,length\n1,2,1\n2,5,3\n5,9,4\n", 3},
      {"origin,dest,distance,delay\na,b,5,1\na,b,5,7\na,b,5,2\na,c,9,0\n", 4},
      {"A,0,1\nB,3,4\nC,5,6\n", 3},
      {"0\n1\n5\n", 3},
      {"Oslo,2020\nBergen,2021\nBodo,1999\n", 3},
      {"Oslo,2020\nBergen,15\nBodo,7\n", 3},
      {"PAR1,PAR2\n1,2\n", 1},
      {"id,x,y,z\n1,1,2,4\n2,1,3,9\n3,2,3,5\n", 3},
      {"5,1,2,4\n3,1,3,9\n8,2,3,5\n", 3},
      {"id,row,col,h\n1,1,1,5\n2,1,2,6\n3,2,1,7\n4,2,2,1\n5,3,1,4\n6,3,2,8\n", 6},
      {"id,town,kind,x\n1,A,p,4\n2,A,q,9\n3,B,q,5\n", 3},
      {"Oslo,2020\nBergen,850\nBodo,70\nMoss,12\n", 4},
      {"id,town,kind,x\n1,A,p,4\n2,B,q,9\n3,C,p,5\n4,D,q,3\n", 4},
      {"2000\n5\n7\n9\n", 4},
      {"a,1990,1995\nb,1971,2003\nc,1950,1960\n", 3},
  };
  for (const auto& [file, n] : tables) {
    ASSERT_EQ(refusal(file), "accepted") << file;
    EXPECT_EQ(parsed(file).size(), n) << file;
  }
}

TEST(Meaning, TheNamesSayWhichIsTheLatitude) {
  const Request globe{.metric = Metric::haversine};
  for (const std::string header : {"X,Y",
                                   "x,y",
                                   "lon,lat",
                                   "lng,lat",
                                   "Long,Lat",
                                   "POINT_X,POINT_Y",
                                   "stop_lon,stop_lat",
                                   "decimalLongitude,decimalLatitude",
                                   "INTPTLON,INTPTLAT",
                                   "xcoord,ycoord",
                                   "lon_y,lat_x",
                                   "Longitude (deg),Latitude (deg)",
                                   "coords.x1,coords.x2",
                                   "L\u00E4nge,Breite",
                                   "lon,b",
                                   "E,N",
                                   "deg_E,deg_N",
                                   "W,S",
                                   "coordinates.0,coordinates.1",
                                   "geometry/coordinates/0,geometry/coordinates/1",
                                   "coordinates[1],coordinates[2]"}) {
    expect_numbers({header + "\n10,60\n"}, {60, 10}, globe);
  }
  for (const std::string header : {"Y,X", "lat,lon", "stop_lat,stop_lon", "a,b", "X1,X2", "N,E",
                                   "coordinates.1,coordinates.0", "coords.x2,coords.x1"}) {
    expect_numbers({header + "\n60,10\n"}, {60, 10}, globe);
  }
  const std::string gis = "X,Y\n10,60\n";
  EXPECT_THAT(parsed(gis, globe).notes, Contains(HasSubstr("'Y' as the latitude")));
  EXPECT_THAT(refusal(gis, {.metric = Metric::haversine, .columns = {"X", "Y"}}),
              HasSubstr("--columns Y,X"));
  expect_numbers({gis}, {10, 60}, {.metric = Metric::haversine, .columns = {"1", "2"}});
  expect_numbers({gis}, {10, 60});
  expect_refusals({{"start_lat,end_lat\n1,2\n", "one latitude and one longitude"},
                   {"120,10\n", "--columns picks the latitude"}},
                  globe);
  EXPECT_THAT(parsed("lat,lon\n60,10\n").notes, Contains(HasSubstr("--metric haversine")));
}

TEST(Meaning, AnAssumedOrderOfDegreesNamesTheFlagThatTurnsIt) {
  const Cases cases{{"10,60\n", "2,1"},          {"a,b\n10,60\n", "2,1"},
                    {"n,p,q\nA,10,60\n", "3,2"}, {"E,N\n60,10\n", "1,2"},
                    {",0,1\n0,10,60\n", "1,0"},  {"coordinates.0,coordinates.1\n60,10\n", "1,2"}};
  for (const auto& [file, columns] : cases) {
    Request globe{.metric = Metric::haversine};
    expect_numbers({file}, {10, 60}, globe);
    EXPECT_THAT(parsed(file, globe).notes, Contains(HasSubstr("pass --columns " + columns)));
    globe.columns = {columns.substr(0, 1), columns.substr(2)};
    expect_numbers({file}, {60, 10}, globe);
  }
}

TEST(Meaning, AColumnInOneUnitIsItsNumbers) {
  expect_numbers(
      {"x,y\n1 km,5\n-1200.5 km,6\n", "x,y\n1km,5\n-1200.5km,6\n", "1 km,5\n-1200.5 km,6\n",
       "1 km,5 km\n-1200.5 km,6 km\n", "x,y\n1 sq ft,5mmHg\n-1200.5 sq ft,6mmHg\n",
       "x,y\n1 \u00B5g/m3,5 Pa\n-1200.5 \u00B5g/m3,6 Pa\n", "x,y\n$1,$.5e1\n$-1200.5,$6\n",
       "at,x,y\n4 high st,1,5\n5 low rd,-1200.5,6\n",
       "at,x,y\n4 Broadway,1,5\n5 Broadway,-1200.5,6\n", "x,y\n$1,5%\n\"-$1,200.50\",6%\n",
       "x,y\nUSD 1,5\nUSD -1200.5,6\n", "x;y\n1,000 \u20AC;5\n-1.200,50\u00A0\u20AC;6\n",
       "x,y\n1 mile,5\n-1200.5 miles,6\n", "x,y\n1 furlong,5\u00B0C\n-1.2005e3 furlongs,6\u00B0C\n",
       "seat,street,day,x,y\n12B,5 High St,2024-01-31,1,5\n3C,7 Mile Road,2024-02-01,-1200.5,6\n",
       "rank,at,x,y\n1st,12:30,1,5\n2nd,13:00,-1200.5,6\n"},
      {1, 5, -1200.5, 6});
  const Input input = parsed("x,w,r\n0,2 kg,1 m\n3 m,4 kg,2 m\n5 m,NA,2 m\n",
                             {.weights_column = "w", .radii_column = "r", .drop_missing = true});
  EXPECT_THAT(numbers_of(input), ElementsAre(0, 3));
  EXPECT_THAT(input.weights.nearest(), ElementsAre(2, 4));
  EXPECT_THAT(input.notes, Contains("column 'x' is read as numbers in its unit, 'm'"));
}

TEST(Meaning, MixedUnitsAreNeverMerged) {
  for (const std::string cells :
       {"1 km,0\n500 m", "$1,0\n\u20AC2", "1 km,0\n2 km,0\n3", "1.2K,0\n3M",
        "5 mins,0\n1 hour 5 mins", "33.9 S,0\n59.9 N", "1 mW,0\n1 MW"}) {
    const std::string file = "x,y\n" + cells + ",1\n";
    EXPECT_THAT(refusal(file, {.drop_missing = true}), HasSubstr("not in one unit")) << file;
    EXPECT_EQ(refusal(file, {.columns = {"y"}}), "accepted");
  }
  const std::string two = "x,y\n1 km,5 m\n2 km,6 m\n";
  EXPECT_THAT(refusal(two), HasSubstr("'x' is in 'km' but column 'y' in 'm'"));
  EXPECT_THAT(parsed(two, {.columns = {"x", "y"}}).notes,
              Contains(HasSubstr("neither is converted")));
  EXPECT_THAT(refusal(two, {.radii_column = "y"}), HasSubstr("--radius-scale"));
  EXPECT_EQ(refusal(two, {.radii_column = "y", .radius_scale = Rational(1, 1000)}), "accepted");
}

TEST(Meaning, ADataFramesHeaderIsNoPoint) {
  expect_numbers({"0,1\n1.0,2.0\n3.0,4.0\n5.0,6.0\n", ",0,1\n0,1,2\n1,3,4\n2,5,6\n",
                  "name,0,1\na,1,2\nb,3,4\nc,5,6\n", "0,1,label\n1,2,a\n3,4,b\n5,6,c\n",
                  "Unnamed: 0,x,y\n0,1,2\n1,3,4\n2,5,6\n"},
                 {1, 2, 3, 4, 5, 6});
  const std::string doubtful = "0,1\n1,2\n3,4\n";
  expect_refusals({{doubtful, "--header no for a point, or --header yes"},
                   {"0\t1\t2\n5\t5\t5\n6\t6\t7\n", "--header yes"},
                   {"1,2\n.5,.5\n.1,.2\n.3,.1\n.7,.9\n.2,.2\n", "--header yes"}});
  expect_numbers({doubtful}, {1, 2, 3, 4}, {.dialect = {.header = true}});
  expect_numbers({doubtful}, {0, 1, 1, 2, 3, 4}, {.dialect = {.header = false}});
}

TEST(Meaning, AFirstPointThatMayBeAHeaderGetsANote) {
  const auto names_the_flag = Contains(HasSubstr("pass --header yes"));
  for (const char* file : {"0\n5.5\n3.5\n8.5\n", "0\n5\n3\n", "0,1\n5,3\n",
                           "kind,0\na,5.5\nb,3.5\n", "0,1,kind\n5,3,a\n8,2,b\n", "1,2\n5.5,3.5\n",
                           "Depots,2025\nYork,19\n", "Depots,2025\nYork,900\nHull,4100\nBath,75\n",
                           "2025\n19\n7\n12\n", "5,2\n1,7\n4,4\n2,9\n8,1\n3,3\n"}) {
    const Input input = parsed(file);
    EXPECT_THAT(input.notes, names_the_flag) << file;
    EXPECT_EQ(parsed(file, {.dialect = {.header = true}}).size(), input.size() - 1) << file;
    EXPECT_THAT(parsed(file, {.dialect = {.header = false}}).notes, Not(names_the_flag)) << file;
  }
  for (const char* file : {"x\n0\n5.5\n", "0.0\n5.5\n", "0,0\n1.5,2.5\n", "a,2020\nb,1999\n"}) {
    EXPECT_THAT(parsed(file).notes, Not(names_the_flag)) << file;
  }
}

TEST(Meaning, YearsAboveOtherNumbersAreNoPoint) {
  for (const char* file : {"Depots,2025\nYork,1\nHull,2\nBath,3\nEly,4\n",
                           "Depots 2025\nYork 1\nHull 2\nBath 3\nEly 4\n",
                           "town,2019,2020\nYork,1,2\nHull,3,4\n", "2010;2020\n1;2\n3;4\n"}) {
    EXPECT_THAT(refusal(file), HasSubstr("with a year; pass --header no")) << file;
    expect_numbers({file}, {1, 2, 3, 4}, {.dialect = {.header = true}});
    EXPECT_EQ(refusal(file, {.dialect = {.header = false}}), "accepted");
    EXPECT_EQ(refusal(file, {.dialect = {.literal = true}}), "accepted");
  }
  expect_numbers({"Depots,2025\nYork,1,2\nHull,3,4\n"}, {1, 2, 3, 4});
  expect_refusals({{"Ely,2025\nYork,1999,2\nHull,2003,4\n", "line 1, column 3"}});
}

TEST(Meaning, AnIdMayStartWithAHashAndACommentIsStillOne) {
  expect_numbers({"#7,1,2\nA,3,4\n", "#7,1,2\n#8,3,4\n", "#id,x,y\n#7,1,2\n#8,3,4\n",
                  "# by hand\n#7,1,2\nA,3,4\n", "#ff0000 1 2\n#00ff00 3 4\n",
                  "id,x,y\n#7,1,2\nA,3,4\n", "\"# 7\",1,2\nA,3,4\n", "# Z,9,9\nA,1,2\nB,3,4\n",
                  "#9,9\n1,2\n3,4\n", "#seed,9,9\nid,x,y\nA,1,2\nB,3,4\n",
                  "# a\n# b\n# c\n1;2\n3;4\n", "x,y\n1,2\n# the rest\n3,4\n"},
                 {1, 2, 3, 4});
  expect_numbers({"#7,1,2\n8,3,4\n"}, {1, 2, 3, 4}, {.id_column = "1"});
  EXPECT_THAT(parsed("# Z,9,9\nA,1,2\n").notes, Contains(HasSubstr("not read as data")));
  EXPECT_THAT(parsed("A,1,2\n# Z,9,9\n").notes, Contains(HasSubstr("line 2 starts with '#'")));
}

TEST(Meaning, ATitleMayHaveCommasAndYears) {
  for (const std::string title :
       {"Depots, 2025\n", "Depots,2025,\n,,\n", "Depots, Norway, 2025\n", "2025, depots\n",
        "2025\n", "Depots, March 3, 2025\n\n", "Depots, 2025\nSource: survey, page 7\n",
        "Depots, west, east\n\n", "Depots, west, 2024-25\n"}) {
    expect_numbers({title + "name,x,y\nA,1,2\nB,3,4\n"}, {1, 2, 3, 4});
  }
  expect_numbers({"Depots, 2025\nx,y\n1,2\n3,4\n", "Depots, 2025\n\nA,1,2\nB,3,4\n",
                  "Depots, 2025\n1,2\n3,4\n", "Depots, 2025\nA,1\nB,2\nC,3\nD,4\n"},
                 {1, 2, 3, 4});
  expect_refusals({{"a,1\nb,oops\nc,2\n", "line 2, column 2"}, {"x,y\nm,m\n1,2\n", "gives units"}});
}

TEST(Meaning, AFormatThatIsNotReadIsNamed) {
  using namespace std::string_literals;
  expect_refusals({{"PK\3\4..xl/workbook.xml", "an Excel workbook"},
                   {"PK\3\4..a.csv", "a zip archive"},
                   {"\xD0\xCF\x11\xE0", "an Excel workbook"},
                   {"PAR1\x15\0PAR1"s, "a Parquet file"},
                   {"\x1F\x8B\x08", "a gzip archive"},
                   {"\x93NUMPY\1", "a NumPy array"},
                   {"SQLite format 3\0"s, "GeoPackage"},
                   {"\0\0\x27\x0A"s, "a shapefile"},
                   {"<?xml version=\"1.0\"?>\n<kml>", "a KML file"}});
  EXPECT_THAT(refusal("\3\x7C\1\1", {.path = "towns.DBF"}), HasSubstr("a dBASE table"));
  EXPECT_EQ(refusal("x\n1\n", {.path = "really-text.xls"}), "accepted");
}

TEST(Meaning, TextOfAnotherKindIsNamedIfItCannotBeRead) {
  const std::string feature =
      R"({"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]}})";
  const Cases cases{
      {"% wells\n@RELATION w\n@attribute x real\n@attribute k {a,b}\n@data\n0,a\n3,b\n", "ARFF"},
      {"p sp 3 2\na 1 2 4\na 2 3 5\n", "a DIMACS graph"},
      {feature + "\n" + feature + "\n", "a sequence of GeoJSON features"},
      {"\x1E" + feature + "\n\x1E" + feature + "\n", "a sequence of GeoJSON features"},
      {"[" + feature + "," + feature + "]", "FeatureCollection"},
      {"{\"p\": [1, 2, 3]}\n{\"p\": [4, 5, 6]}\n", "a sequence of JSON objects"},
      {R"({"code": "Ok", "durations": [[0, 2], [2, 0]], "distances": [ [0, 9], [9, 0]]})",
       "under 'durations' or 'distances' as CSV"},
      {"[[0, 2, 5],\n [2, 0, 3],\n [5, 3, 0]]", "--format matrix"},
      {R"([{"x": 1, "y": 2}, {"x": 3, "y": 4}])", "neither an instance nor GeoJSON"}};
  for (const char* path : {"-", "data.txt"}) expect_refusals(cases, {.path = path});
  EXPECT_EQ(refusal("[x],[y]\n1,2\n"), "accepted");
}

TEST(Meaning, AGraphWithItsCountsNeedsItsFlag) {
  const std::string graph = " 4 3 2\n 1 2 4\n 2 3 3\n 3 4 9\n";
  EXPECT_THAT(refusal(graph), HasSubstr("--format orlib"));
  EXPECT_EQ(parsed(graph, {.format = Format::csv}).size(), 4);
}

TEST(Meaning, APreambleIsNoData) {
  for (const std::string preamble :
       {"Wells,,\nRegion,North,\nYear,2024,\n,,\n", "Region,North,\nWells,2,\n",
        "Region,North,East\nYear,2024,spring\n\n", "Region,North\nYear,2024\n"}) {
    expect_numbers({preamble + "name,x,y\nA,1,2\nB,3,4\n"}, {1, 2, 3, 4});
    expect_numbers({preamble + "name,x,y\nA,1,2\nB,3,4\n"}, {2, 4}, {.columns = {"y"}});
  }
  expect_numbers({"Region,North\nYear,2024\n\nx,y\n1,2\n3,4\n"}, {1, 2, 3, 4});
  expect_refusals({{"a,b\nc,1\nd,e\nf,2\nname,x,y\nA,1,2\n", "if this line is the header"}});
  const std::string doubtful = "Region,North\nYear,2024\nname,x\nA,1\nB,3\n";
  EXPECT_THAT(refusal(doubtful), HasSubstr("if line 3 is the header"));
  EXPECT_THAT(parsed(doubtful, {.drop_missing = true}).notes,
              Contains(HasSubstr("if line 3 is the header")));
}

TEST(Meaning, OtherColumnsMayStandBesideTheDegrees) {
  const Request globe{.metric = Metric::haversine};
  expect_numbers({"lat,lon,people\n60,10,5\n", "id,lng,flat,lat\n1,10,7,60\n",
                  "stop_id,stop_lat,stop_lon\n5,60,10\n", "X,Y,Z\n10,60,5\n"},
                 {60, 10}, globe);
  EXPECT_THAT(parsed("lat,lon,people\n60,10,5\n", globe).notes,
              Contains("using columns 'lat', 'lon'; not using 'people'"));
  expect_refusals({{"a,b,c\n1,2,3\n", "--columns picks"},
                   {"from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n", "--columns picks"}},
                  globe);
}

TEST(Meaning, AGuessedEncodingIsSaid) {
  using namespace std::string_literals;
  EXPECT_THAT(parsed("\xF8st\n1\n").notes,
              Contains(HasSubstr("guessed the encoding Windows-1252")));
  EXPECT_THAT(parsed("1\0\n\0"s).notes, Contains(HasSubstr("guessed the encoding UTF-16LE")));
  EXPECT_THAT(refusal("\xF8st\n1\n", {.columns = {"x"}}), HasSubstr("Windows-1252"));
  EXPECT_EQ(parsed("\u00F8st\n1\n").notes.size(), 1);
  EXPECT_EQ(parsed("\xFF\xFEx\0\n\0"s + "1\0"s).notes.size(), 1);
}

}  // namespace
}  // namespace fairk::io
