#include "text/json_tree.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fairk/io/error.hpp"
#include "text/json_fields.hpp"

namespace fairk::io::detail {
namespace {

class TreeBuilder final : public nlohmann::json::json_sax_t {
 public:
  TreeBuilder(std::string_view streamed, const std::function<void(const JsonNode&)>& take)
      : streamed_(streamed), take_(take) {}

  JsonNode root;

  bool null() override { return open(Kind::null) && close(); }
  bool boolean(bool truth) override { return scalar(truth ? "true" : "false"); }
  bool number_integer(number_integer_t x) override { return scalar(std::to_string(x)); }
  bool number_unsigned(number_unsigned_t x) override { return scalar(std::to_string(x)); }
  bool number_float(number_float_t, const string_t& typed) override {
    return scalar(as_typed(typed));
  }
  bool string(string_t& text) override { return scalar(text); }
  bool binary(binary_t&) override { return false; }  // JSON text has none.
  bool start_object(std::size_t) override { return open(Kind::object); }
  bool end_object() override { return close(); }
  bool start_array(std::size_t) override { return open(Kind::list); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t, const std::string& token,
                   const nlohmann::json::exception& error) override {
    refuse_json_syntax(error.what(), token);
  }

 private:
  using Kind = JsonNode::Kind;

  bool open(Kind kind, std::string text = {}) {
    if (path_.size() > max_json_depth)
      refuse("the JSON is nested more than {} deep", max_json_depth);
    path_.push_back({kind, std::exchange(key_, {}), std::move(text)});
    return true;
  }

  bool close() {
    JsonNode node = std::move(path_.back());
    path_.pop_back();
    if (path_.empty()) {
      root = std::move(node);
    } else if (path_.size() == 2 && path_[1].kind == Kind::list && path_[1].key == streamed_) {
      take_(node);
    } else {
      path_.back().children.push_back(std::move(node));
    }
    return true;
  }

  bool scalar(std::string text) { return open(Kind::scalar, std::move(text)) && close(); }

  std::string_view streamed_;
  const std::function<void(const JsonNode&)>& take_;
  std::vector<JsonNode> path_;  // The nodes that are open, from the root down.
  std::string key_;
};

}  // namespace

const JsonNode& JsonNode::operator[](std::string_view name) const {
  static const JsonNode absent;
  const auto found = std::ranges::find(children, name, &JsonNode::key);
  if (found == children.end()) return absent;
  if (std::ranges::count(children, name, &JsonNode::key) > 1) {
    refuse("the key {} appears twice", excerpt(name));
  }
  return *found;
}

JsonNode read_json_tree(std::string_view text, std::string_view streamed,
                        const std::function<void(const JsonNode&)>& take) {
  TreeBuilder builder(streamed, take);
  nlohmann::json::sax_parse(text, &builder);
  return std::move(builder.root);
}

}  // namespace fairk::io::detail
