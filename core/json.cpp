#include "core/json.h"

#include "core/relaxed_json.h"
#include "core/text.h"

namespace roost {

namespace {

/// Reads a text once without keeping it, to refuse what would take too long or too deep a stack to build.
class JsonLimits : public nlohmann::json_sax<Json> {
 public:
  explicit JsonLimits(const std::string& source) : source_(source) {}

  bool start_object(size_t /*size*/) override { return open(); }
  bool start_array(size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  /// An ordered object is searched from its start for each new name, so only large ones count.
  bool key(string_t& /*name*/) override {
    constexpr size_t kFewNames = 64;
    constexpr size_t kMostNames = 10'000;
    if (++names_.back() > kFewNames && ++surplus_ > kMostNames)
      throw Error("{}: more than the limit of {} names; check that it is the right file", source_,
                  kMostNames);
    return true;
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
    throw Error("{}: not valid JSON ({}); correct it there", source_, cause_of(error));
  }

  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }

 private:
  bool open() {
    constexpr size_t kDeepest = 64;
    if (names_.size() > kDeepest)
      throw Error("{}: nested more than {} deep; check that it is the right file", source_, kDeepest);
    names_.push_back(0);
    return true;
  }

  bool close() {
    names_.pop_back();
    return true;
  }

  const std::string& source_;
  /// How many each open object has so far.
  std::vector<size_t> names_;
  size_t surplus_ = 0;
};

}  // namespace

std::string cause_of(const Json::exception& error) {
  const std::string_view cause = error.what();
  return valid_utf8(cause.substr(cause.find("] ") + 2, 200));
}

Json parse_json(std::string_view text, const std::string& source) {
  JsonLimits limits(source);
  Json::sax_parse(text, &limits, Json::input_format_t::json, true, true);
  Json json = Json::parse(text, nullptr, true, true);
  if (!json.is_object()) throw Error("{}: expected one JSON object in braces", source);
  return json;
}

Json parse_json_file(std::string_view bytes, const std::string& source) {
  return parse_json(strict_json(decode_text(bytes)), source);
}

Json read_json(const Path& path) { return parse_json_file(read_file(path, kMaxJsonBytes), path.string()); }

std::string to_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace roost
