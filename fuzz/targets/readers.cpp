// Any bytes through any reader. The first line stands for the flags, a letter each; the rest is the
// file, or the arrays and frames that a binding passes. A reader must refuse in one line, or give
// numbers that survive being written and read again.

#include <algorithm>
#include <limits>
#include <optional>

#include "fairk/app/fast_problem.hpp"
#include "fairk/io/certificate_file.hpp"
#include "fairk/io/digest.hpp"
#include "fairk/io/instance_writer.hpp"
#include "sources.hpp"
#include "targets.hpp"

namespace fairk::fuzz::targets {
namespace {

/// A few bytes can state a graph whose table of distances takes seconds.
constexpr std::size_t most_converted_points = 40;

io::Request request_from(std::string_view letters) {
  const auto has = [&](char letter) { return letters.find(letter) != std::string_view::npos; };
  io::Request request{.path = "-"};
  if (has('m')) request.format = io::Format::matrix;
  if (has('j')) request.format = io::Format::json;
  if (has('o')) request.format = io::Format::orlib;
  if (has('p')) request.format = io::Format::pairs;
  if (has('t')) request.format = io::Format::tsplib;
  if (has('g')) request.format = io::Format::geojson;
  if (has('y') || has('Y'))
    request.symmetrize = has('y') ? io::Symmetrize::mean : io::Symmetrize::max;
  if (has('G')) request.metric = Metric::haversine;
  if (has('i')) request.id_column = "1";
  request.drop_missing = has('M');
  request.dialect.literal = has('L');
  for (const char delimiter : {',', ';', '\t', ' '}) {
    if (has(delimiter)) request.dialect.delimiter = delimiter;
  }
  if (has('d') || has('D')) request.dialect.decimal_mark = has('d') ? ',' : '.';
  if (has('h') || has('H')) request.dialect.header = has('h');
  if (has('k')) request.k = 2;
  if (has('x')) request.columns = {"x", "2"};
  if (has('w')) request.weights_column = "w";
  if (has('r')) request.radii_column = "r";
  request.no_radii = has('n') && !has('r');
  if (has('R')) request.radius_rank = 2;
  if (has('s')) request.radius_scale = Rational(3, 2);
  request.standardize = has('z');
  if (has('u') || has('U')) request.radius = has('u') ? "2.5" : "inf";
  if (has('e') || has('E')) {
    request.round = has('e') ? io::DistanceRounding::nearest : io::DistanceRounding::down;
  }
  return request;
}

/// The step's result, or nothing if it refuses its input properly.
template <class Step>
auto unless_refused(const Step& step) -> std::optional<decltype(step())> {
  const auto require_one_line = [](std::string_view message) {
    const auto is_control = [](unsigned char c) { return c < ' '; };
    require(!message.empty() && std::ranges::none_of(message, is_control),
            "a refusal is not one printable line: " + std::string(message));
  };
  try {
    return step();
  } catch (const std::invalid_argument& error) {
    require_one_line(error.what());
  } catch (const Refusal& error) {
    require_one_line(error.what());
  }
  return std::nullopt;
}

/// Only a limit, such as a radius, may be infinite.
void require_nearest_doubles(const io::Numbers& numbers, bool is_limit = false) {
  const std::vector<Rational> exact = numbers.exact();
  for (std::size_t i = 0; i < exact.size(); ++i) {
    if (is_limit && numbers.nearest()[i] == std::numeric_limits<double>::infinity()) continue;
    require(numbers.nearest()[i] == to_double(exact[i]),
            "the two implementations get different numbers for " + numbers.text(i));
  }
}

void require_sound(const std::optional<io::Input>& input) {
  if (!input) return;
  require(input->size() > 0, "a file without points was accepted");
  if (const auto* points = std::get_if<io::TypedPoints>(&input->data)) {
    require_nearest_doubles(points->coordinates);
  } else if (const auto* matrix = std::get_if<io::TypedMatrix>(&input->data)) {
    require_nearest_doubles(matrix->entries);
  }
  require_nearest_doubles(input->weights);
  require_nearest_doubles(input->radii, true);
  if (input->size() > most_converted_points) return;

  unless_refused([&] { return app::to_fast(*input); });
  const Problem problem = io::to_exact(*input);
  const auto written = unless_refused([&] { return io::instance_json(problem, input->openings); });
  if (!written) return;
  const io::Input again = io::parse_input(*written, {.path = "-"});
  require(io::canonical_form(io::to_exact(again)) == io::canonical_form(problem) &&
              again.openings == input->openings,
          "the problem changes when it is written and read again");
}

std::optional<std::string> digest_of(const std::optional<io::Input>& input) {
  if (!input || input->size() > most_converted_points) return {};
  return io::digest(io::to_exact(*input));
}

void try_source(const Sources& sources, const io::Request& request) {
  const io::detail::Source& source = sources.given();
  const auto input = unless_refused([&] { return read_source(source, request); });
  require_sound(input);
  const auto digest = digest_of(input);
  // With a digest that matches nothing, the readings of earlier releases are tried too.
  const auto certified =
      unless_refused([&] { return read_certified(source, request, digest.value_or("")); });
  if (!digest) return;
  require(digest_of(certified) == digest, "the data is read otherwise for its certificate");
  if (const auto& typed = sources.as_text()) {
    const auto again = unless_refused([&] { return read_source(*typed, request); });
    require(!again || digest_of(again) == digest, "a double does not stand for its decimal");
  }
}

void try_certificate_file(std::string_view file) {
  const auto certificate = unless_refused([&] { return io::parse_certificate(file); });
  if (!certificate) return;
  const std::string written = io::certificate_json(*certificate);
  // A number near the limit on digits can pass it once it is written as a fraction.
  if (written.size() > max_digits) return;
  require(io::certificate_json(io::parse_certificate(written)) == written,
          "the certificate changes when it is written and read again");
}

}  // namespace

void try_readers(std::string_view bytes) {
  const std::string_view letters = bytes.substr(0, bytes.find('\n'));
  const std::string_view file = bytes.substr(std::min(bytes.size(), letters.size() + 1));
  if (letters.starts_with('c')) {
    try_certificate_file(file);
  } else if (letters.find_first_of(Sources::letters) != std::string_view::npos) {
    try_source(Sources(letters, file), request_from(letters));
  } else {
    const io::Request request = request_from(letters);
    require_sound(unless_refused([&] { return io::parse_input(std::string(file), request); }));
  }
}

}  // namespace fairk::fuzz::targets
