#include "datasets/dataset.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "core/text.h"
#include "core/version.h"
#include "datasets/npz.h"
#include "encoding/npy.h"
#include "level/xml.h"

namespace roost {
namespace {

constexpr size_t kObjectFields = 5;

/// One kind of the entries' objects, and the names of its two arrays.
struct ObjectArrays {
  Objects DatasetEntry::*member;
  const char* objects;
  const char* offsets;
};
constexpr ObjectArrays kEncodable{&DatasetEntry::objects, "objects", "offsets"};
constexpr ObjectArrays kExtras{&DatasetEntry::extras, "extra_objects", "extra_offsets"};

void add_objects(NpzWriter& archive, const std::vector<DatasetEntry>& entries, const ObjectArrays& arrays) {
  std::vector<int64_t> offsets = {0};
  for (const DatasetEntry& entry : entries)
    offsets.push_back(offsets.back() + std::ssize(entry.*arrays.member));
  const auto total = static_cast<size_t>(offsets.back());
  const std::string header = npy_header("<f8", {total, kObjectFields});
  archive.add(arrays.objects, header.size() + total * kObjectFields * sizeof(double), entries.size() + 1,
              [header, &entries, arrays](size_t i) {
                if (i == 0) return std::string(header);
                std::vector<double> rows;
                for (const Object& object : entries[i - 1].*arrays.member) {
                  rows.insert(rows.end(),
                              {static_cast<double>(object.type), static_cast<double>(object.material),
                               object.x, object.y, object.rotation});
                }
                return std::string(reinterpret_cast<const char*>(rows.data()), rows.size() * sizeof(double));
              });
  archive.add(arrays.offsets, npy_bytes("<i8", {offsets.size()}, offsets));
}

void add_structures(NpzWriter& archive, const std::vector<DatasetEntry>& entries) {
  add_objects(archive, entries, kEncodable);
  if (std::ranges::any_of(entries, [](const DatasetEntry& entry) { return !entry.extras.empty(); }))
    add_objects(archive, entries, kExtras);
  std::vector<std::string> sources;
  sources.reserve(entries.size());
  for (const DatasetEntry& entry : entries) sources.push_back(entry.source);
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

/// An array of at most `most` items. A small archive can unpack to gigabytes, so its size is checked first.
template <class Convert>
auto read_array(const NpzReader& archive, const std::string& name, size_t most, size_t item_bytes,
                Convert convert) {
  if (archive.size(name) <= kMaxNpyHeaderBytes + most * item_bytes) {
    const std::string bytes = archive.read(name);
    if (const NpyArray array = parse_npy(bytes); array.count() <= most) return std::invoke(convert, array);
  }
  throw Error("the array '{}' is damaged: it is larger than the rest allows", excerpt(name));
}

std::vector<double> read_numbers(const NpzReader& archive, const std::string& name, size_t most) {
  return read_array(archive, name, most, sizeof(double), &NpyArray::numbers<double>);
}

std::vector<std::string> read_strings(const NpzReader& archive, const std::string& name, size_t most,
                                      size_t longest) {
  return read_array(archive, name, most, longest * sizeof(char32_t), &NpyArray::strings);
}

template <class Items>
Items exactly(size_t count, Items items, const std::string& name) {
  if (items.size() != count) throw Error("the array '{}' is damaged: it is too short", excerpt(name));
  return items;
}

std::vector<double> read_offsets(const NpzReader& archive, const ObjectArrays& arrays, size_t most_empty) {
  const size_t objects = archive.size(arrays.objects) / kObjectFields;
  std::vector<double> offsets = read_numbers(archive, arrays.offsets, objects / sizeof(double) + most_empty);
  double last = 0;
  for (const double offset : offsets) {
    if (!(offset >= last && offset <= static_cast<double>(objects)))
      throw Error("the array '{}' is damaged", arrays.offsets);
    if (offset - last > kMaxLevelObjects)
      throw Error("a structure has more than the limit of {} objects", kMaxLevelObjects);
    last = offset;
  }
  if (offsets.empty()) throw Error("the array '{}' is damaged: it is empty", arrays.offsets);
  return offsets;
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

void read_objects(const NpzReader& archive, const ObjectArrays& arrays, const std::vector<double>& offsets,
                  std::vector<DatasetEntry>& entries) {
  const size_t numbers = static_cast<size_t>(offsets.back()) * kObjectFields;
  const std::vector<double> rows =
      exactly(numbers, read_numbers(archive, arrays.objects, numbers), arrays.objects);
  for (size_t i = 0; i < entries.size(); ++i) {
    for (auto row = static_cast<size_t>(offsets[i]); row < static_cast<size_t>(offsets[i + 1]); ++row)
      (entries[i].*arrays.member).push_back(object_from_row(&rows[row * kObjectFields]));
  }
}

std::vector<DatasetEntry> read_entries(const NpzReader& archive) {
  constexpr size_t kLongestPath = 4096;
  constexpr size_t kMostEmpty = 1'000'000;
  const std::vector<double> offsets = read_offsets(archive, kEncodable, kMostEmpty);
  const size_t count = offsets.size() - 1;
  std::vector<DatasetEntry> entries;
  for (std::string& source : exactly(count, read_strings(archive, "source", count, kLongestPath), "source"))
    entries.push_back({{}, std::move(source)});
  read_objects(archive, kEncodable, offsets, entries);
  if (std::ranges::count(archive.names(), kExtras.objects) > 0) {
    read_objects(archive, kExtras,
                 exactly(count + 1, read_offsets(archive, kExtras, count + 1), kExtras.offsets), entries);
  }
  return entries;
}

/// Roost draws the pictures again from the objects, but the user's own code reads them.
void verify_pictures(const NpzReader& archive, const Dataset& dataset) {
  const auto room = [](size_t values) { return kMaxNpyHeaderBytes + values * sizeof(double); };
  const Raster& raster = dataset.encoding.raster;
  archive.verify("labels", room(dataset.entries.size() * raster.height * raster.width));
  archive.verify("palette", room(palette(dataset.encoding.form()).cells.size()));
}

Dataset read_contents(const NpzReader& archive) {
  constexpr size_t kMostColumns = 1000;
  const Json info =
      parse_json(exactly(1, read_strings(archive, "info", 1, kMaxJsonBytes), "info")[0], "the array 'info'");
  if (info.at("columns").size() > kMostColumns)
    throw Error("it has more than the limit of {} columns", kMostColumns);
  Dataset dataset{encoding_from_json(info.at("encoding"), "the array 'info'"),
                  read_entries(archive),
                  {},
                  info.at("record")};
  const size_t count = dataset.entries.size();
  for (const Json& name : info.at("columns"))
    dataset.columns[name] = exactly(count, read_numbers(archive, name, count), name);
  verify_pictures(archive, dataset);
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
    version = exactly(1, read_numbers(archive, "format_version", 1), "format_version")[0];
    if (!(version >= 1)) throw Error("its format version is damaged");
    if (version <= kDatasetVersion) return read_contents(archive);
  } catch (const Json::exception& error) {
    throw Error("{}: cannot read the dataset: the array 'info' is damaged ({}); `roost dataset` builds one",
                path.string(), cause_of(error));
  } catch (const std::exception& error) {
    throw Error("{}: cannot read the dataset: {}; `roost dataset` builds one", path.string(), error.what());
  }
  throw Error(
      "{}: the dataset has format version {}, from a newer Roost; this one reads up to {}, so upgrade it",
      path.string(), version, kDatasetVersion);
}

}  // namespace roost
