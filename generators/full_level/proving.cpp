#include "generators/full_level/proving.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/error.h"
#include "generators/full_level/bird_mix.h"
#include "play/tuning.h"

namespace roost {
namespace {

/// Waiting birds are bodies, so their number changes the last bits of a game. The exact replay is therefore
/// made with the very birds that the level keeps.
bool keep_solution(FullLevel& made, Solution solution) {
  made.solution = replay(made.level, solution.shots);
  made.shots = std::move(solution.shots);
  made.holds = solution.holds;
  made.stability = simulate(made.level);
  return made.solution.won && made.stability.stands;
}

/// A player that thinks wins nearly every level that has birds to spare.
bool needs_few_birds(const Request& request) {
  return request.win_rate && request.win_rate->high < 0.7 && player_of(request).name != "naive";
}

}  // namespace

FullLevel first_success(int attempts, const std::function<std::string_view(FullLevel& made)>& attempt,
                        const std::string& wanted, std::string_view remedy) {
  std::map<std::string_view, int> failures;
  for (int number = 1; number <= attempts; ++number) {
    FullLevel made{.attempts = number};
    const std::string_view cause = attempt(made);
    if (cause.empty()) return made;
    ++failures[cause];
  }
  const auto most = std::ranges::max_element(failures, {}, [](const auto& entry) { return entry.second; });
  throw Error("{} attempts gave no {}. In {} of them {}; {}", attempts, wanted, most->second, most->first,
              remedy);
}

Camera camera_around(const Level& level) {
  constexpr double kScreenShape = 16.0 / 9;
  Box box = bounds(level.objects);
  box.include(Point{level.slingshot.x - 3, kGroundY});
  const double width = std::ceil(std::max(box.width() + 1, (box.top - kGroundY + 2) * kScreenShape));
  return {std::round(box.centre().x), std::round(kGroundY - 1 + width / kScreenShape / 2), width, width + 5};
}

std::optional<int> fixed_birds(const Request& request) {
  if (request.birds || !request.win_rate) return request.birds;
  return std::max(needs_few_birds(request) ? 2 : 3,
                  static_cast<int>(std::ceil(0.75 * request.controls.pigs.low)));
}

NamedAgent player_of(const Request& request) { return request.player ? *request.player : NamedAgent(); }

Range pig_range(const Request& request) {
  const Range& pigs = request.controls.pigs;
  if (pigs != Range{}) return {std::max(pigs.low, 1.0), std::isinf(pigs.high) ? pigs.low + 4 : pigs.high};
  const std::optional<int> birds = fixed_birds(request);
  if (!birds) return {3, 7};
  if (needs_few_birds(request)) return {std::min(*birds + 1.0, 7.0), std::min(*birds + 1.0, 7.0)};
  // Few pigs are the start of an easy level.
  const bool easy = request.win_rate && request.win_rate->low > 0.5;
  return {std::clamp(*birds - 1.0, 1.0, 7.0), std::min(*birds + (easy ? 0.0 : 1.0), 7.0)};
}

bool holds_with_own_birds(FullLevel& made, Random& random) {
  const std::optional<Solution> solution = find_solution(Game(made.level), {.any = false}, random);
  return solution && solution->is_steady() && keep_solution(made, *solution);
}

std::string_view prove(FullLevel& made, const Request& request, Random& random, bool edit_blocks) {
  const FullLevelOptions options = with_defaults(request);
  Level& level = made.level;
  const std::optional<int> birds = fixed_birds(request);
  level.birds = bird_mix(level, birds.value_or(std::clamp(describe(level.objects).pigs + 2, 5, 16)));
  if (request.win_rate) {
    const Range pigs = request.controls.pigs == Range{} ? Range{std::min(2.0, *birds / 2.0), *birds + 3.0}
                                                        : pig_range(request);
    const std::optional<Tuned> tuned =
        tune(level, *request.win_rate, {pigs, options.tnt, request.forbidden, edit_blocks}, random,
             player_of(request));
    if (!tuned) return "the win rate was not reached";
    level = tuned->level;
    made.naive_wins = tuned->wins;
    made.edits = tuned->edits;
    return keep_solution(made, tuned->solution) ? "" : "the level fell";
  }
  const std::optional<Solution> solution = find_solution(Game(level), {.any = false}, random);
  if (!solution || !solution->is_steady()) return "no solution held";
  if (!birds)
    level.birds = bird_mix(level, solution->shots.size() + static_cast<size_t>(options.spare_birds));
  return keep_solution(made, *solution) ? "" : "no solution held";
}

}  // namespace roost
