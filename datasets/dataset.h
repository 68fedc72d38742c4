#pragma once

#include <map>
#include <string>
#include <vector>

#include <memory>
#include "core/files.h"
#include "encoding/encoding.h"

namespace roost {

/// Only datasets of whole levels need version 2. The others are written as version 1.
inline constexpr int kDatasetVersion = 2;

struct DatasetEntry {
  /// Encodable objects, centred on the ground; of a whole level, all its objects where they are.
  Objects objects;
  /// The level that it came from.
  std::string source;
  /// Its TNT and irregular blocks, which only the builder learns.
  Objects extras = {};
  /// While a dataset is made: how far its level moved as it settled.
  double settled_by = 0;
  /// Of a whole level: all but its objects.
  std::shared_ptr<const Level> frame = nullptr;

  [[nodiscard]] Level level() const;

  [[nodiscard]] Objects whole() const {
    Objects all = objects;
    all.insert(all.end(), extras.begin(), extras.end());
    return all;
  }
};

/// Structures to train on. It keeps them as objects, which takes a tenth of the memory of label images and
/// lets any encoding be drawn from them.
struct Dataset {
  Encoding encoding;
  std::vector<DatasetEntry> entries;
  /// Metadata and simulation results, by name; each has one value for each entry.
  std::map<std::string, std::vector<double>> columns;
  /// How it was built.
  Json record = Json::object();

  [[nodiscard]] bool has_whole_levels() const { return !entries.empty() && entries.front().frame != nullptr; }
};

/// The column of the naive agent's win rates. It is NaN for a level without a label.
inline constexpr const char* kWinRateColumn = "naive_win_rate";

/// The first folder of the entry's source, or nothing.
std::string folder_of(const DatasetEntry& entry);

/// Writes the .npz of docs/formats.md, whole or not at all.
void write_dataset(const Path& path, const Dataset& dataset);

/// Throws if the file is damaged, no dataset, or from a newer version.
Dataset read_dataset(const Path& path);

}  // namespace roost
