#include "datasets/assembly.h"

#include <algorithm>
#include <utility>

#include "core/parallel.h"
#include "core/progress.h"
#include "encoding/silhouette.h"
#include "level/structures.h"
#include "physics/settling.h"
#include "physics/stability.h"
#include "play/agent.h"
#include "play/hand.h"

namespace roost {
namespace {

Candidate examine(const Objects& structure, const std::string& source, const DatasetOptions& options) {
  Candidate candidate;
  candidate.entry = {make_level(grounded(encodable(structure))).objects, source};
  const Objects& objects = candidate.entry.objects;
  if (!objects.empty()) {
    Objects extras = translated(structure, grounding_offset(encodable(structure)));
    std::erase_if(extras, [](const Object& object) { return !encodable({object}).empty(); });
    candidate.entry.extras = make_level(std::move(extras)).objects;
  }
  candidate.metadata = describe(objects);
  candidate.left_out = structure.size() - objects.size();
  const auto tilted = [](const Object& object) { return object.type <= Type::RectBig && !shape_of(object); };
  if (std::any_of(structure.begin(), structure.end(), tilted)) {
    candidate.flaw = "has tilted blocks, which no encoding holds";
  } else if (candidate.metadata.blocks < std::max(options.min_blocks, 1)) {
    candidate.flaw = options.min_blocks > 1 ? fmt::format("has fewer than {} blocks", options.min_blocks)
                                            : "has no rectangular block";
  } else if (!fits(objects, options.encoding.raster)) {
    candidate.flaw = "is too large for the canvas; a larger --canvas or --cell would hold it";
  } else {
    Encoding visual = options.encoding;
    visual.name = "visual";
    candidate.silhouette = Silhouette(rasterise(objects, visual), Family::Visual).hash();
  }
  return candidate;
}

Candidate whole_candidate(Level level, const std::string& source, const DatasetOptions& options) {
  Candidate candidate{{std::exchange(level.objects, {}), source}};
  level.foreign = {};
  for (Object& object : candidate.entry.objects) object.foreign = 0;
  candidate.entry.frame = std::make_shared<Level>(std::move(level));
  candidate.metadata = describe(candidate.entry.objects);
  if (options.min_blocks > 1 && candidate.metadata.blocks < options.min_blocks)
    candidate.flaw = fmt::format("has fewer than {} blocks", options.min_blocks);
  return candidate;
}

std::vector<double> heights_of(const std::vector<DatasetEntry>& entries) {
  std::vector<double> heights;
  heights.reserve(entries.size());
  for (const DatasetEntry& entry : entries) heights.push_back(bounds(entry.objects).height());
  return heights;
}

/// Element i counts the heights nearest to i × kHeightStep.
std::vector<size_t> height_histogram(const std::vector<DatasetEntry>& entries) {
  std::vector<size_t> counts;
  for (const double height : heights_of(entries)) {
    const auto group = static_cast<size_t>(height_group(height));
    counts.resize(std::max(counts.size(), group + 1));
    ++counts[group];
  }
  return counts;
}

MeasuringLoop loop_of(const DatasetOptions& options) {
  if (options.loop) return options.loop;
  return [&options](const std::string& label, size_t count, const auto& measure, const auto& take) {
    Progress progress(label, count, options.quiet);
    interleaved_in_order(count, options.jobs, measure, [&](size_t i, const std::vector<double>& values) {
      take(i, values);
      progress.advance();
    });
  };
}

void add_play_columns(Dataset& dataset, const DatasetOptions& options) {
  std::vector<std::string> names;
  for (const PlayColumn& column : play_columns()) {
    const bool taken = std::ranges::count(stability_columns(), column.name, &StabilityColumn::name) > 0;
    names.push_back((taken ? "play_" : "") + std::string(column.name));
  }
  names.emplace_back(kWinRateColumn);
  // A whole level is rated as in a playtest.
  const PlayOptions playing = options.whole
                                  ? PlayOptions{.trials = 16, .seed = options.seed, .noise = kHandNoise}
                                  : PlayOptions{.seed = options.seed};
  loop_of(options)(
      "playing", dataset.entries.size(),
      [&](size_t i) {
        const Playthrough played = play(dataset.entries[i].level(), playing);
        std::vector<double> values;
        for (const PlayColumn& column : play_columns()) values.push_back(column.value(played.result));
        values.push_back(played.naive_win_rate.value_or(0));
        return values;
      },
      [&](size_t /*index*/, const std::vector<double>& values) {
        for (size_t k = 0; k < names.size(); ++k) dataset.columns[names[k]].push_back(values.at(k));
      });
}

void add_metadata_columns(Dataset& dataset) {
  for (const DatasetEntry& entry : dataset.entries) {
    const Metadata metadata = describe(entry.objects);
    dataset.columns["width"].push_back(metadata.width());
    dataset.columns["height"].push_back(metadata.height());
    dataset.columns["density"].push_back(metadata.density);
    dataset.columns["blocks"].push_back(metadata.blocks);
    dataset.columns["pigs"].push_back(metadata.pigs);
    for (int i = 0; i < kMaterialCount; ++i) {
      dataset.columns[std::string(name_of(static_cast<Material>(i)))].push_back(metadata.by_material[i]);
    }
  }
}

}  // namespace

std::vector<Candidate> find_candidates(const Level& level, const std::string& source,
                                       const DatasetOptions& options) {
  std::vector<Candidate> candidates;
  const double gap = options.split ? kStructureGap : std::numeric_limits<double>::infinity();
  const Settled settled = options.settle ? settle(level) : Settled{level, 0, true};
  if (options.whole) {
    candidates.push_back(whole_candidate(settled.level, source, options));
  } else {
    for (const Objects& structure : split_structures(settled.level, gap))
      candidates.push_back(examine(structure, source, options));
  }
  for (Candidate& candidate : candidates) {
    candidate.entry.settled_by = settled.farthest;
    if (!settled.settles) candidate.flaw = "is in a level that collapses as it settles";
  }
  if (!options.whole && !candidates.empty()) {
    candidates.front().platforms_left_out = std::ranges::count(level.objects, Kind::Platform, &Object::kind);
    candidates.front().birds_left_out = level.birds.size();
  }
  return candidates;
}

void DatasetBuilder::drop(const std::string& step, const std::string& reason, const std::string& source) {
  auto entry =
      std::find_if(dropped_.begin(), dropped_.end(), [&](const Json& e) { return e["reason"] == reason; });
  if (entry == dropped_.end()) {
    entry = dropped_.insert(
        entry, Json{{"step", step}, {"reason", reason}, {"count", 0}, {"examples", Json::array()}});
  }
  (*entry)["count"] = (*entry)["count"].get<size_t>() + 1;
  if ((*entry)["examples"].size() < 3) (*entry)["examples"].push_back(source);
}

void DatasetBuilder::add(std::vector<Candidate> candidates) {
  ++levels_;
  structures_ += candidates.size();
  for (Candidate& candidate : candidates) {
    const std::string& source = candidate.entry.source;
    left_out_ += candidate.left_out;
    platforms_left_out_ += candidate.platforms_left_out;
    birds_left_out_ += candidate.birds_left_out;
    const bool filters = !options_.whole;
    if (!candidate.flaw.empty()) {
      drop(filters ? "encoding" : "the checks", candidate.flaw, source);
    } else if (filters && options_.metadata_filter && !metadata_filter_.admit(candidate.metadata)) {
      drop("metadata filter", "has the size and the blocks per material of an earlier one", source);
    } else if (filters && options_.shape_filter && !silhouettes_.insert(candidate.silhouette).second) {
      drop("shape filter", "has the silhouette of an earlier one", source);
    } else {
      entries_.push_back(std::move(candidate.entry));
    }
  }
}

void DatasetBuilder::balance() {
  const std::vector<size_t> kept = balance_heights(heights_of(entries_), options_.bucket_size, options_.seed);
  std::vector<DatasetEntry> all = std::exchange(entries_, {});
  for (size_t i = 0; i < all.size(); ++i) {
    if (std::binary_search(kept.begin(), kept.end(), i)) {
      entries_.push_back(std::move(all[i]));
    } else {
      drop("height balancing", "has a height that is too common", all[i].source);
    }
  }
}

std::map<std::string, std::vector<double>> DatasetBuilder::simulate_entries() {
  std::map<std::string, std::vector<double>> columns;
  std::vector<DatasetEntry> all = std::exchange(entries_, {});
  const std::vector<StabilityColumn>& known = stability_columns();
  const auto stands =
      static_cast<size_t>(std::ranges::find(known, "stands", &StabilityColumn::name) - known.begin());
  loop_of(options_)(
      "simulating", all.size(),
      [&](size_t i) {
        const Stability stability = simulate(all[i].level());
        std::vector<double> values;
        values.reserve(known.size());
        for (const StabilityColumn& column : known) values.push_back(column.value(stability));
        return values;
      },
      [&](size_t i, const std::vector<double>& values) {
        if (options_.standing_only && values.at(stands) == 0)
          return drop("simulation", "does not stand", all[i].source);
        entries_.push_back(std::move(all[i]));
        for (size_t k = 0; k < known.size(); ++k) columns[std::string(known[k].name)].push_back(values.at(k));
      });
  return columns;
}

Dataset DatasetBuilder::finish() && {
  const std::vector<size_t> before = height_histogram(entries_);
  if (options_.balance && !options_.whole) balance();
  const std::vector<size_t> after = height_histogram(entries_);
  Dataset dataset;
  dataset.encoding = options_.encoding;
  if (options_.simulate || options_.standing_only) dataset.columns = simulate_entries();
  dataset.entries = std::move(entries_);
  add_metadata_columns(dataset);
  for (size_t i = 0; options_.settle && i < dataset.entries.size(); ++i)
    dataset.columns["settled_by"].push_back(dataset.entries[i].settled_by);
  if (options_.play) add_play_columns(dataset, options_);
  dataset.record = {{"levels", levels_},
                    {"structures", structures_},
                    {"kept", dataset.entries.size()},
                    {"dropped", dropped_},
                    {"objects_left_out", left_out_},
                    {"platforms_left_out", platforms_left_out_},
                    {"birds_left_out", birds_left_out_},
                    {"seed", options_.seed},
                    {"heights", {{"step", kHeightStep}, {"before", before}, {"after", after}}}};
  return dataset;
}

}  // namespace roost
