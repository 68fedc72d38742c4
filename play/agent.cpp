#include "play/agent.h"

#include "core/statistics.h"
#include "core/table.h"
#include "play/agents/naive.h"
#include "play/agents/search.h"

namespace roost {
namespace {

PlayResult play_out(Game game, decltype(Agent::move) move, const PlayOptions& options, uint64_t stream) {
  Random random(mix_hash(options.seed, hash_objects(game.level().objects)), stream);
  while (!game.over()) game = move(game, options.effort, random);
  return game.result();
}

}  // namespace

const std::vector<Agent>& agents() {
  static const std::vector<Agent> kAgents = {
      {"search", "tries angles, pulls and tap times in simulation", search_move},
      {"naive", "shoots a high or low arc at a random pig", naive_move},
  };
  return kAgents;
}

Playthrough play(const Level& level, const PlayOptions& options) {
  const Agent& chosen = find_named(agents(), options.agent, "agent");
  return {play_out(Game(level), chosen.move, options, 0), naive_win_rate(level, options)};
}

std::optional<double> naive_win_rate(const Level& level, const PlayOptions& options) {
  if (options.trials <= 0) return std::nullopt;
  const Game start(level);
  Share wins;
  for (int trial = 1; trial <= options.trials; ++trial)
    wins.add(play_out(start, naive_move, options, trial).won);
  return wins.value();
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
