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

constexpr size_t kFrameFields = 7;

/// One kind of the entries' objects, and the names of its two arrays.
struct ObjectArrays {
  Objects DatasetEntry::*member;
  const char* objects;
  const char* offsets;
  /// Of type, material, x, y, rotation and the two scales, so many.
  size_t fields = 5;
};
constexpr ObjectArrays kEncodable{&DatasetEntry::objects, "objects", "offsets"};
constexpr ObjectArrays kExtras{&DatasetEntry::extras, "extra_objects", "extra_offsets"};
constexpr ObjectArrays kWhole{&DatasetEntry::objects, "objects", "offsets", 7};

void add_objects(NpzWriter& archive, const std::vector<DatasetEntry>& entries, const ObjectArrays& arrays) {
  std::vector<int64_t> offsets = {0};
  for (const DatasetEntry& entry : entries)
    offsets.push_back(offsets.back() + std::ssize(entry.*arrays.member));
  const auto total = static_cast<size_t>(offsets.back());
  const std::string header = npy_header("<f8", {total, arrays.fields});
  archive.add(arrays.objects, header.size() + total * arrays.fields * sizeof(double), entries.size() + 1,
              [header, &entries, &arrays](size_t i) {
                if (i == 0) return std::string(header);
                std::vector<double> rows;
                for (const Object& object : entries[i - 1].*arrays.member) {
                  rows.insert(rows.end(),
                              {static_cast<double>(object.type), static_cast<double>(object.material),
                               object.x, object.y, object.rotation});
                  if (&arrays == &kWhole) rows.insert(rows.end(), {object.scale_x, object.scale_y});
                }
                return std::string(reinterpret_cast<const char*>(rows.data()), rows.size() * sizeof(double));
              });
  archive.add(arrays.offsets, npy_bytes("<i8", {offsets.size()}, offsets));
}

void add_frames(NpzWriter& archive, const std::vector<DatasetEntry>& entries) {
  std::vector<double> frames;
  std::vector<int64_t> birds;
  std::vector<int64_t> offsets = {0};
  for (const DatasetEntry& entry : entries) {
    const Level& level = *entry.frame;
    frames.insert(frames.end(), {level.slingshot.x, level.slingshot.y, level.width, level.camera.x,
                                 level.camera.y, level.camera.min_width, level.camera.max_width});
    for (const Bird bird : level.birds) birds.push_back(static_cast<int64_t>(bird));
    offsets.push_back(std::ssize(birds));
  }
  archive.add("frames", npy_bytes("<f8", {entries.size(), kFrameFields}, frames));
  archive.add("birds", npy_bytes("<i8", {birds.size()}, birds));
  archive.add("bird_offsets", npy_bytes("<i8", {offsets.size()}, offsets));
}

