#include "builder/architect/slips.h"

#include "builder/architect/draftsman.h"
#include "physics/stability.h"

namespace roost::architect {

Example slips_of(const ArchitectModel& model, Random random) {
  // A model that repeats a part without end would take most of the time.
  constexpr double kMostBlocks = 120;
  Example example;
  Draftsman draftsman(model, {}, random);
  draftsman.commission.brief.blocks.high = kMostBlocks;
  draftsman.notes = &example;
  while (!draftsman.drawing().done()) draftsman.step();
  const std::vector<size_t> movers = first_movers(draftsman.level());
  // Object i is placed by step i + 1.
  std::erase_if(example.answers, [&](const Example::Answer& answer) {
    return std::ranges::count(movers, answer.step - 1) == 0;
  });
  if (example.answers.empty()) return {};
  example.views = draftsman.drawing().views();
  example.views.resize(example.answers.back().step + 1);
  return example;
}

}  // namespace roost::architect
