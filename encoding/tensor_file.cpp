#include "encoding/tensor_file.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "core/text.h"
#include "encoding/npy.h"

namespace roost {
namespace {

struct Axes {
  size_t batch;
  size_t height;
  size_t width;
  size_t layers;
  bool layers_first;
};

/// The ways in which the shape can be read, the likeliest first.
std::vector<Axes> find_axes(const std::vector<size_t>& shape, int wanted_layers) {
  const auto possible = [&](const Axes& axes) {
    const auto has_layers = [&](const LayerForm& form) {
      return static_cast<size_t>(form.layers) == axes.layers;
    };
    return axes.batch > 0 && std::min(axes.height, axes.width) >= 4 &&
           std::max(axes.height, axes.width) <= kMaxCanvasSide &&
           std::any_of(layer_forms().begin(), layer_forms().end(), has_layers);
  };
  std::vector<Axes> readings;
  const auto consider = [&](const Axes& axes) {
    if (possible(axes) && (wanted_layers == 0 || axes.layers == static_cast<size_t>(wanted_layers)))
      readings.push_back(axes);
  };
  if (shape.size() == 2) consider({1, shape[0], shape[1], 1, false});
  if (shape.size() == 3 || shape.size() == 4) {
    const size_t batch = shape.size() == 4 ? shape[0] : 1;
    const size_t* side = &shape[shape.size() - 3];
    const Axes last{batch, side[0], side[1], side[2], false};
    const Axes first{batch, side[1], side[2], side[0], true};
    // The shorter end is more likely to be the layers.
    consider(side[0] < side[2] ? first : last);
    consider(side[0] < side[2] ? last : first);
    if (shape.size() == 3 && wanted_layers == 1 && side[2] > 41)
      consider({side[0], side[1], side[2], 1, false});
  }
  if (!readings.empty()) return readings;
  std::set<int> counts;
  for (const LayerForm& form : layer_forms()) counts.insert(form.layers);
  const int most = counts.extract(*counts.rbegin()).value();
  throw Error("wrong tensor shape {}; expected height × width × layers, with sides of 4 to {} and {}",
              shape_text(shape), kMaxCanvasSide,
              wanted_layers == 0 ? fmt::format("{} or {} layers", fmt::join(counts, ", "), most)
                                 : fmt::format("the encoding's {} layers", wanted_layers));
}

void check_header(std::string_view start, size_t size, int layers) {
  constexpr size_t kMostTensors = 1'000'000;
  constexpr size_t kMostValues = kMaxTensorBytes / sizeof(float);
  const NpyHeader header = parse_npy_header(start, size);
  std::vector<Axes> readings = find_axes(header.array.shape, layers);
  if (readings[0].batch > kMostTensors || header.data_bytes / header.array.item_bytes > kMostValues)
    throw Error("more than the limit of {} tensors or {} values; split the batch into files", kMostTensors,
                kMostValues);
}

/// Where the value at `index` of a height × width × layers tensor is stored.
size_t stored_index(const Axes& axes, size_t index) {
  return axes.layers_first ? index % axes.layers * axes.height * axes.width + index / axes.layers : index;
}

/// On a canvas of 40 cells a side, either end of a one-hot tensor could be its layers. An air layer settles
/// that, as it is far above the rest only if it is read the right way.
Axes likeliest_axes(const std::vector<Axes>& readings, const std::vector<float>& values) {
  if (readings.size() == 1 || std::min(readings[0].layers, readings[1].layers) <= kShapeCount)
    return readings[0];
  const auto fit = [&](const Axes& axes) {
    constexpr double kWithoutAir = 0.5;
    if (axes.layers == kElementPig) return kWithoutAir;
    const size_t cells = axes.height * axes.width;
    double lead = 0;
    for (size_t i = 0; i < cells * axes.layers; i += axes.layers)
      lead += values[stored_index(axes, i)] - values[stored_index(axes, i + 1)];
    return lead / static_cast<double>(cells);
  };
  return readings[fit(readings[1]) > fit(readings[0]) ? 1 : 0];
}

/// Most of a picture is air, which is the lowest value on nearly all layers. Noise may overshoot that a
/// little.
bool runs_from_zero(const std::vector<float>& values, float low, float high) {
  const auto share_below = [&](float limit) {
    return static_cast<double>(std::ranges::count_if(values, [&](float value) { return value < limit; })) /
           static_cast<double>(values.size());
  };
  return low >= -0.01F || (high > 0.5F && share_below(-0.5F) < 0.005 && share_below(-0.3F) < 0.1);
}

/// Roost has air first. The last layer is otherwise the pigs', and they never fill most of a picture. One
/// that shows nothing else tells nothing.
bool has_air_last(const std::vector<Tensor>& tensors) {
  double first = 0;
  double last = 0;
  bool shows_more = false;
  for (const Tensor& tensor : tensors) {
    for (size_t i = 0; i < tensor.values.size(); i += tensor.layers) {
      first += tensor.values[i];
      last += tensor.values[i + tensor.layers - 1];
      shows_more = shows_more || tensor.values[i + tensor.layers - 1] < 0;
    }
  }
  return shows_more && last > 0 &&
         last - first > 0.7 * static_cast<double>(tensors.size() * tensors[0].cell_count());
}

/// Returns the top that it took them to have.
int scale_values(std::vector<float>& values, bool bytes, std::optional<int> given_top,
                 std::vector<std::string>& assumed) {
  if (!std::all_of(values.begin(), values.end(), [](float value) { return std::isfinite(value); })) {
    throw Error("the tensor holds NaN or infinite values; the network that made it may have diverged");
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const float low = *least;
  const float high = *most;
  const auto top = static_cast<float>(std::max(given_top.value_or(bytes && high > kElementPig ? 255 : 1), 1));
  if (low < -1.5F || high > 1.5F * top) {
    throw Error("the values run from {:.3g} to {:.3g}; scale them to -1…1 or 0…1", low, high);
  }
  if (given_top ? given_top == 0 : !runs_from_zero(values, low, high)) return 0;
  if (!given_top)
    assumed.push_back(fmt::format("its values are taken to run from 0 to {}; --range says otherwise", top));
  for (float& value : values) value = value / top * 2 - 1;
  return static_cast<int>(top);
}

}  // namespace

std::vector<Tensor> parse_tensors(std::string_view bytes, int layers) {
  check_header(bytes, bytes.size(), layers);
  const NpyArray array = parse_npy(bytes);
  return to_tensors(array.shape, array.numbers<float>(), array.kind == 'u' && array.item_bytes == 1, layers);
}

std::vector<Tensor> to_tensors(const std::vector<size_t>& shape, std::vector<float> values, bool are_bytes,
                               int layers) {
  std::vector<std::string> unsaid;
  return to_tensors(shape, std::move(values), are_bytes, {layers}, unsaid);
}

std::vector<Tensor> to_tensors(const std::vector<size_t>& shape, std::vector<float> values, bool are_bytes,
                               const TensorReading& reading, std::vector<std::string>& assumed) {
  const std::vector<Axes> readings = find_axes(shape, reading.layers);
  scale_values(values, are_bytes, reading.top, assumed);
  const Axes axes = likeliest_axes(readings, values);

  std::vector<Tensor> tensors;
  const size_t cells = axes.height * axes.width;
  for (size_t item = 0; item < axes.batch; ++item) {
    Tensor& tensor = tensors.emplace_back(axes.height, axes.width, axes.layers);
    const float* source = &values[item * cells * axes.layers];
    for (size_t i = 0; i < tensor.values.size(); ++i) {
      tensor.values[i] = source[stored_index(axes, i)];
    }
  }
  const bool has_air = std::ranges::any_of(
      layer_forms(), [&](const LayerForm& form) { return form.layers == tensors[0].layers && form.has_air; });
  if (!has_air || !(reading.air_is_last ? *reading.air_is_last : has_air_last(tensors))) return tensors;
  if (!reading.air_is_last) assumed.emplace_back("its last layer is taken to be air; --air says otherwise");
  for (Tensor& tensor : tensors) {
    for (auto cell = tensor.values.begin(); cell != tensor.values.end(); cell += tensor.layers)
      std::rotate(cell, cell + tensor.layers - 1, cell + tensor.layers);
  }
  return tensors;
}

TensorReading settled_reading(const std::vector<size_t>& shape, const std::vector<float>& values,
                              bool are_bytes, TensorReading reading) {
  std::vector<std::string> unsaid;
  std::vector<float> scaled = values;
  reading.top = scale_values(scaled, are_bytes, reading.top, unsaid);
  if (!reading.air_is_last)
    reading.air_is_last = has_air_last(to_tensors(shape, scaled, false, {reading.layers, 0, false}, unsaid));
  return reading;
}

std::vector<Tensor> read_tensors(const Path& path, int layers) {
  std::vector<std::string> unsaid;
  return read_tensors(path, {layers}, unsaid);
}

std::vector<Tensor> read_tensors(const Path& path, const TensorReading& reading,
                                 std::vector<std::string>& assumed) {
  try {
    const auto check = [&](std::string_view start, size_t size) {
      check_header(start, size, reading.layers);
    };
    const std::string bytes = read_checked_file(path, kMaxTensorBytes, kMaxNpyHeaderBytes, check);
    check(bytes, bytes.size());
    const NpyArray array = parse_npy(bytes);
    return to_tensors(array.shape, array.numbers<float>(), array.kind == 'u' && array.item_bytes == 1,
                      reading, assumed);
  } catch (const Error& error) {
    throw Error(about_file(path.string(), error.what()));
  }
}

std::string to_npy(const Tensor& tensor) {
  const std::vector<size_t> shape = {static_cast<size_t>(tensor.height), static_cast<size_t>(tensor.width),
                                     static_cast<size_t>(tensor.layers)};
  return npy_bytes("<f4", shape, tensor.values);
}

void write_tensor(const Path& path, const Tensor& tensor) { write_file(path, to_npy(tensor)); }

Encoding guess_encoding(const Tensor& tensor, std::string_view file_name, std::optional<Family> preferred) {
  const std::string name = lower_case(file_name);
  const LayerForm* best = nullptr;
  int best_rank = -1;
  for (const LayerForm& form : layer_forms()) {
    const int rank = (name.starts_with(form.name) ? 2 : 0) + (form.family == preferred ? 1 : 0);
    if (form.layers == tensor.layers && rank > best_rank) {
      best = &form;
      best_rank = rank;
    }
  }
  if (best == nullptr) throw Error("no encoding has {} layers; check the tensor's shape", tensor.layers);
  Encoding encoding{std::string(best->name), {}, Rasterisation::Calculated};
  if (tensor.width == kCompactRaster.width && tensor.height == kCompactRaster.height)
    encoding.raster = kCompactRaster;
  encoding.raster.width = tensor.width;
  encoding.raster.height = tensor.height;
  return encoding;
}

void write_encoding_note(const Path& folder, const Encoding& encoding, bool force) {
  const Path path = folder / kEncodingNote;
  if (std::filesystem::exists(path)) {
    if (!force && read_encoding_note(folder) != encoding) refuse_overwrite(path, force);
  } else {
    const Encoding guess =
        guess_encoding({encoding.raster.height, encoding.raster.width, encoding.form().layers});
    if (guess.name == encoding.name && guess.raster == encoding.raster) return;
  }
  write_file(path, to_text(to_json(encoding)));
}

std::optional<Encoding> read_encoding_note(const Path& folder) {
  const Path path = folder / kEncodingNote;
  if (!std::filesystem::exists(path)) return std::nullopt;
  return encoding_from_json(read_json(path), path.string());
}

}  // namespace roost
