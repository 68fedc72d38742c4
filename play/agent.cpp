#include "play/agent.h"

#include "core/fibers.h"
#include "core/parallel.h"
#include "core/statistics.h"
#include "core/table.h"
#include "play/agents/blind.h"
#include "play/agents/casual.h"
#include "play/agents/expert.h"
#include "play/agents/naive.h"
#include "play/agents/search.h"
#include "play/hand.h"

namespace roost {
namespace {

Random decisions(const Level& level, const PlayOptions& options, uint64_t stream) {
  return Random(mix_hash(options.seed, hash_objects(level.objects)), stream);
}

/// A stream of its own, so that noise changes no other draw.
Random errors(const Level& level, const PlayOptions& options, uint64_t stream) {
  return decisions(level, options, ~stream);
}

Policy policy_for(const Game& start, const PlayOptions& options) {
  return options.policy ? options.policy
                        : find_named(agents(), options.agent, "agent").policy(start, options);
}

Game play_out(Game game, const Policy& policy, const PlayOptions& options, uint64_t stream, int steps) {
  Random random = decisions(game.level(), options, stream);
  Random hand = errors(game.level(), options, stream);
  while (!game.over()) game = game.after(unsteady(policy(game, random), options.noise, hand), {}, steps);
  return game;
}

template <Shot (*Choose)(const Game&, Random&)>
Policy always(const Game& /*start*/, const PlayOptions& /*options*/) {
  return Choose;
}

Policy search_policy(const Game& /*start*/, const PlayOptions& options) {
  return [effort = options.effort](const Game& game, Random& random) {
    return search_move(game, effort, random).result().shots.back();
  };
}

Policy fitted_casual_policy(const Game& /*start*/, const PlayOptions& options) {
  return casual_policy({}, options);
}

template <Policy (*Prepare)(const Game&, const PlayOptions&)>
Game move_by(const Game& game, double effort, Random& random) {
  return game.after(Prepare(game, {.effort = effort})(game, random));
}

Game constant_move(const Game& game, double effort, Random& random) {
  const std::vector<Shot>& shots = game.result().shots;
  return shots.empty() ? move_by<constant_policy>(game, effort, random) : game.after(shots.front());
}

}  // namespace

const std::vector<Agent>& agents() {
  static const std::vector<Agent> kAgents = {
      {"search", "tries angles, pulls and tap times in simulation", search_move, search_policy, true},
      {"naive", "shoots a high or low arc at a random pig", naive_move, always<naive_shot>},
      {"random", "shoots anywhere", move_by<always<random_shot>>, always<random_shot>},
      {"constant", "repeats the one shot that does best in the level", constant_move, constant_policy},
      {"expert", "prefers shots that still work when they are a little off", move_by<expert_policy>,
       expert_policy, true},
      {"casual", "plays like a person at a first attempt", move_by<fitted_casual_policy>,
       fitted_casual_policy},
  };
  return kAgents;
}

Playthrough play(const Level& level, const PlayOptions& options) {
  const Agent& chosen = find_named(agents(), options.agent, "agent");
  Game game(level);
  if (options.noise > 0 || options.policy)
    game = play_out(game, policy_for(game, options), options, 0, kWholeShot);
  // Without noise, an agent's own move saves making its shot a second time.
  for (Random random = decisions(level, options, 0); !game.over();)
    game = chosen.move(game, options.effort, random);
  return {game.result(), naive_win_rate(level, options)};
}

std::optional<double> naive_win_rate(const Level& level, const PlayOptions& options) {
  if (options.trials <= 0) return std::nullopt;
  return record_of(Game(level), {"naive", 1, options.trials, options.seed, options.noise}).wins.value();
}

std::vector<Game> play_games(const Game& start, const PlayOptions& options, int steps) {
  const Policy policy = policy_for(start, options);
  std::vector<Game> ends(static_cast<size_t>(options.trials), start);
  side_by_side(ends.size(), kTasksAThread,
               [&](size_t i) { ends[i] = play_out(start, policy, options, i + 1, steps); });
  return ends;
}

Record record_of(const Game& start, const PlayOptions& options) {
  Record record;
  for (const Game& end : play_games(start, options, kUntilWon)) {
    const PlayResult& result = end.result();
    if (result.won && (record.best.empty() || result.shots.size() < record.best.size()))
      record.best = result.shots;
    record.wins.add(result.won);
  }
  return record;
}

PlayResult replay_with_noise(const Level& level, const std::vector<Shot>& shots, const PlayOptions& options) {
  Random hand = errors(level, options, 0);
  return replay_unsteadily(Game(level), shots, options.noise, hand).result();
}

const std::vector<PlayColumn>& play_columns() {
  static const std::vector<PlayColumn> kColumns = {
      {"won", [](const PlayResult& r) { return r.won ? 1.0 : 0.0; }, ColumnKind::Truth},
      {"birds_used", [](const PlayResult& r) { return static_cast<double>(r.shots.size()); },
       ColumnKind::Count},
      {"score", [](const PlayResult& r) -> double { return r.score; }, ColumnKind::Count},
      {"initial_damage", [](const PlayResult& r) { return r.initial_damage; }},
      {"cumulative_damage", [](const PlayResult& r) { return r.cumulative_damage; }},
      {"destroyed_wood", [](const PlayResult& r) -> double { return r.destroyed[0]; }, ColumnKind::Count},
      {"destroyed_stone", [](const PlayResult& r) -> double { return r.destroyed[1]; }, ColumnKind::Count},
      {"destroyed_ice", [](const PlayResult& r) -> double { return r.destroyed[2]; }, ColumnKind::Count},
      {"pigs_died", [](const PlayResult& r) -> double { return r.pigs_died; }, ColumnKind::Count},
  };
  return kColumns;
}

}  // namespace roost
