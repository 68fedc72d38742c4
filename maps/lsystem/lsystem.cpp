#include "maps/lsystem/lsystem.h"

#include <muParser.h>

#include <cmath>
#include <deque>
#include <mutex>

#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

/// All parsers share one locale. The first number that is read fills its cache, which others read unlocked.
void read_first_number() {
  mu::Parser parser;
  parser.SetExpr("1.5");
  parser.Eval();
}

/// A rule whose expressions muparser has compiled. It must not move, as they point at its variables.
class CompiledRule {
 public:
  /// `steps` counts the work of all the rules of one derivation.
  CompiledRule(const LRule& rule, const LSystem& system, size_t& steps)
      : rule_(rule), source_(system.source), steps_(steps), values_(rule.predecessor.parameters.size()) {
    const auto compile = [&](const std::string& expression) {
      mu::Parser& parser = parsers_.emplace_back();
      try {
        for (const auto& [name, value] : system.constants) parser.DefineConst(name, value);
        for (size_t i = 0; i < values_.size(); ++i)
          parser.DefineVar(rule.predecessor.parameters[i], &values_[i]);
        parser.DefineVar("random", &random_);
        parser.SetExpr(expression);
        parser.Eval();
      } catch (const mu::ParserError& error) {
        throw Error("{}:{}: cannot work out '{}': {}", source_, rule.line, excerpt(expression),
                    excerpt(error.GetMsg()));
      }
    };
    for (const ModulePattern& pattern : rule.successor) {
      for (const std::string& expression : pattern.parameters) compile(expression);
    }
    if (!rule.condition.empty()) compile(rule.condition);
  }

  /// Appends the successor of `module`, if the rule fits it.
  bool rewrite(const Module& module, Random& random, std::vector<Module>& out) {
    constexpr size_t kMostSteps = 1'000'000'000;
    if (++steps_ > kMostSteps)
      throw Error("{}: takes more than the limit of {} steps; use fewer iterations or rules", source_,
                  kMostSteps);
    if (module.symbol != rule_.predecessor.symbol || module.parameters.size() != values_.size()) return false;
    std::ranges::copy(module.parameters, values_.begin());
    const auto evaluate = [&](const mu::Parser& parser) {
      steps_ += 10 + parser.GetExpr().size();
      random_ = random.uniform();
      const double value = parser.Eval();
      if (!(std::abs(value) < 1e12))
        throw Error("{}:{}: '{}' gives {}; keep it within ±1e12", source_, rule_.line,
                    excerpt(trim(parser.GetExpr())), value);
      return value;
    };
    if (!rule_.condition.empty() && evaluate(parsers_.back()) == 0) return false;
    auto parser = parsers_.begin();
    for (const ModulePattern& pattern : rule_.successor) {
      Module& next = out.emplace_back(Module{pattern.symbol, {}});
      for (size_t i = 0; i < pattern.parameters.size(); ++i) next.parameters.push_back(evaluate(*parser++));
    }
    if (out.size() > kMostModules)
      throw Error("{}:{}: the string grows beyond {} modules; use fewer iterations", source_, rule_.line,
                  kMostModules);
    return true;
  }

 private:
  const LRule& rule_;
  const std::string& source_;
  size_t& steps_;
  std::vector<double> values_;
  double random_ = 0;
  std::deque<mu::Parser> parsers_;
};

}  // namespace

std::vector<Module> derive(const LSystem& system, Random& random) {
  static std::once_flag once;
  std::call_once(once, read_first_number);
  size_t steps = 0;
  std::deque<CompiledRule> rules;
  for (const LRule& rule : system.rules) rules.emplace_back(rule, system, steps);
  std::vector<Module> modules;
  CompiledRule(system.axiom, system, steps).rewrite({}, random, modules);
  for (int iteration = 0; iteration < system.iterations; ++iteration) {
    std::vector<Module> next;
    for (Module& module : modules) {
      if (std::ranges::none_of(rules, [&](CompiledRule& rule) { return rule.rewrite(module, random, next); }))
        next.push_back(std::move(module));
    }
    modules = std::move(next);
  }
  return modules;
}

std::string to_string(const std::vector<Module>& modules) {
  std::string text;
  for (const Module& module : modules) {
    text += module.symbol;
    for (size_t i = 0; i < module.parameters.size(); ++i)
      text.append(i == 0 ? "(" : ",").append(format_number(module.parameters[i], 3));
    if (!module.parameters.empty()) text += ')';
  }
  return text;
}

const std::vector<LSystemPreset>& lsystem_presets() {
  static const std::vector<LSystemPreset> kPresets = {
      {"plant", R"(iterations: 6
                   leaves: 2.4
                   axiom: A
                   A : random < 0.5 -> F[+(18+14*random)A]F[-(18+14*random)A]+(8*random-4)A
                   A -> F[-(20+10*random)A][+(20+10*random)A]F-(8*random-4)A
                   F -> FF)"},
      {"snowflake", "angle: 60\n heading: 0\n axiom: F--F--F\n F -> F+F--F+F"},
      {"tree", R"(dimensions: 3
                  iterations: 7
                  susceptibility: 0.12
                  leaves: 0.2
                  axiom: !(0.26)F(0.8)B(1)
                  B(s) : s < 0.24 -> !(0.2*s^1.6)F(s)[&(50)A]/(120)[&(50)A]/(120)[&(50)A]
                  B(s) -> !(0.2*s^1.6)F(s)/(70+50*random)[&(28+20*random)$B(s*0.68)]/(140)[&(25+20*random)B(s*0.66)]/(100)&(12)B(s*0.75))"},
      {"hilbert", R"(dimensions: 3
                     iterations: 2
                     axiom: !(0.22)X
                     X -> ^\XF^\XFX-F^//XFX&F+//XFX-F/X-/)"},
  };
  return kPresets;
}

}  // namespace roost
