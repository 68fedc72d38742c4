#include "builder/examples.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "builder/spelling.h"
#include "builder/view.h"
#include "core/parallel.h"

namespace roost::builder {
namespace {

Request wishes_met_by(const Metadata& metadata, bool decorated, Random& random) {
  const double chance = random.chance(0.5) ? 0.5 : 0;
  const auto size = [&](double value) {
    const std::array<double, 3> widths = {0.5, 1, random.uniform(1, 4)};
    return random.chance(chance) ? range_around(value, random.pick(widths), false, random) : Range{};
  };
  const auto count = [&](int value, int widest) {
    const int width = random.chance(0.6) ? 0 : random.integer(1, widest);
    return random.chance(chance) ? range_around(value, width, true, random) : Range{};
  };
  const auto extra = [&](double value) {
    return (decorated && value > 0) || random.chance(chance / 2) ? std::optional(Range{value, value})
                                                                 : std::nullopt;
  };
  return {
      {size(metadata.height()), size(metadata.width()), count(metadata.blocks, 30), count(metadata.pigs, 5)},
      extra(metadata.tnt),
      extra(irregular_blocks(metadata))};
}

}  // namespace

Range range_around(double value, double width, bool whole, Random& random) {
  const double below = whole ? random.integer(0, static_cast<int>(width)) : random.uniform(0, width);
  Range range{std::max(value - below, 0.0), value - below + width};
  if (width > 1 && random.chance(0.4)) random.chance(0.5) ? range.low = 0 : range.high = INFINITY;
  return range;
}

BuilderSet::BuilderSet(const Dataset& dataset, double held_out, int jobs) {
  constexpr double kMostHeldOut = 1000;
  // In the order of their hashes, so that copies of a structure are all held out or none.
  std::vector<std::pair<uint64_t, const DatasetEntry*>> usable;
  std::set<std::string> folders;
  parallel_in_order(
      dataset.entries.size(), jobs, [&](size_t i) { return spell(dataset.entries[i].whole()).has_value(); },
      [&](size_t i, bool reproduced) {
        if (!reproduced) return;
        usable.emplace_back(hash_objects(dataset.entries[i].whole()), &dataset.entries[i]);
        folders.insert(folder_of(dataset.entries[i]));
      });
  if (usable.size() < 2) {
    throw Error(
        "the builder can reproduce {} of the dataset's {} structures, and needs two; their objects must lie "
        "straight, rest on each other, and span at most {} units",
        usable.size(), dataset.entries.size(), 2 * kReach);
  }
  std::ranges::sort(usable);
  if (folders.size() >= 2 && folders.size() <= kMostStyles && !folders.contains(""))
    styles_.assign(folders.begin(), folders.end());
  for (const auto& [hash, entry] : usable) {
    entries_.push_back(entry);
    fingerprint_ = mix_hash(fingerprint_, hash);
  }
  held_out_ = static_cast<size_t>(std::clamp(held_out * static_cast<double>(size()), 1.0, kMostHeldOut));
  while (held_out_ + 1 < size() && usable[held_out_].first == usable[held_out_ - 1].first) ++held_out_;
}

Example BuilderSet::example(size_t index, bool mirror, Random random) const {
  constexpr double kOpenStyle = 0.1;
  const DatasetEntry& entry = *entries_[index];
  const Objects whole = entry.whole();
  std::optional<std::vector<Step>> steps =
      mirror && random.chance(0.5) ? spell(mirrored(whole)) : std::nullopt;
  Example example{steps ? std::move(*steps) : spell(whole).value()};
  const std::string folder = folder_of(entry);
  const auto named = std::ranges::find(styles_, folder);
  const int style =
      named == styles_.end() || random.chance(kOpenStyle) ? 0 : static_cast<int>(named - styles_.begin()) + 1;
  const Request request =
      wishes_met_by(describe(whole), entry.source.starts_with(folder + "/decorated/"), random);

  example.views.resize(example.steps.size() * kViewSize);
  Site site;
  for (const Step& step : example.steps) {
    write_view(site, request, style,
               std::span(example.views).subspan(site.steps().size() * kViewSize, kViewSize));
    const std::vector<Place>& places =
        example.places.emplace_back(places_for(site, step.move, request.controls));
    const auto is_taken = [&](const Place& place) { return place.x == step.x && place.floor == step.floor; };
    example.taken.push_back(std::ranges::find_if(places, is_taken) - places.begin());
    site.add(step);
  }
  return example;
}

}  // namespace roost::builder
