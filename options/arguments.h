#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/json.h"
#include "core/range.h"

// Options by name, as a command line, Python and the studio give them. options/reading.h turns them into
// the jobs' structs, so that all three have the same names, defaults, limits and messages.
namespace roost::options {

struct Option {
  /// The long name, or "n,count" with a short one before it.
  std::string name;
  /// What stands for the value in the help, such as "DIR"; empty for a flag.
  std::string value;
  std::string help;
  /// Empty if there is none.
  std::string fallback = {};
  /// Its value if it is given without one; empty if it needs one.
  std::string implied = {};
  /// What joins the parts of a value that is given as an array; empty repeats the option. An option that
  /// comes from no Field may leave it to its placeholder.
  std::string joint = value.find("RANGE") != std::string::npos ? ":"
                      : value == "LIST"                        ? ","
                      : value == "SIZE"                        ? "x"
                                                               : "";
};
using Options = std::vector<Option>;

Options operator+(Options first, const Options& second);
/// By their long names.
Options without(Options options, const std::vector<std::string>& names);

/// A command's parsed arguments. Every accessor throws a UsageError that names the option if its value is
/// missing or malformed.
class Arguments {
 public:
  Arguments(const Options& options, const std::vector<std::string>& words);
  /// From an object such as {"no_round": true, "height": [3, 5], "materials": ["wood", "ice"]}. Null and
  /// false mean that an option is not given.
  static Arguments named(const Options& options, const Json& values);

  /// Whether the user gave the option.
  [[nodiscard]] bool has(const std::string& name) const { return given_.contains(name); }
  [[nodiscard]] std::string text(const std::string& name) const;
  /// Empty if the option is absent.
  [[nodiscard]] std::string text_if_given(const std::string& name) const {
    return has(name) ? text(name) : "";
  }
  /// Every value of an option that was given several times.
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] double number(const std::string& name, double low, double high) const;
  [[nodiscard]] uint64_t count(const std::string& name, uint64_t low, uint64_t high) const;
  /// The open range if the option is absent.
  [[nodiscard]] Range range(const std::string& name, double slack = 0) const;

  /// All the options that the user gave, with their values.
  [[nodiscard]] const std::map<std::string, std::vector<std::string>>& given() const { return given_; }
  /// The words that belong to no option.
  [[nodiscard]] const std::vector<std::string>& operands() const { return operands_; }
  /// All the words, as they were typed.
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
  /// The operands. Throws if there are none.
  [[nodiscard]] const std::vector<std::string>& paths() const;

  [[nodiscard]] uint64_t seed() const;
  /// 0 means all cores.
  [[nodiscard]] int jobs() const;
  [[nodiscard]] bool quiet() const { return has("quiet"); }
  [[nodiscard]] bool force() const { return has("force"); }

 private:
  std::map<std::string, std::vector<std::string>> given_;
  std::map<std::string, std::string> fallbacks_;
  std::vector<std::string> operands_;
  std::vector<std::string> words_;
};

/// The options as lines of help.
std::string describe_options(const Options& options);

/// "--count" for the option "n,count".
std::string long_form(const Option& option);

}  // namespace roost::options
