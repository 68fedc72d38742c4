#include "builder/architect/level_set.h"

#include <bit>
#include <numeric>
#include <set>

#include "builder/examples.h"
#include "core/parallel.h"
#include "core/statistics.h"

namespace roost::architect {

bool is_freehand(const Level& level) {
  Share askew;
  for (const Object& object : level.objects) {
    const double tilt = std::abs(std::remainder(object.rotation, 90));
    if (object.kind() == Kind::Platform && tilt > 1 && bounds(object).bottom < kGroundY - 0.3) return true;
    if (object.type <= Type::RectBig) askew.add(tilt > 1 && tilt < 12);
  }
  return askew.value() > 0.1;
}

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
        entries_.push_back({hash_objects(entry.objects),
                            {*transcript, describe(entry.objects).blocks},
                            folder_of(entry),
                            static_cast<int>(entry.frame->birds.size()),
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

void LevelSet::replace_freehand(
    const std::function<std::vector<std::vector<Level>>(const std::vector<Level>&)>& lookalikes) {
  std::vector<Entry*> freehand;
  std::vector<Level> levels;
  for (Entry& entry : entries_) {
    Drawing drawing({}, 0, false);
    for (const uint16_t option : entry.own.transcript) drawing.answer(option);
    Level level = drawing.level();
    if (!is_freehand(level)) continue;
    freehand.push_back(&entry);
    levels.push_back(std::move(level));
  }
  const std::vector<std::vector<Level>> found = lookalikes(levels);
  for (size_t i = 0; i < freehand.size(); ++i) {
    for (Level level : found[i]) {
      level.birds = levels[i].birds;
      if (const std::optional<Transcript> transcript = transcribe(level))
        freehand[i]->stand_ins.push_back({*transcript, describe(level.objects).blocks});
    }
  }
}

size_t LevelSet::replaced() const {
  return std::ranges::count_if(entries_, [](const Entry& entry) { return !entry.stand_ins.empty(); });
}

Example LevelSet::example(size_t index, bool /*mirror*/, Random random) const {
  const Entry& entry = entries_[order_[index]];
  const auto& [transcript, blocks] = entry.stand_ins.empty() ? entry.own : random.pick(entry.stand_ins);
  Brief brief;
  if (random.chance(0.25)) brief.blocks = builder::range_around(blocks, random.integer(0, 30), true, random);
  if (!random.chance(untold_) && entry.stand_ins.empty()) brief.win_rate = entry.win_rate;
  if (brief.win_rate || random.chance(0.25)) brief.birds = entry.birds;
  const auto named = std::ranges::find(themes_, entry.folder);
  const size_t theme = named == themes_.end() || random.chance(0.1) ? 0 : named - themes_.begin() + 1;

  Drawing drawing(brief, themes_.size());
  Example example;
  example.answers.reserve(transcript.size());
  for (const uint16_t written : transcript)
    example.answer(drawing, example.answers.empty() ? theme : written);
  example.views = drawing.views();
  return example;
}

}  // namespace roost::architect