void add_structures(NpzWriter& archive, const std::vector<DatasetEntry>& entries, bool whole) {
  add_objects(archive, entries, whole ? kWhole : kEncodable);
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
  const size_t objects = archive.size(arrays.objects) / arrays.fields;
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

Object object_from_row(const double* row, size_t fields) {
  const auto in = [](double value, double low, double high) { return value >= low && value <= high; };
  if (!in(row[0], 0, kTypeCount - 1) || !in(row[1], 0, kMaterialCount) ||
      !std::all_of(row + 2, row + fields, [&](double v) { return in(v, -kMaxCoordinate, kMaxCoordinate); })) {
    throw Error("the array 'objects' is damaged");
  }
  Object object{static_cast<Type>(row[0]), static_cast<Material>(row[1]), row[2], row[3], row[4]};
  if (fields < kWhole.fields) return object;
  if ((object.material == Material::None) == (object.kind() == Kind::Block))
    throw Error("the array 'objects' is damaged");
  object.scale_x = row[5];
  object.scale_y = row[6];
  return object;
}

void read_objects(const NpzReader& archive, const ObjectArrays& arrays, const std::vector<double>& offsets,
                  std::vector<DatasetEntry>& entries) {
  const size_t numbers = static_cast<size_t>(offsets.back()) * arrays.fields;
  const std::vector<double> rows =
      exactly(numbers, read_numbers(archive, arrays.objects, numbers), arrays.objects);
  for (size_t i = 0; i < entries.size(); ++i) {
    for (auto row = static_cast<size_t>(offsets[i]); row < static_cast<size_t>(offsets[i + 1]); ++row)
      (entries[i].*arrays.member).push_back(object_from_row(&rows[row * arrays.fields], arrays.fields));
  }
}

void read_frames(const NpzReader& archive, std::vector<DatasetEntry>& entries) {
  constexpr size_t kMostBirds = 1000;
  const size_t count = entries.size();
  const auto numbers = [&](const char* name, size_t size) {
    return exactly(size, read_numbers(archive, name, size), name);
  };
  const std::vector<double> frames = numbers("frames", count * kFrameFields);
  const std::vector<double> offsets = numbers("bird_offsets", count + 1);
  const std::vector<double> birds = read_numbers(archive, "birds", count * kMostBirds);
  if (!std::ranges::all_of(frames, [](double value) { return std::abs(value) <= kMaxCoordinate; }))
    throw Error("the array 'frames' is damaged");
  for (size_t i = 0; i < count; ++i) {
    const double* row = &frames[i * kFrameFields];
    Level level{row[2], {row[3], row[4], row[5], row[6]}, {}, {row[0], row[1]}};
    if (!(offsets[i] >= 0 && offsets[i] <= offsets[i + 1] &&
          offsets[i + 1] <= static_cast<double>(birds.size())))
      throw Error("the array 'bird_offsets' is damaged");
    for (auto k = static_cast<size_t>(offsets[i]); k < static_cast<size_t>(offsets[i + 1]); ++k) {
      if (!(birds[k] >= 0 && birds[k] <= static_cast<int>(Bird::White)))
        throw Error("the array 'birds' is damaged");
      level.birds.push_back(static_cast<Bird>(birds[k]));
    }
    entries[i].frame = std::make_shared<Level>(std::move(level));
  }
}

std::vector<DatasetEntry> read_entries(const NpzReader& archive, bool whole) {
  const ObjectArrays& arrays = whole ? kWhole : kEncodable;
  constexpr size_t kLongestPath = 4096;
  constexpr size_t kMostEmpty = 1'000'000;
  const std::vector<double> offsets = read_offsets(archive, arrays, kMostEmpty);
  const size_t count = offsets.size() - 1;
  std::vector<DatasetEntry> entries;
  for (std::string& source : exactly(count, read_strings(archive, "source", count, kLongestPath), "source"))
    entries.push_back({{}, std::move(source)});
  read_objects(archive, arrays, offsets, entries);
  if (whole) {
    read_frames(archive, entries);
  } else if (std::ranges::count(archive.names(), kExtras.objects) > 0) {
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

Dataset read_contents(const NpzReader& archive, bool whole) {
  constexpr size_t kMostColumns = 1000;
  const Json info =
      parse_json(exactly(1, read_strings(archive, "info", 1, kMaxJsonBytes), "info")[0], "the array 'info'");
  if (info.at("columns").size() > kMostColumns)
    throw Error("it has more than the limit of {} columns", kMostColumns);
  Dataset dataset{encoding_from_json(info.at("encoding"), "the array 'info'"),
                  read_entries(archive, whole),
                  {},
                  info.at("record")};
  const size_t count = dataset.entries.size();
  for (const Json& name : info.at("columns"))
    dataset.columns[name] = exactly(count, read_numbers(archive, name, count), name);
  if (!whole) verify_pictures(archive, dataset);
  return dataset;
}

}  // namespace

Level DatasetEntry::level() const {
  if (!frame) return make_level(objects);
  Level level = *frame;
  level.objects = objects;
  return level;
}

std::string folder_of(const DatasetEntry& entry) {
  const size_t slash = entry.source.find('/');
  return slash == std::string::npos ? "" : valid_utf8(entry.source.substr(0, slash));
}

void write_dataset(const Path& path, const Dataset& dataset) {
  const bool whole = dataset.has_whole_levels();
  NpzWriter archive(path);
  Json info = {{"written_by", fmt::format("roost {}", kVersion)},
               {"encoding", to_json(dataset.encoding)},
               {"columns", Json::array()},
               {"record", dataset.record}};
  for (const auto& [name, values] : dataset.columns) {
    info["columns"].push_back(name);
    archive.add(name, npy_bytes("<f8", {values.size()}, values));
  }
  archive.add("format_version", npy_bytes("<i4", {}, std::vector<int32_t>{whole ? 2 : 1}));
  archive.add("info", npy_strings({}, {to_text(info)}));
  add_structures(archive, dataset.entries, whole);
  whole ? add_frames(archive, dataset.entries) : add_pictures(archive, dataset);
  archive.commit();
}

Dataset read_dataset(const Path& path) {
  double version = 0;
  try {
    const NpzReader archive(path);
    version = exactly(1, read_numbers(archive, "format_version", 1), "format_version")[0];
    if (!(version >= 1)) throw Error("its format version is damaged");
    if (version <= kDatasetVersion) return read_contents(archive, version == 2);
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
