#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/json.h"
#include "core/range.h"

// A job describes each of its options once, as a Field that refers to the member which holds it. Parsing,
// help, Python's keywords, the studio's guard, resuming, shards and provenance all follow from that.

namespace roost {

struct Field {
  /// A Step is no option, but runs once those before it are read. A Derived value is none either, but
  /// changes the results.
  enum class Kind : uint8_t { Flag, Text, Range, List, Size, Repeated, Step, Derived };
  /// Settings, input files and models change the results. The rest say where or how those are made.
  enum class Role : uint8_t { Setting, Input, Model, OutputFile, OutputFolder, Means };

  /// The long name, or "n,count" with a short one before it.
  std::string name;
  /// What stands for the value in the help, such as "DIR".
  std::string placeholder;
  std::string help;
  Kind kind = Kind::Text;
  /// Takes the value as it is typed. Throws a UsageError.
  std::function<void(const std::string&)> set;
  /// Null if there is no value.
  std::function<Json()> get = [] { return Json(); };
  Role role = Role::Setting;
  /// The value that it was described with, which the help gives as the default.
  std::string usual = typed_value(get());
  /// Its value if it is given without one.
  std::string implied = {};
  bool is_required = false;
  /// The studio refuses it, as it lifts a bound on the work or reads files that the studio cannot check.
  bool is_local = false;
  /// Options of which one must be given with it, and those of which none may.
  std::vector<std::string> needed = {};
  std::vector<std::string> excluded = {};

  [[nodiscard]] std::string long_name() const { return name.substr(name.find(',') + 1); }
  [[nodiscard]] bool is_option() const { return kind != Kind::Step && kind != Kind::Derived; }
  [[nodiscard]] bool is_output() const { return role == Role::OutputFile || role == Role::OutputFolder; }

  Field as(Role other) && { return role = other, std::move(*this); }
  Field required() && { return is_required = true, std::move(*this); }
  Field local() && { return is_local = true, std::move(*this); }
  Field alone(std::string value) && { return implied = std::move(value), std::move(*this); }
  Field needs(std::vector<std::string> names) && { return needed = std::move(names), std::move(*this); }
  Field excludes(std::vector<std::string> names) && { return excluded = std::move(names), std::move(*this); }
  /// For a help text that explains the default itself.
  Field unstated() && { return usual.clear(), std::move(*this); }
  /// Also calls `effect` if the option is given.
  Field then(std::function<void()> effect) &&;

  /// A value as it would be typed; empty for none, and for a flag's.
  static std::string typed_value(const Json& value);
};

/// In the order in which they are read and listed. They refer to a struct, which must outlive them.
using Fields = std::vector<Field>;
Fields operator+(Fields first, const Fields& second);

/// These throw a UsageError that names the option `name`.
double number_option(const std::string& name, const std::string& text, double low, double high);
uint64_t whole_option(const std::string& name, const std::string& text, uint64_t low, uint64_t high);
Range range_option(const std::string& name, const std::string& text, double slack);

namespace field {

using Text = const std::string&;

/// Giving it sets `member` to `value`.
Field flag(bool& member, Text name, Text help, bool value = true);
Field text(std::string& member, Text name, Text placeholder, Text help);
Field texts(std::vector<std::string>& member, Text name, Text placeholder, Text help);
Field number(double& member, Text name, Text placeholder, double low, double high, Text help);
/// One number means within `slack` of it.
Field range(Range& member, Text name, Text help, double slack = 0);
Field range(std::optional<Range>& member, Text name, Text help);
Field input_file(Path& member, Text name, Text placeholder, Text help);
Field output_file(Path& member, Text name, Text help);
Field output_folder(Path& member, Text name, Text help);
Field seed(uint64_t& member);
/// "0.07" or "0.1075x0.215".
Field size(Text name, Text help, std::function<void(double width, double height)> set,
           std::function<Json()> get);
Field step(std::function<void()> run);
Field derived(Text description, std::function<Json()> get);

/// A value below `low` counts as none.
template <class Whole>
Field whole(Whole& member, Text name, uint64_t low, uint64_t high, Text help) {
  Field made{name, "N", help, Field::Kind::Text, {}, [&member] { return Json(member); }};
  made.set = [&member, low, high, known_as = made.long_name()](Text text) {
    member = static_cast<Whole>(whole_option(known_as, text, low, high));
  };
  return static_cast<uint64_t>(member) < low ? std::move(made).unstated() : made;
}

/// A value that is given by its name. `find` throws a UsageError for one that it does not know.
template <class Value, class Find, class Name>
Field choice(Value& member, Text name, Text help, Find find, Name name_for) {
  return {name,
          "NAME",
          help,
          Field::Kind::Text,
          [&member, find](Text text) { member = Value(find(text)); },
          [&member, name_for] { return Json(name_for(member)); }};
}

/// The fields that `describe` gives for a part which a job may lack. Giving any of them makes the part.
template <class Part, class Describe>
Fields optional(std::optional<Part>& member, const Describe& describe) {
  const auto draft = std::make_shared<Part>(member.value_or(Part()));
  Fields fields = describe(*draft);
  for (Field& each : fields) {
    each.get = [&member, draft, get = each.get] { return member ? get() : Json(); };
    each.set = [&member, draft, set = each.set, is_option = each.is_option()](Text text) {
      if (!is_option && !member) return;
      set(text);
      member = *draft;
    };
  }
  return fields;
}

}  // namespace field
}  // namespace roost
