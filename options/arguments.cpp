#include "options/arguments.h"

#include <cctype>
#include <limits>
#include <utility>

// Compiling its regular expressions would take a good part of the start-up time.
#define CXXOPTS_NO_REGEX
#include <fmt/format.h>
#include <algorithm>
#include <cxxopts.hpp>

#include "core/error.h"
#include "core/fields.h"
#include "core/text.h"

namespace roost::options {
namespace {

cxxopts::Options make_parser(const Options& options) {
  cxxopts::Options parser("");
  for (const Option& option : options) {
    if (option.value.empty()) {
      parser.add_options()(option.name, option.help);
    } else {
      parser.add_options()(option.name, option.help, cxxopts::value<std::string>());
    }
  }
  return parser;
}

std::string value_text(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.is_null() ? "" : value.dump();
}

/// What would follow the option on a command line, once for each time that it would stand there.
std::vector<std::string> values_for(const Option& option, const Json& value) {
  if (option.value.empty() && !value.is_boolean())
    throw UsageError("{} takes true or false, not '{}'", long_form(option), excerpt(value_text(value)));
  if (value.is_boolean()) return {option.implied};
  if (!value.is_array()) return {value_text(value)};
  std::vector<std::string> parts;
  for (const Json& part : value) parts.push_back(value_text(part));
  if (option.joint.empty() && !parts.empty()) return parts;
  return {fmt::format("{}", fmt::join(parts, option.joint))};
}

}  // namespace

Options without(Options options, const std::vector<std::string>& names) {
  std::erase_if(options, [&](const Option& option) {
    return std::ranges::count(names, long_form(option).substr(2)) > 0;
  });
  return options;
}

Arguments Arguments::named(const Options& options, const Json& values) {
  if (!values.is_object()) throw UsageError("the options must be names with values");
  Arguments arguments(options, {});
  for (const auto& item : values.items()) {
    std::string name = item.key();
    std::ranges::replace(name, '_', '-');
    const auto option = std::ranges::find(options, "--" + name, long_form);
    if (option == options.end()) {
      std::string known;
      for (const Option& each : options) known += (known.empty() ? "" : ", ") + long_form(each).substr(2);
      std::ranges::replace(known, '-', '_');
      throw UsageError("unknown option '{}'; choose from: {}", excerpt(item.key()), known);
    }
    if (!item.value().is_null() && item.value() != false)
      arguments.given_[name] = values_for(*option, item.value());
  }
  return arguments;
}

Options operator+(Options first, const Options& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string long_form(const Option& option) { return "--" + option.name.substr(option.name.find(',') + 1); }

Arguments::Arguments(const Options& options, const std::vector<std::string>& words) : words_(words) {
  for (const Option& option : options) {
    if (!option.fallback.empty()) fallbacks_[long_form(option).substr(2)] = option.fallback;
  }
  std::vector<const char*> pointers = {"roost"};
  for (size_t i = 0; i < words.size(); ++i) {
    pointers.push_back(words[i].c_str());
    if (i + 1 < words.size() &&
        (std::isdigit(static_cast<unsigned char>(words[i + 1][0])) != 0 || words[i + 1][0] == ':'))
      continue;
    for (const Option& option : options) {
      if (!option.implied.empty() && words[i] == long_form(option))
        pointers.push_back(option.implied.c_str());
    }
  }
  try {
    cxxopts::Options parser = make_parser(options);
    const cxxopts::ParseResult result = parser.parse(static_cast<int>(pointers.size()), pointers.data());
    for (const cxxopts::KeyValue& item : result.arguments()) given_[item.key()].push_back(item.value());
    operands_ = result.unmatched();
    for (const Option& option : options) {
      const std::string name = long_form(option).substr(2);
      if (option.value.empty() && has(name) && !result[name].as<bool>()) given_.erase(name);
    }
  } catch (const std::exception& error) {
    throw UsageError(error.what());
  }
}

std::string Arguments::text(const std::string& name) const {
  if (has(name) && !given_.at(name).back().empty()) return given_.at(name).back();
  if (has(name) || !fallbacks_.contains(name)) throw UsageError("--{} needs a value; give one", name);
  return fallbacks_.at(name);
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? given_.at(name) : std::vector<std::string>();
}

double Arguments::number(const std::string& name, double low, double high) const {
  return number_option(name, text(name), low, high);
}

uint64_t Arguments::count(const std::string& name, uint64_t low, uint64_t high) const {
  return whole_option(name, text(name), low, high);
}

Range Arguments::range(const std::string& name, double slack) const {
  return has(name) ? range_option(name, text(name), slack) : Range();
}

const std::vector<std::string>& Arguments::paths() const {
  if (operands_.empty()) throw UsageError("name at least one file or folder");
  return operands_;
}

uint64_t Arguments::seed() const {
  return has("seed") ? count("seed", 0, std::numeric_limits<uint64_t>::max()) : 0;
}

int Arguments::jobs() const { return has("jobs") ? static_cast<int>(count("jobs", 1, 4096)) : 0; }

std::string describe_options(const Options& options) {
  std::string text;
  for (const Option& option : options) {
    const std::string short_form = option.name.find(',') == 1 ? "-" + option.name.substr(0, 1) + ", " : "";
    std::string line = fmt::format("  {:<25}", short_form + long_form(option) + " " + option.value);
    const std::string help =
        option.help + (option.fallback.empty() ? "" : " (default: " + option.fallback + ")");
    for (const std::string& word : split(help, ' ')) {
      if (line.size() + word.size() >= 100) text += std::exchange(line, std::string(27, ' ')) + "\n";
      line += " " + word;
    }
    text += line + "\n";
  }
  return text;
}

}  // namespace roost::options
