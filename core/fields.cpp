#include "core/fields.h"

#include <charconv>

#include "core/text.h"

namespace roost {

Field Field::then(std::function<void()> effect) && {
  set = [first = std::move(set), effect = std::move(effect)](const std::string& text) {
    first(text);
    effect();
  };
  return std::move(*this);
}

std::string Field::typed_value(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_number_float()) return fmt::format("{}", value.get<double>());
  if (!value.is_array()) return value.is_number() ? value.dump() : "";
  std::string list;
  for (const Json& part : value) list += (list.empty() ? "" : ",") + typed_value(part);
  return list;
}

Fields operator+(Fields first, const Fields& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

double number_option(const std::string& name, const std::string& text, double low, double high) {
  const std::optional<double> value = parse_number(text);
  if (!value || *value < low || *value > high)
    throw UsageError("--{} takes a number from {} to {}, not '{}'", name, low, high, excerpt(text));
  return *value;
}

uint64_t whole_option(const std::string& name, const std::string& text, uint64_t low, uint64_t high) {
  uint64_t value = 0;
  const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (problem != std::errc() || stop != text.data() + text.size() || value < low || value > high)
    throw UsageError("--{} takes a whole number from {} to {}, not '{}'", name, low, high, excerpt(text));
  return value;
}

Range range_option(const std::string& name, const std::string& text, double slack) {
  try {
    return parse_range(text, slack);
  } catch (const UsageError& error) {
    throw UsageError("--{}: {}", name, error.what());
  }
}

namespace field {

using Kind = Field::Kind;

Field flag(bool& member, Text name, Text help, bool value) {
  return {name,
          "",
          help,
          Kind::Flag,
          [&member, value](Text) { member = value; },
          [&member, value] { return Json(member == value); }};
}

Field text(std::string& member, Text name, Text placeholder, Text help) {
  return {
      name, placeholder, help, Kind::Text, [&](Text text) { member = text; }, [&] { return Json(member); }};
}

Field texts(std::vector<std::string>& member, Text name, Text placeholder, Text help) {
  return {name,
          placeholder,
          help,
          Kind::Repeated,
          [&](Text text) { member.push_back(text); },
          [&] { return member.empty() ? Json() : Json(member); }};
}

Field number(double& member, Text name, Text placeholder, double low, double high, Text help) {
  return {name,
          placeholder,
          help,
          Kind::Text,
          [=, &member](Text text) { member = number_option(name, text, low, high); },
          [=, &member] { return member < low ? Json() : Json(member); }};
}

Field range(Range& member, Text name, Text help, double slack) {
  return {name,
          "RANGE",
          help,
          Kind::Range,
          [=, &member](Text text) { member = range_option(name, text, slack); },
          [&] { return member == Range{} ? Json() : Json(to_string(member)); }};
}

Field range(std::optional<Range>& member, Text name, Text help) {
  return {name,
          "RANGE",
          help,
          Kind::Range,
          [name, &member](Text text) { member = range_option(name, text, 0); },
          [&] { return member ? Json(to_string(*member)) : Json(); }};
}

Field input_file(Path& member, Text name, Text placeholder, Text help) {
  return {name,
          placeholder,
          help,
          Kind::Text,
          [&](Text text) { member = text; },
          [&] { return member.empty() ? Json() : Json(member.string()); },
          Field::Role::Input};
}

Field output_file(Path& member, Text name, Text help) {
  return input_file(member, name, "FILE", help).as(Field::Role::OutputFile);
}

Field output_folder(Path& member, Text name, Text help) {
  return input_file(member, name, "DIR", help).as(Field::Role::OutputFolder);
}

Field seed(uint64_t& member) {
  return whole(member, "seed", 0, UINT64_MAX, "the same seed gives the same files");
}

Field size(Text name, Text help, std::function<void(double, double)> set, std::function<Json()> get) {
  const auto parse = [name, set = std::move(set)](Text text) {
    const std::vector<std::string> parts = split(lower_case(text), 'x');
    const auto width = parse_number(parts.empty() ? "" : parts.front());
    const auto height = parse_number(parts.empty() ? "" : parts.back());
    if (parts.size() > 2 || !width || !height || std::max(std::abs(*width), std::abs(*height)) > 1e6)
      throw UsageError("--{} takes one number or WIDTHxHEIGHT, not '{}'", name, excerpt(text));
    set(*width, *height);
  };
  return {name, "SIZE", help, Kind::Size, parse, std::move(get)};
}

Field step(std::function<void()> run) {
  return {.kind = Kind::Step, .set = [run = std::move(run)](Text) { run(); }, .role = Field::Role::Means};
}

Field derived(Text description, std::function<Json()> get) {
  return {description, "", "", Kind::Derived, [](Text) {}, std::move(get)};
}

}  // namespace field
}  // namespace roost
