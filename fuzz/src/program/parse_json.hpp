// JSON read the same way under every locale. The library's own parser converts numbers with strtod,
// which stops at the decimal mark in a locale whose mark has more than one byte.
#pragma once

#include <charconv>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace fairk::fuzz {
namespace detail {

template <class Json>
class JsonBuilder final : public nlohmann::json_sax<Json> {
 public:
  explicit JsonBuilder(Json& root) : next_(&root) {}

  bool null() override { return put(nullptr); }
  bool boolean(bool truth) override { return put(truth); }
  bool number_integer(typename Json::number_integer_t x) override { return put(x); }
  bool number_unsigned(typename Json::number_unsigned_t x) override { return put(x); }
  bool number_float(double x, const std::string& seen) override {
    // The parser has put the first byte of the locale's mark in place of the point.
    std::string typed = seen;
    const std::size_t mark = typed.find_first_not_of("0123456789+-eE");
    if (mark != std::string::npos) typed[mark] = '.';
    std::from_chars(typed.data(), typed.data() + typed.size(), x);
    return put(x);
  }
  bool string(std::string& text) override { return put(text); }
  bool binary(typename Json::binary_t&) override { return false; }  // JSON text has none.
  bool start_object(std::size_t) override { return open(Json::object()); }
  bool start_array(std::size_t) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(std::string& name) override {
    next_ = &(*open_.back())[name];
    return true;
  }
  bool parse_error(std::size_t, const std::string&, const typename Json::exception&) override {
    return false;
  }

 private:
  bool put(Json value) {
    if (!open_.empty() && open_.back()->is_array()) next_ = &open_.back()->emplace_back();
    *next_ = std::move(value);
    return true;
  }
  bool open(Json container) {
    put(std::move(container));
    open_.push_back(next_);
    return true;
  }
  bool close() {
    open_.pop_back();
    return true;
  }

  Json* next_;
  std::vector<Json*> open_;
};

}  // namespace detail

/// A discarded value if the text is not JSON.
template <class Json>
[[nodiscard]] Json parse_json(std::string_view text) {
  Json root;
  detail::JsonBuilder<Json> builder(root);
  if (!Json::sax_parse(text, &builder)) return Json(Json::value_t::discarded);
  return root;
}

}  // namespace fairk::fuzz
