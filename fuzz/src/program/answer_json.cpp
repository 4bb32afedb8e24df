#include <nlohmann/json.hpp>

#include "fairk/io/error.hpp"
#include "fairk/io/instance_writer.hpp"
#include "fairk/io/numbers.hpp"
#include "fuzz/answer.hpp"
#include "program/parse_json.hpp"

namespace fairk::fuzz {
namespace {

using nlohmann::json;

/// A key that is absent or null was not printed.
const json& printed_list(const json& answer, const char* key) {
  static const json none = json::array();
  const auto found = answer.find(key);
  if (found == answer.end() || found->is_null()) return none;
  if (!found->is_array()) io::refuse("`{}` is a JSON {}, not a list", key, found->type_name());
  return *found;
}

std::vector<std::size_t> printed_points(const json& list, std::string_view name, std::size_t n) {
  std::vector<std::size_t> points;
  for (const json& item : list) {
    if (!item.is_number()) io::refuse("{} is a JSON {}, not a number", name, item.type_name());
    points.push_back(io::whole_number(name, item.dump(), 0, n - 1));
  }
  return points;
}

/// An exact program may print "2/3".
double printed_number(const json& item, const char* key) {
  if (item.is_number()) return item.get<double>();
  if (!item.is_string()) io::refuse("`{}` has a JSON {}, not a number", key, item.type_name());
  try {
    return to_double(parse_rational(item.get<std::string>()));
  } catch (const std::invalid_argument& error) {
    io::refuse("in `{}`, {}", key, error.what());
  }
}

std::vector<double> printed_masses(const json& answer, const char* key) {
  std::vector<double> masses;
  for (const json& item : printed_list(answer, key)) masses.push_back(printed_number(item, key));
  return masses;
}

std::optional<double> printed_figure(const json& answer, const char* key) {
  if (!answer.contains(key) || answer.at(key).is_null()) return {};
  return printed_number(answer.at(key), key);
}

}  // namespace

std::string posed_json(const Case& posed) {
  return posed.openings ? io::instance_json_to_round(posed.problem, *posed.openings)
                        : io::instance_json(posed.problem);
}

Answer parse_answer(std::string_view text, std::size_t n, const Expectations& expected) {
  const json object = parse_json<json>(text);
  if (!object.contains("centers") || !object.at("centers").is_array()) {
    io::refuse("it printed {}, not {{\"centers\": [...]}}", io::excerpt(text));
  }
  Answer answer{{printed_points(object.at("centers"), "a centre", n)}};
  if (expected.steps) {
    Stages& stages = answer.stages;
    stages.representatives =
        printed_points(printed_list(object, "representatives"), "a representative", n);
    stages.gathered = printed_masses(object, "gathered");
    stages.capped = printed_masses(object, "capped");
    stages.half_integral = printed_masses(object, "half_integral");
  } else {
    answer.openings = printed_masses(object, "openings");
    answer.lp_value = printed_figure(object, "lp_value");
    answer.lower_bound = printed_figure(object, "lower_bound");
  }
  return answer;
}

}  // namespace fairk::fuzz
