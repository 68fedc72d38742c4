#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/files.h"
#include "encoding/encoding.h"

namespace roost {

inline constexpr int kDatasetVersion = 1;

struct DatasetEntry {
  /// Encodable objects, centred on the ground.
  Objects objects;
  /// The level that it came from.
  std::string source;
  /// Its TNT and irregular blocks, which only the builder learns.
  Objects extras = {};
  /// While a dataset is made: how far its level moved as it settled.
  double settled_by = 0;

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
};

/// Writes the .npz of docs/formats.md, whole or not at all.
void write_dataset(const Path& path, const Dataset& dataset);

/// Throws if the file is damaged, no dataset, or from a newer version.
Dataset read_dataset(const Path& path);

}  // namespace roost
