#include "text/json_fields.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fairk/io/error.hpp"

namespace fairk::io::detail {
namespace {

class FieldCollector final : public nlohmann::json::json_sax_t {
 public:
  FieldCollector(const std::vector<std::string_view>& known, std::string_view limits,
                 std::vector<std::string>& notes)
      : known_(known), limits_(limits), notes_(notes) {}

  Fields fields;

  bool null() override {
    if (depth_ != 1) return value("null");
    fields.erase(key_);
    return true;
  }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t x) override { return value(std::to_string(x)); }
  bool number_unsigned(number_unsigned_t x) override { return value(std::to_string(x)); }
  bool number_float(number_float_t, const string_t& typed) override {
    return value(as_typed(typed));
  }
  bool string(string_t& text) override { return value(text); }
  bool binary(binary_t&) override { return false; }  // JSON text has none.

  bool start_object(std::size_t) override {
    if (field_ != nullptr) refuse("{} cannot be an object", place());
    return descend();
  }
  bool end_object() override {
    --depth_;
    return true;
  }

  bool key(string_t& name) override {
    if (depth_ > 1) return true;
    if (fields.contains(name)) refuse("the key {} appears twice", excerpt(name));
    key_ = name;
    row_ = 0;
    field_ = std::ranges::count(known_, name) > 0 ? &fields[name] : nullptr;
    if (field_ == nullptr) notes_.push_back("ignoring the unknown key " + excerpt(name));
    return true;
  }

  bool start_array(std::size_t) override {
    require_object();
    if (field_ != nullptr && (depth_ == 3 || (depth_ == 2 && row_ > 0 && !field_->width))) {
      refuse("{} must be a number, not a list", place());
    }
    column_ = 0;
    return descend();
  }
  bool end_array() override {
    if (--depth_ != 2 || field_ == nullptr) return true;
    if (const std::size_t width = field_->width.value_or(column_); width != column_) {
      refuse("{} has {} numbers, but {}[0] has {}", place(), column_, key_, width);
    }
    field_->width = column_;
    ++row_;
    return true;
  }

  bool parse_error(std::size_t, const std::string& token,
                   const nlohmann::json::exception& error) override {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) refuse("{}: {} is out of range", place(), excerpt(token));
    refuse_json_syntax(error.what(), token);
  }

 private:
  [[nodiscard]] std::string place() const {
    if (depth_ <= 1) return key_;
    return fmt::format("{}[{}]{}", key_, row_, depth_ == 2 ? "" : fmt::format("[{}]", column_));
  }

  void require_object() const {
    if (depth_ == 0) refuse("the file must hold one JSON object, in braces");
  }

  bool descend() {
    if (++depth_ > max_json_depth) refuse("the JSON is nested more than {} deep", max_json_depth);
    return true;
  }

  bool value(std::string_view text) {
    require_object();
    if (field_ == nullptr) return true;
    if (depth_ == 1) {
      field_->single = text;
      return true;
    }
    if (depth_ == 2 && field_->width) refuse("{} must be a list, like those before it", place());
    try {
      key_ == limits_ ? field_->numbers.push_limit(text) : field_->numbers.push_back(text);
    } catch (const std::invalid_argument& error) {
      refuse("{}: {}", place(), error.what());
    }
    ++(depth_ == 2 ? row_ : column_);
    return true;
  }

  const std::vector<std::string_view>& known_;
  std::string_view limits_;
  std::vector<std::string>& notes_;
  std::string key_;
  Field* field_ = nullptr;  // Null while passing over an unknown key.
  std::size_t depth_ = 0;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

}  // namespace

std::string as_typed(std::string number) {
  const std::size_t mark = number.find_first_not_of("0123456789+-eE");
  if (mark != std::string::npos) number[mark] = '.';
  return number;
}

void refuse_json_syntax(std::string_view message, std::string_view last_read) {
  message.remove_prefix(message.find("] ") + 2);  // The library's name for the error.
  std::string_view hint;
  if (last_read.ends_with('N') || last_read.ends_with('I')) {
    hint = "; JSON has no NaN, Infinity or None";
  } else if (last_read.ends_with('/') || last_read.ends_with('#')) {
    hint = "; JSON has no comments";
  }
  refuse("JSON {}{}", message.substr(0, message.find("; last read")), hint);
}

Fields read_fields(std::string_view text, const std::vector<std::string_view>& known,
                   std::string_view limits, std::vector<std::string>& notes) {
  FieldCollector collector(known, limits, notes);
  nlohmann::json::sax_parse(text, &collector);
  return std::move(collector.fields);
}

}  // namespace fairk::io::detail
