#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/random.h"
#include "level/maps.h"

namespace roost {

inline constexpr size_t kMostModules = 2'000'000;
inline constexpr int kMostIterations = 64;

/// A symbol with its parameters: numbers in a derived string, and expressions in a rule.
template <class Parameter>
struct ModuleOf {
  char symbol;
  std::vector<Parameter> parameters;
};
using Module = ModuleOf<double>;
using ModulePattern = ModuleOf<std::string>;

struct LRule {
  /// Its parameters are names.
  ModulePattern predecessor{};
  /// Empty if the rule always holds.
  std::string condition;
  std::vector<ModulePattern> successor;
  size_t line = 0;
};

struct LSystem {
  /// Only its successor counts.
  LRule axiom;
  /// The first that fits a module rewrites it.
  std::vector<LRule> rules;
  std::map<std::string, double> constants;
  int iterations = 4;
  /// Degrees, for a turn without a parameter.
  double angle = 90;
  /// Degrees from the x axis at which the turtle starts.
  double heading = 90;
  bool flat = true;
  Point3 tropism{0, -1, 0};
  double susceptibility = 0;
  /// The length of a leaf at each A; 0 means none.
  double leaves = 0;
  /// Names the grammar in errors.
  std::string source;
};

/// Reads the form in docs/generators.md. Throws an Error that starts with "`source`:line:".
LSystem parse_lsystem(std::string_view bytes, const std::string& source);

/// Rewrites the axiom `iterations` times. In an expression, `random` is a fresh number from 0 to 1.
/// Throws an Error with the rule's line if one is faulty, or the string outgrows kMostModules.
std::vector<Module> derive(const LSystem& system, Random& random);

/// Such as "F(9)A(1.732)".
std::string to_string(const std::vector<Module>& modules);

struct LSystemPreset {
  std::string_view name;
  std::string_view grammar;
};
const std::vector<LSystemPreset>& lsystem_presets();

}  // namespace roost
