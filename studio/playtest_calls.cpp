// How hard a level is, from the quickest answer to the most thorough.
#include "core/table.h"
#include "play/chain.h"
#include "play/tuning.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

Json share_view(const Share& share) { return {{"wins", share.hits}, {"games", share.total}}; }

Json verdict_of(const Level& level) {
  const PlayResult result = play(level, {.trials = 0}).result;
  return {{"playable", !result.shots.empty()}, {"won", result.won}, {"shots", shots_view(result.shots)}};
}

Json difficulty_of(const Level& level) {
  Json rates;
  for (const char* agent : {"casual", "naive"}) rates[agent] = share_view(wins_of(agent, level));
  return {{"rates", rates}};
}

Json map_of(const Level& level) {
  const ShotMap map = first_shots(level);
  Json json = {{"pigs", map.pigs}, {"kills", map.kills}};
  for (int i = 0; i < ShotMap::kAngles; ++i) json["angles"].push_back(ShotMap::shot_at(0, i).angle);
  for (int i = 0; i < ShotMap::kPulls; ++i) json["pulls"].push_back(ShotMap::shot_at(i, 0).pull);
  return {{"map", json}};
}

Json whole_playtest(const Level& level) {
  const Playtest result = playtest(level);
  Json json = {{"won", !result.never_won()}};
  for (size_t i = 0; i < agents().size(); ++i)
    json["rates"][std::string(agents()[i].name)] = share_view(result.records[i].wins);
  for (const Win& win : wins_in(level, result)) {
    Json marks = Json::array();
    for (const Event& mark : win.chains.marks) marks.push_back(mark.object);
    json["wins"].push_back({{"player", win.player},
                            {"shots", shots_view(win.shots)},
                            {"chains", win.chains.numbered},
                            {"marks", marks}});
  }
  if (result.fewest_birds) json["fewest_birds"] = *result.fewest_birds;
  if (result.solution)
    json.update(
        {{"shots", shots_view(result.solution->shots)}, {"holds", share_view(result.solution->holds)}});
  return json;
}

Reply on_the_side(Studio& studio, const Json& request, const std::function<Json()>& work) {
  return studio.side_work.run(request.value("asker", ""), studio.options.stop, work);
}

}  // namespace

Reply playtest_call(Studio& studio, const Json& request) {
  struct Part {
    std::string_view name;
    Json (*run)(const Level&);
  };
  static const std::vector<Part> kParts = {
      {"verdict", verdict_of}, {"difficulty", difficulty_of}, {"map", map_of}, {"whole", whole_playtest}};
  const Part& part = find_named(kParts, request.value("part", "whole"), "part");
  const Level level = level_in(request);
  return on_the_side(studio, request, [&] { return part.run(level); });
}

Reply adjust_call(Studio& studio, const Json& request) {
  const Level level = level_in(request);
  const StepOptions options{request.at("harder"),
                            find_named(agents(), request.value("player", "naive"), "agent").name};
  Random random(static_cast<uint64_t>(number_in(request, "seed", 0, 1e15)));
  return on_the_side(studio, request, [&]() -> Json {
    Json all = Json::array();
    for (const Proposal& made : proposals(level, options, random)) {
      all.push_back({{"level", level_view(made.level)},
                     {"change", fmt::format("{}", fmt::join(made.changes, ", and "))},
                     {"after", share_view(made.wins)}});
    }
    if (all.empty()) return Json::object();
    return jobs::joined(
        {all[0], {{"before", share_view(wins_of(options.player, level))}, {"proposals", all}}});
  });
}

}  // namespace roost::studio
