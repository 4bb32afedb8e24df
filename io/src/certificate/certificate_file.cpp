// The reader is strict: a key that it does not know might be a claim that nobody would check.

#include "fairk/io/certificate_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <algorithm>
#include <nlohmann/json.hpp>

#include "certificate/tree_json.hpp"
#include "fairk/io/error.hpp"
#include "fairk/io/input.hpp"
#include "text/json_fields.hpp"
#include "text/json_numbers.hpp"
#include "text/text.hpp"

namespace fairk::io {
namespace {

using detail::written_list;
using detail::written_number;
using Tree = nlohmann::json;

constexpr const char* plain_format = "fairk-certificate/1";
constexpr const char* format_with_tree = "fairk-certificate/2";

/// Builds a JSON tree in which every number is a string of its digits as typed. The nodes of a
/// proof go to a reader of their own, and leave an empty list.
class TypedTree final : public Tree::json_sax_t {
 public:
  TypedTree(Tree& root, detail::TreeReader& proof) : next_(&root), proof_(proof) {}

  bool null() override {
    if (in_proof_) proof_.null();
    return in_proof_ || put(nullptr);
  }
  bool boolean(bool truth) override { return put(truth); }
  bool number_integer(number_integer_t x) override { return put(std::to_string(x)); }
  bool number_unsigned(number_unsigned_t x) override {
    if (in_proof_) proof_.number(x);
    return in_proof_ || put(std::to_string(x));
  }
  bool number_float(number_float_t, const string_t& typed) override {
    return put(detail::as_typed(typed));
  }
  bool string(string_t& text) override { return put(text); }
  bool binary(binary_t&) override { return false; }  // JSON text has none.
  bool start_object(std::size_t) override { return open(false); }
  bool start_array(std::size_t) override { return open(true); }
  bool end_object() override {
    if (in_proof_) return close();
    // A null counts as absent. It is kept until here so that a repeated key is still noticed.
    std::erase_if(open_.back()->get_ref<Tree::object_t&>(),
                  [](const auto& member) { return member.second.is_null(); });
    return close();
  }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (in_proof_) {
      proof_.key(name);
      return true;
    }
    proof_is_next_ = open_.size() == 1 && name == "tree";
    if (open_.back()->contains(name)) refuse("the key {} appears twice", excerpt(name));
    next_ = &(*open_.back())[name];
    return true;
  }

  bool parse_error(std::size_t, const std::string& token, const Tree::exception& error) override {
    detail::refuse_json_syntax(error.what(), token);
  }

 private:
  bool put(Tree value) {
    if (in_proof_) proof_.refuse_value();
    if (!open_.empty() && open_.back()->is_array()) next_ = &open_.back()->emplace_back();
    *next_ = std::move(value);
    return true;
  }
  bool open(bool is_list) {
    if (in_proof_) {
      proof_.open(is_list);
      return true;
    }
    if (open_.size() == 2) refuse("the JSON is nested deeper than a certificate is");
    put(is_list ? Tree::array() : Tree::object());
    open_.push_back(next_);
    in_proof_ = std::exchange(proof_is_next_, false) && is_list;
    return true;
  }
  bool close() {
    in_proof_ = in_proof_ && !proof_.close();
    if (!in_proof_) open_.pop_back();
    return true;
  }

