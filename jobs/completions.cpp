#include "jobs/completions.h"

#include <algorithm>

#include "jobs/parts/each_item.h"
#include "level/structures.h"

namespace roost::jobs {

LevelTable complete_part(const Level& level, const std::vector<size_t>& kept, GenerateJob job,
                         const Context& context) {
  const auto is_kept = [&](size_t index) { return std::ranges::count(kept, index) > 0; };
  Objects part;
  std::vector<bool> goes(level.objects.size());
  for (const std::vector<size_t>& structure : group_objects(level.objects)) {
    if (std::ranges::none_of(structure, is_kept)) continue;
    for (const size_t index : structure) {
      goes[index] = !is_kept(index);
      if (!goes[index]) part.push_back(level.objects[index]);
    }
  }
  if (part.empty()) throw Error("there is nothing to build on; select some blocks");
  Level rest = level;
  rest.objects.clear();
  for (size_t i = 0; i < goes.size(); ++i) {
    if (!goes[i]) rest.objects.push_back(level.objects[i]);
  }

  // Without what it rests on the part may float, so only the whole level can tell what stands.
  job.source.start = Level{.objects = part, .game = level.game};
  job.standing_only = job.settles_start = false;
  const std::vector<Level> built = make_levels(job, context).levels;
  LevelTable table;
  for_each_item(
      context, "completion", built.size(),
      [&](size_t i) {
        Level whole = rest;
        whole.objects.insert(whole.objects.end(), built[i].objects.begin() + std::ssize(part),
                             built[i].objects.end());
        return std::pair(whole, simulate(whole).stands);
      },
      [&](size_t /*index*/, const std::pair<Level, bool>& made) {
        table.add(made.first, {{"stands", made.second}});
      });
  return table;
}

}  // namespace roost::jobs
