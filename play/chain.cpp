#include "play/chain.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace roost {
namespace {

std::string_view noun_of(const Object& object) {
  return object.kind() == Kind::Pig ? "pig" : name_of(object.type);
}

std::string line_of(const Level& level, std::span<const Event> chain, std::span<const Event> marks) {
  const auto named = [&](size_t object) {
    const auto mark = std::ranges::find(marks, object, &Event::object);
    return (mark == marks.end() ? "" : fmt::format("{} ", mark - marks.begin() + 1)) +
           std::string(noun_of(level.objects[object]));
  };
  if (chain.empty()) return "pig";
  std::string line;
  for (const Event& event : chain) {
    if (event.source) {
      line += fmt::format("{} {} > ", named(*event.source), name_of(event.manner));
    } else {
      const bool lays = level.birds[event.shot] == Bird::White;
      line += event.action != Action::Blasted ? "bird > " : lays ? "bird > egg blasts > " : "bird blasts > ";
    }
  }
  return line + named(chain.back().object);
}

}  // namespace

std::string Chains::text() const { return fmt::format("{}", fmt::join(lines, " | ")); }

Chains chains_of(const Level& level, const Trace& found) {
  Chains chains;
  std::vector<Event> named;
  for (const auto& [pig, event] : found.deaths)
    std::ranges::copy(found.leading_to(event), std::back_inserter(named));
  std::ranges::stable_sort(named, {}, [](const Event& it) { return std::pair(it.shot, it.seconds); });
  for (const Event& event : named) {
    if (std::ranges::count(chains.marks, event.object, &Event::object) == 0) chains.marks.push_back(event);
  }
  for (const auto& [pig, event] : found.deaths) {
    chains.lines.push_back(line_of(level, found.leading_to(event), {}));
    chains.numbered.push_back(line_of(level, found.leading_to(event), chains.marks));
  }
  return chains;
}

Chains chains_of(const Level& level, std::span<const Shot> shots) {
  return shots.empty() ? Chains() : chains_of(level, trace(Game(level), shots));
}

std::vector<Win> wins_in(const Level& level, const Playtest& test, const PlaytestOptions& options) {
  std::vector<Win> wins;
  const auto add = [&](const std::string& player, const std::vector<Shot>& shots) {
    Chains chains = chains_of(level, shots);
    const auto is_known = [&](const Win& win) {
      return std::ranges::is_permutation(win.chains.lines, chains.lines);
    };
    if (!shots.empty() && std::ranges::none_of(wins, is_known))
      wins.push_back({player, shots, std::move(chains)});
  };
  if (test.solution) add("", test.solution->shots);
  for (const size_t i : report_order(options)) add(agent_names(options)[i], test.records[i].best);
  return wins;
}

}  // namespace roost
