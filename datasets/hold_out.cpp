#include "datasets/hold_out.h"

#include <algorithm>
#include <cmath>

#include "core/random.h"
#include "core/text.h"

namespace roost {
namespace {

Dataset part_of(const Dataset& dataset, const std::vector<bool>& is_held_out, bool wanted) {
  Dataset part{dataset.encoding, {}, {}, dataset.record};
  for (size_t i = 0; i < dataset.entries.size(); ++i) {
    if (is_held_out[i] != wanted) continue;
    part.entries.push_back(dataset.entries[i]);
    for (const auto& [name, values] : dataset.columns) part.columns[name].push_back(values.at(i));
  }
  part.record["kept"] = part.entries.size();
  part.record["held_out"] = std::ranges::count(is_held_out, true);
  part.record["part"] = wanted ? "test" : "training";
  if (part.record.contains("labelled")) {
    part.record["labelled"] =
        std::ranges::count_if(part.columns[kWinRateColumn], [](double rate) { return !std::isnan(rate); });
  }
  return part;
}

}  // namespace

Dataset hold_out(Dataset& dataset, double share, uint64_t seed) {
  const std::vector<DatasetEntry>& entries = dataset.entries;
  std::vector<std::vector<size_t>> levels;
  for (size_t i = 0; i < entries.size(); ++i) {
    if (i == 0 || entries[i].source != entries[i - 1].source) levels.emplace_back();
    levels.back().push_back(i);
  }
  Random(seed, hash_bytes(0, "hold out")).shuffle(levels);
  const auto wanted = static_cast<size_t>(std::llround(share * static_cast<double>(entries.size())));
  std::vector<bool> is_held_out(entries.size());
  size_t taken = 0;
  for (const std::vector<size_t>& level : levels) {
    if (taken + level.size() > wanted) continue;
    for (const size_t i : level) is_held_out[i] = true;
    taken += level.size();
  }
  if (taken == 0 || taken == entries.size()) {
    throw Error("--hold-out {} of {} from {} leaves the {} set empty; change the share, or give more levels",
                format_number(share), counted(entries.size(), "structure"), counted(levels.size(), "level"),
                taken == 0 ? "test" : "training");
  }
  Dataset test = part_of(dataset, is_held_out, true);
  dataset = part_of(dataset, is_held_out, false);
  return test;
}

Path test_set_path(const Path& dataset) { return Path(dataset).replace_extension(".test.npz"); }

}  // namespace roost
