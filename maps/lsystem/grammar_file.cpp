#include <cmath>

#include "core/lines.h"
#include "maps/lsystem/lsystem.h"

namespace roost {
namespace {

std::vector<ModulePattern> parse_modules(std::string_view text) {
  constexpr size_t kMostParameters = 8;
  std::vector<ModulePattern> modules;
  int depth = 0;
  for (const char letter : text) {
    if (letter == ' ' || letter == '\t') continue;
    if (static_cast<unsigned char>(letter) > '~')
      throw Error("symbols are ASCII, but '{}' has others", excerpt(text));
    if (depth == 0 &&
        (letter == ')' || (letter == '(' && (modules.empty() || !modules.back().parameters.empty()))))
      throw Error("'{}' has a parenthesis that belongs to no symbol", excerpt(text));
    if (depth == 0 && letter != '(') {
      modules.push_back({letter, {}});
      continue;
    }
    std::vector<std::string>& parameters = modules.back().parameters;
    depth += letter == '(' ? 1 : letter == ')' ? -1 : 0;
    if (depth == 1 && (letter == '(' || letter == ',')) {
      parameters.emplace_back();
    } else if (depth > 0) {
      parameters.back() += letter;
    }
    if (parameters.size() > kMostParameters)
      throw Error("a module has at most {} parameters", kMostParameters);
  }
  if (depth != 0) throw Error("a parenthesis in '{}' is never closed", excerpt(text));
  if (std::ranges::count(text, '[') != std::ranges::count(text, ']'))
    throw Error("the brackets in '{}' do not pair up", excerpt(text));
  return modules;
}

/// Where the arrow starts and ends. An equals sign will do, unless it is part of a comparison.
std::pair<size_t, size_t> find_arrow(std::string_view line) {
  for (const std::string_view arrow : {"->", "→"}) {
    if (const size_t start = line.find(arrow); start != std::string_view::npos)
      return {start, start + arrow.size()};
  }
  for (size_t i = 1; i < line.size(); ++i) {
    if (line[i] == '=' && !line.substr(i + 1).starts_with('=') &&
        std::string_view("<>=!").find(line[i - 1]) == std::string_view::npos)
      return {i, i + 1};
  }
  throw Error("'{}' is neither a setting like 'angle: 25' nor a rule like 'F -> FF'", excerpt(line));
}

LRule parse_rule(std::string_view line, size_t number) {
  const auto [start, end] = find_arrow(line);
  const size_t colon = std::min(line.find(':'), start);
  const std::vector<ModulePattern> predecessor = parse_modules(line.substr(0, colon));
  if (predecessor.size() != 1)
    throw Error("a rule rewrites one module, not '{}'", excerpt(line.substr(0, colon)));
  const std::string_view condition = colon < start ? trim(line.substr(colon + 1, start - colon - 1)) : "";
  return {predecessor[0], std::string(condition == "*" ? "" : condition), parse_modules(line.substr(end)),
          number};
}

/// False if the line is no setting.
bool read_setting(std::string_view line, size_t line_number, LSystem& system) {
  const size_t mark = line.find_first_of(":=");
  const std::vector<std::string> words = words_of(line.substr(0, mark));
  if (mark == std::string_view::npos || words.empty()) return false;
  const std::string name = lower_case(words[0]);
  const std::string_view value = trim(line.substr(mark + 1));
  const auto number = [&](std::string_view text, double low, double high) {
    const std::optional<double> parsed = parse_number(text);
    if (!parsed || *parsed < low || *parsed > high)
      throw Error("{} takes a number from {} to {}, not '{}'", name, low, high, excerpt(text));
    return *parsed;
  };
  if (name == "axiom") {
    system.axiom = {{}, "", parse_modules(value), line_number};
  } else if (name == "define" && words.size() == 2) {
    system.constants[words[1]] = number(value, -1e9, 1e9);
  } else if (name == "iterations") {
    system.iterations = static_cast<int>(number(value, 0, kMostIterations));
  } else if (name == "dimensions") {
    system.flat = number(value, 2, 3) < 3;
  } else if (name == "angle" || name == "heading") {
    (name == "angle" ? system.angle : system.heading) = number(value, -360, 360);
  } else if (name == "susceptibility" || name == "leaves") {
    (name == "leaves" ? system.leaves : system.susceptibility) = number(value, 0, 1000);
  } else if (name == "tropism") {
    std::vector<std::string> parts = words_of(value);
    if (parts.size() != 3 || parts[0].ends_with(',')) parts = split(value, ',');
    if (parts.size() != 3) throw Error("tropism takes three numbers, like 0 -1 0");
    for (size_t i = 0; i < 3; ++i) system.tropism[i] = number(parts[i], -1000, 1000);
  } else {
    return false;
  }
  return true;
}

}  // namespace

LSystem parse_lsystem(std::string_view bytes, const std::string& source) {
  constexpr size_t kMostRules = 200;
  constexpr size_t kMostConstants = 200;
  constexpr size_t kMostExpressions = 2000;
  constexpr size_t kLongestLine = 2000;
  size_t expressions = 0;
  LSystem system;
  system.source = source;
  const size_t lines = read_lines(bytes, source, [&](std::string_view line, size_t number) {
    line = trim(line.substr(0, line.find('#')));
    if (line.size() > kLongestLine) throw Error("a line has at most {} characters", kLongestLine);
    if (!line.empty() && !read_setting(line, number, system)) {
      system.rules.push_back(parse_rule(line, number));
      for (const ModulePattern& module : system.rules.back().successor)
        expressions += module.parameters.size();
    }
    if (system.constants.size() > kMostConstants || expressions > kMostExpressions)
      throw Error("a grammar has at most {} constants and {} expressions", kMostConstants, kMostExpressions);
    if (system.rules.size() > kMostRules) throw Error("a grammar has at most {} rules", kMostRules);
  });
  if (system.axiom.successor.empty())
    throw Error("{}:{}: has no axiom; add a line like 'axiom: F'", source, lines);
  return system;
}

}  // namespace roost
