#include "jobs/mutate.h"

#include "jobs/parts/each_item.h"
#include "jobs/parts/rows.h"
#include "physics/stability.h"

namespace roost::jobs {
namespace {

std::pair<Level, Json> mutated(const MutateJob& job, const Level& level, Random random) {
  constexpr int kTries = 3;
  std::vector<size_t> pigs;
  for (size_t i = 0; i < level.objects.size(); ++i) {
    if (level.objects[i].kind() == Kind::Pig) pigs.push_back(i);
  }
  const bool harder = job.harder || (!job.easier && random.chance(0.5));
  for (int attempt = 0; attempt < kTries && !pigs.empty(); ++attempt) {
    const std::optional<Edited> made = edited(level, {harder, random.pick(pigs), {}, job.edit}, random);
    if (made && simulate(made->level).stands)
      return {made->level, {{"changed", true}, {"harder", harder}, {"change", made->change}}};
  }
  return {level, {{"changed", false}, {"harder", harder}, {"change", ""}}};
}

}  // namespace

LevelTable mutate_levels(const MutateJob& job, std::span<const Level> levels, const Context& context) {
  const CancelScope scope(context.stop);
  LevelTable table{{}, empty_columns(mutated(job, {}, Random(0)).second)};
  for_each_item(
      context, "level", levels.size(), [&](size_t i) { return mutated(job, levels[i], Random(job.seed, i)); },
      [&](size_t /*index*/, const std::pair<Level, Json>& made) { table.add(made.first, made.second); });
  return table;
}

}  // namespace roost::jobs
