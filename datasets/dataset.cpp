#include "datasets/dataset.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/version.h"
#include "datasets/npz.h"
#include "encoding/npy.h"
#include "level/xml.h"

namespace roost {
namespace {

constexpr size_t kObjectFields = 5;

void add_structures(NpzWriter& archive, const std::vector<DatasetEntry>& entries) {
  std::vector<int64_t> offsets = {0};
  std::vector<std::string> sources;
  for (const DatasetEntry& entry : entries) {
    offsets.push_back(offsets.back() + std::ssize(entry.objects));
    sources.push_back(entry.source);
  }
  const auto total = static_cast<size_t>(offsets.back());
  const std::string header = npy_header("<f8", {total, kObjectFields});
  archive.add("objects", header.size() + total * kObjectFields * sizeof(double), entries.size() + 1,
              [header, &entries](size_t i) {
                if (i == 0) return std::string(header);
                std::vector<double> rows;
                for (const Object& object : entries[i - 1].objects) {
                  rows.insert(rows.end(),
                              {static_cast<double>(object.type), static_cast<double>(object.material),
                               object.x, object.y, object.rotation});
                }
                return std::string(reinterpret_cast<const char*>(rows.data()), rows.size() * sizeof(double));
              });
  archive.add("offsets", npy_bytes("<i8", {offsets.size()}, offsets));
  archive.add("source", npy_strings({sources.size()}, sources));
}

void add_pictures(NpzWriter& archive, const Dataset& dataset) {
  const auto height = static_cast<size_t>(dataset.encoding.raster.height);
  const auto width = static_cast<size_t>(dataset.encoding.raster.width);
  const size_t count = dataset.entries.size();
  const std::string header = npy_header("|u1", {count, height, width});
  archive.add("labels", header.size() + count * height * width, count + 1, [header, &dataset](size_t i) {
    if (i == 0) return std::string(header);
    const Labels labels = rasterise(dataset.entries[i - 1].objects, dataset.encoding);
    return std::string(labels.cells.begin(), labels.cells.end());
  });
  const Grid<float> values = palette(dataset.encoding.form());
  archive.add("palette",
              npy_bytes("<f4", {static_cast<size_t>(values.height), static_cast<size_t>(values.width)},
                        values.cells));
}

std::vector<double> read_numbers(const NpzReader& archive, const std::string& name) {
  const std::string bytes = archive.read(name);
  return parse_npy(bytes).numbers<double>();
}

std::vector<std::string> read_strings(const NpzReader& archive, const std::string& name) {
  const std::string bytes = archive.read(name);
  return parse_npy(bytes).strings();
}

Object object_from_row(const double* row) {
  const auto in = [](double value, double low, double high) { return value >= low && value <= high; };
  if (!in(row[0], 0, kTypeCount - 1) || !in(row[1], 0, kMaterialCount) ||
      !std::all_of(row + 2, row + kObjectFields,
                   [&](double v) { return in(v, -kMaxCoordinate, kMaxCoordinate); })) {
    throw Error("the array 'objects' is damaged");
  }
  return {static_cast<Type>(row[0]), static_cast<Material>(row[1]), row[2], row[3], row[4]};
}

std::vector<DatasetEntry> read_entries(const NpzReader& archive) {
  const std::vector<double> rows = read_numbers(archive, "objects");
  const std::vector<double> offsets = read_numbers(archive, "offsets");
  const std::vector<std::string> sources = read_strings(archive, "source");
  const auto in_rows = [&](double offset) {
    return offset >= 0 && offset * kObjectFields <= static_cast<double>(rows.size());
  };
  if (offsets.size() != sources.size() + 1 || !std::all_of(offsets.begin(), offsets.end(), in_rows) ||
      !std::is_sorted(offsets.begin(), offsets.end())) {
    throw Error("the array 'offsets' is damaged");
  }
  std::vector<DatasetEntry> entries(sources.size());
  for (size_t i = 0; i < entries.size(); ++i) {
    entries[i].source = sources[i];
    for (auto row = static_cast<size_t>(offsets[i]); row < static_cast<size_t>(offsets[i + 1]); ++row) {
      entries[i].objects.push_back(object_from_row(&rows[row * kObjectFields]));
    }
  }
  return entries;
}

Dataset read_contents(const NpzReader& archive) {
  const Json info = parse_json(read_strings(archive, "info").at(0), "the array 'info'");
  Dataset dataset{encoding_from_json(info.at("encoding"), "the array 'info'"),
                  read_entries(archive),
                  {},
                  info.at("record")};
  for (const Json& name : info.at("columns")) {
    std::vector<double>& column = dataset.columns[name];
    column = read_numbers(archive, name);
    if (column.size() != dataset.entries.size()) throw Error("the array {} is damaged", name.dump());
  }
  return dataset;
}

}  // namespace

void write_dataset(const Path& path, const Dataset& dataset) {
  NpzWriter archive(path);
  Json info = {{"written_by", fmt::format("roost {}", kVersion)},
               {"encoding", to_json(dataset.encoding)},
               {"columns", Json::array()},
               {"record", dataset.record}};
  for (const auto& [name, values] : dataset.columns) {
    info["columns"].push_back(name);
    archive.add(name, npy_bytes("<f8", {values.size()}, values));
  }
  archive.add("format_version", npy_bytes("<i4", {}, std::vector<int32_t>{kDatasetVersion}));
  archive.add("info", npy_strings({}, {to_text(info)}));
  add_structures(archive, dataset.entries);
  add_pictures(archive, dataset);
  archive.commit();
}

Dataset read_dataset(const Path& path) {
  double version = 0;
  try {
    const NpzReader archive(path);
    version = read_numbers(archive, "format_version").at(0);
    if (version <= kDatasetVersion) return read_contents(archive);
  } catch (const std::exception& error) {
    throw Error("{}: cannot read the dataset: {}; `roost dataset` builds one", path.string(), error.what());
  }
  throw Error(
      "{}: the dataset has format version {}, from a newer Roost; this one reads up to {}, so upgrade it",
      path.string(), version, kDatasetVersion);
}

}  // namespace roost
