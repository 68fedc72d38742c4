#include "builder/architect/level_set.h"

#include <bit>
#include <numeric>
#include <set>

#include "builder/examples.h"
#include "core/parallel.h"

namespace roost::architect {

LevelSet::LevelSet(const Dataset& dataset, double held_out, int jobs) {
  constexpr double kMostHeldOut = 300;
  const auto rates = dataset.columns.find(kWinRateColumn);
  std::set<std::string> folders;
  parallel_in_order(
      dataset.entries.size(), jobs, [&](size_t i) { return transcribe(dataset.entries[i].level()); },
      [&](size_t i, const std::optional<Transcript>& transcript) {
        if (!transcript) return;
        const DatasetEntry& entry = dataset.entries[i];
        const bool rated = rates != dataset.columns.end() && !std::isnan(rates->second[i]);
        entries_.push_back({hash_objects(entry.objects), *transcript, folder_of(entry),
                            describe(entry.objects).blocks, static_cast<int>(entry.frame->birds.size()),
                            rated ? std::optional(rates->second[i]) : std::nullopt});
        folders.insert(entries_.back().folder);
      });
  if (entries_.size() < 2) {
    throw Error(
        "the architect can reproduce {} of the dataset's {} levels, and needs two; their objects must rest "
        "on "
        "something, and lie between x = {} and {}. `roost dataset --settle` may help",
        entries_.size(), dataset.entries.size(), kPlot.left, kPlot.right);
  }
  if (folders.size() >= 2 && folders.size() <= kMostThemes && !folders.contains(""))
    themes_.assign(folders.begin(), folders.end());
  // In the order of their hashes, so that copies of a level are all held out or none.
  std::ranges::stable_sort(entries_, {}, &Entry::hash);
  for (const Entry& entry : entries_)
    fingerprint_ =
        mix_hash(mix_hash(fingerprint_, entry.hash), std::bit_cast<uint64_t>(entry.win_rate.value_or(-1)));
  order_.resize(entries_.size());
  std::iota(order_.begin(), order_.end(), 0);
  held_out_ = static_cast<size_t>(std::clamp(held_out * static_cast<double>(size()), 1.0, kMostHeldOut));
  while (held_out_ + 1 < size() && entries_[held_out_].hash == entries_[held_out_ - 1].hash) ++held_out_;
  repeat_the_rated();
}

void LevelSet::repeat_the_rated() {
  // More often, and they would be learnt by heart.
  constexpr int kMostRepeats = 2;
  std::vector<size_t> rated;
  for (size_t i = held_out_; i < entries_.size(); ++i) {
    if (entries_[i].win_rate) rated.push_back(i);
  }
  // Rated levels may have been chosen for their difficulty. They stand for the usual ones only if there are
  // few others.
  untold_ = 2 * rated.size() > size() ? 0.2 : 0;
  for (size_t times = 1; times <= kMostRepeats && 6 * times * rated.size() < size(); ++times)
    order_.insert(order_.end(), rated.begin(), rated.end());
}

Example LevelSet::example(size_t index, bool /*mirror*/, Random random) const {
  const Entry& entry = entries_[order_[index]];
  Brief brief;
  if (random.chance(0.25))
    brief.blocks = builder::range_around(entry.blocks, random.integer(0, 30), true, random);
  if (!random.chance(untold_)) brief.win_rate = entry.win_rate;
  if (brief.win_rate || random.chance(0.25)) brief.birds = entry.birds;
  const auto named = std::ranges::find(themes_, entry.folder);
  const size_t theme = named == themes_.end() || random.chance(0.1) ? 0 : named - themes_.begin() + 1;

  Drawing drawing(brief, themes_.size());
  Example example;
  example.answers.reserve(entry.transcript.size());
  for (const uint16_t written : entry.transcript) {
    const size_t option = example.answers.empty() ? theme : written;
    example.answers.push_back({drawing.question(), option, drawing.views().size() - 1, drawing.context()});
    drawing.answer(option);
  }
  example.views = drawing.views();
  return example;
}

}  // namespace roost::architect