  Tree* next_;
  std::vector<Tree*> open_;
  detail::TreeReader& proof_;
  bool proof_is_next_ = false;
  bool in_proof_ = false;
};

void allow_only(const Tree& object, std::string_view name,
                std::initializer_list<std::string_view> keys) {
  if (!object.is_object()) refuse("{} must be an object", name);
  for (const auto& member : object.items()) {
    if (std::ranges::count(keys, member.key()) == 0) {
      refuse("the key {} does not belong in {}", excerpt(member.key()), name);
    }
  }
}

const Tree& member_at(const Tree& object, const char* key) {
  if (!object.contains(key)) refuse("{} is missing", key);
  return object[key];
}

const std::string& scalar_text(const Tree& value, std::string_view name) {
  if (!value.is_string()) refuse("{} must be a number or a string", name);
  return value.get_ref<const std::string&>();
}

Rational scalar_number(const Tree& value, std::string_view name) {
  const std::string& text = scalar_text(value, name);
  try {
    return parse_rational(text);
  } catch (const std::invalid_argument& error) {
    refuse("{}: {}", name, error.what());
  }
}

Rational number_at(const Tree& object, const char* key) {
  return scalar_number(member_at(object, key), key);
}

std::vector<Rational> numbers_at(const Tree& object, const char* key) {
  const Tree& list = member_at(object, key);
  if (!list.is_array()) refuse("{} must be a list", key);
  std::vector<Rational> numbers;
  numbers.reserve(list.size());
  for (const Tree& item : list) {
    numbers.push_back(scalar_number(item, fmt::format("{}[{}]", key, numbers.size())));
  }
  return numbers;
}

std::vector<std::size_t> points_at(const Tree& object, const char* key, const std::string& name) {
  std::vector<std::size_t> points;
  for (const Rational& point : numbers_at(object, key)) {
    if (denominator(point) != 1 || point < 0 || point > max_count) {
      throw Refusal(name + " " + to_short_string(point) + " is not a point");
    }
    points.push_back(numerator(point).convert_to<std::size_t>());
  }
  return points;
}

Solved read_solved(const Tree& file, const Tree& stated) {
  allow_only(file, "a certificate",
             {"format", "flags", "digest", "claims", "centers", "multipliers", "multiplier_unit",
              "witnesses"});
  allow_only(stated, "claims", {"cost", "max_violation", "lower_bound"});
  Claims claims{.cost = number_at(stated, "cost")};
  if (member_at(stated, "max_violation") != "inf") {
    claims.max_violation = number_at(stated, "max_violation");
  }
  if (stated.contains("lower_bound")) claims.lower_bound = number_at(stated, "lower_bound");

  Solution solution;
  if (file.contains("multipliers")) solution.multipliers = numbers_at(file, "multipliers");
  if (file.contains("multiplier_unit")) {
    solution.multiplier_unit = number_at(file, "multiplier_unit");
  }
  solution.centers = points_at(file, "centers", "centre");
  if (file.contains("witnesses")) solution.witnesses = points_at(file, "witnesses", "witness");
  return {std::move(solution), std::move(claims)};
}

/// Empty for "inf".
std::optional<Rational> bound_at(const Tree& stated, const char* key) {
  return member_at(stated, key) == "inf" ? std::nullopt : std::optional(number_at(stated, key));
}

/// Takes the keys of version 2 out of the file, which leaves one of version 1.
std::optional<ProofTree> take_proof(Tree& file, std::vector<TreeNode> nodes) {
  const Tree& stated = member_at(file, "claims");
  const bool is_stretched = stated.contains("within") || stated.contains("bound_within");
  if (!is_stretched && !stated.contains("opt_lower_bound") && !file.contains("tree")) return {};
  if (stated.contains("infeasible")) refuse("a certificate of infeasibility has no tree");
  if (file.contains("tree") && !file["tree"].is_array()) refuse("tree must be a list");
  ProofTree tree{.bound = bound_at(stated, is_stretched ? "bound_within" : "opt_lower_bound"),
                 .within = is_stretched ? number_at(stated, "within") : 1,
                 .unit = file.contains("tree_unit") ? number_at(file, "tree_unit") : 1,
                 .nodes = std::move(nodes)};
  if (stated.contains("opt_lower_bound")) {
    const std::optional<Rational> fair = bound_at(stated, "opt_lower_bound");
    if (tree.within < 1 || (tree.bound && (!fair || *fair > *tree.bound))) {
      throw Refusal("the claimed opt_lower_bound does not follow from bound_within");
    }
  }
  for (const char* key : {"opt_lower_bound", "within", "bound_within"}) file["claims"].erase(key);
  for (const char* key : {"tree", "tree_unit"}) file.erase(key);
  return tree;
}

Infeasible read_infeasible(const Tree& file, const Tree& stated) {
  allow_only(file, "a certificate of infeasibility",
             {"format", "flags", "digest", "claims", "multipliers"});
  allow_only(stated, "a claim of infeasibility", {"infeasible"});
  if (stated["infeasible"] != Tree(true)) refuse("infeasible must be true, or left out");
  return {numbers_at(file, "multipliers")};
}

std::string written_tree_claims(const ProofTree& tree) {
  const std::string bound = tree.bound ? written_number(*tree.bound) : "\"inf\"";
  std::string text = tree.within >= 1 ? fmt::format(R"(, "opt_lower_bound": {})", bound) : "";
  if (tree.within == 1) return text;
  return text +
         fmt::format(R"(, "within": {}, "bound_within": {})", written_number(tree.within), bound);
}

std::string written_claims(const Solved& solved) {
  const Claims& claims = solved.claims;
  return fmt::format(R"({{"cost": {}, "max_violation": {}, "lower_bound": {}{}}})",
                     written_number(claims.cost),
                     claims.max_violation ? written_number(*claims.max_violation) : "\"inf\"",
                     claims.lower_bound ? written_number(*claims.lower_bound) : "null",
                     solved.tree ? written_tree_claims(*solved.tree) : "");
}

}  // namespace

Certificate parse_certificate(std::string_view text) {
  Tree file;
  detail::TreeReader proof;
  TypedTree builder(file, proof);
  std::vector<std::string> unused_notes;
  Tree::sax_parse(detail::decode(std::string(text), unused_notes), &builder);
  const Tree format = file.contains("format") ? file["format"] : Tree();
  if (format != plain_format && format != format_with_tree) {
    refuse("this is not a certificate that this version reads: its format must be \"{}\" or \"{}\"",
           plain_format, format_with_tree);
  }
  std::optional<ProofTree> tree;
  if (format == format_with_tree) tree = take_proof(file, std::move(proof.nodes));
  Certificate certificate{.digest = scalar_text(member_at(file, "digest"), "digest")};
  const Tree& flags = member_at(file, "flags");
  if (!flags.is_object()) refuse("flags must be an object");
  for (const auto& flag : flags.items()) {
    certificate.flags[flag.key()] = scalar_text(flag.value(), "the flag " + excerpt(flag.key()));
  }
  if (const Tree& claims = member_at(file, "claims"); claims.contains("infeasible")) {
    certificate.content = read_infeasible(file, claims);
  } else {
    certificate.content.emplace<Solved>(read_solved(file, claims)).tree = std::move(tree);
  }
  return certificate;
}

std::string certificate_json(const Certificate& certificate) {
  const auto* solved = std::get_if<Solved>(&certificate.content);
  const bool has_tree = solved != nullptr && solved->tree;
  std::string text =
      fmt::format("{{\n  \"format\": \"{}\"", has_tree ? format_with_tree : plain_format);
  const auto add = [&](std::string_view key, const std::string& value) {
    text += fmt::format(",\n  \"{}\": {}", key, value);
  };
  add("flags", Tree(certificate.flags).dump());
  add("digest", Tree(certificate.digest).dump());
  if (solved != nullptr) {
    const Solution& solution = solved->solution;
    add("claims", written_claims(*solved));
    add("centers", fmt::format("[{}]", fmt::join(solution.centers, ", ")));
    if (solution.multiplier_unit != 1) {
      add("multiplier_unit", written_number(solution.multiplier_unit));
    }
    if (solution.witnesses) {
      add("witnesses", fmt::format("[{}]", fmt::join(*solution.witnesses, ", ")));
    }
    if (solution.multipliers || !solution.witnesses) {
      add("multipliers", solution.multipliers ? written_list(*solution.multipliers) : "null");
    }
    if (solved->tree) {
      add("tree_unit", written_number(solved->tree->unit));
      add("tree", detail::written_tree(solved->tree->nodes));
    }
  } else {
    add("claims", R"({"infeasible": true})");
    add("multipliers", written_list(std::get<Infeasible>(certificate.content).multipliers));
  }
  return std::move(text) + "\n}\n";
}

}  // namespace fairk::io
