#include "inference/denoiser.h"

#include <algorithm>
#include <cmath>

#include "inference/kernels.h"

namespace roost::inference {
namespace {

constexpr int kCodeWidth = 128;
constexpr int kGroups = 8;
constexpr int kKinds = kDenoiserKinds;
constexpr int kLayers = kDenoiserLayers;
constexpr int kSolids = kKinds - 1;

/// Calls `visit(cell, pixel, channel)` for each cell of layer 0. A pixel of the folded picture has 2 × 2
/// cells of either side, and the next layer is 4 channels on.
template <class Visit>
void for_each_fold(int cells, int width, int layers, const Visit& visit) {
  for (int cell = 0; cell < cells; ++cell) {
    const int y = cell / width;
    const int aside = cell % width - width / 2;
    const int x = aside < 0 ? -1 - aside : aside;
    visit(cell, y / 2 * (width / 4) + x / 2, (aside < 0 ? 0 : 4 * layers) + y % 2 * 2 + x % 2);
  }
}

/// `change(value, row, column)` gives each new value.
template <class Change>
Matrix mapped(Matrix x, const Change& change) {
  for (int row = 0; row < x.rows; ++row) {
    float* values = x[row];
    for (int column = 0; column < x.columns; ++column) values[column] = change(values[column], row, column);
  }
  return x;
}

template <class Change>
Matrix logarithm_of(Matrix x, const Change& change) {
  x = mapped(std::move(x), change);
  logarithms(x.values);
  return x;
}

Matrix softplus(const Matrix& x) {
  Matrix tail = mapped(x, [](float value, int, int) { return -std::abs(value); });
  exponentials(tail.values);
  return mapped(logarithm_of(std::move(tail), [](float value, int, int) { return 1 + value; }),
                [&](float value, int row, int column) { return value + std::max(x[row][column], 0.0F); });
}

}  // namespace

Denoiser::Denoiser(const Weights& file, const Architecture& architecture, const Encoding& encoding)
    : places_across_(encoding.raster.width / 4) {
  const int width = architecture.channels;
  diffusion::check_sizes(width, architecture.layers, encoding);
  const auto layer = [&](const std::string& name, int outputs, int inputs, int side = 0) {
    const std::string weight = "denoiser." + name + "_weight";
    const std::string bias = "denoiser." + name + "_bias";
    return side == 0 ? file.linear(weight, bias, outputs, inputs)
                     : file.convolution(weight, bias, outputs, inputs, side);
  };
  const auto block = [&](const std::string& name, int size, bool attends) {
    Block made{layer(name + "_steer", 2 * size, kCodeWidth), layer(name + "_first", size, size, 3),
               layer(name + "_second", size, size, 3)};
    if (attends)
      made.attention = {layer(name + "_attend", 3 * size, size), layer(name + "_gather", size, size)};
    return made;
  };
  embed_ = layer("embed", kCodeWidth, 5);
  code_ = layer("code", kCodeWidth, kCodeWidth);
  in_ = layer("in", width, 8 * (kLayers + kSolids + 1), 1);
  down_ = layer("down", 2 * width, width, 2);
  up_ = layer("up", 4 * width, 2 * width, 1);
  out_ = layer("out", 8 * (kLayers + kSolids), width, 1);
  trust_ = layer("trust", 2 * kSolids, kCodeWidth);
  places_ = file.matrix("denoiser.places", {1, width, encoding.raster.height / 2, places_across_});
  places_.columns /= places_.rows = width;
  for (int i = 0; i < architecture.layers; ++i) {
    bottom_.push_back(block(fmt::format("bottom{}", i), 2 * width, true));
    if (i % 2 == 1) continue;
    before_.push_back(block(fmt::format("before{}", i), width, false));
    after_.push_back(block(fmt::format("after{}", i), width, false));
  }
  for (int kind = 0; kind < kSolids; ++kind)
    sizes_.push_back(kind < kShapeCount ? shape_cells(encoding.raster, kind) : pig_cells(encoding.raster));
}

void Denoiser::Block::apply(Matrix& x, int width, const Matrix& code) const {
  const Matrix steering = steer(code);
  const auto steered = [&](float value, int, int i) {
    return steering[0][x.columns + i] + value * (1 + steering[0][i]);
  };
  const Matrix hidden = silu(mapped(first(patches(silu(group_norm(x, kGroups)), width, 3, 1, 1)), steered));
  x += second(patches(hidden, width, 3, 1, 1));
  if (!attention) return;
  const Matrix parts = attention->first(layer_norm(x));
  Matrix seen(x.rows, x.columns);
  for (int row = 0; row < x.rows; ++row) attend(parts[row], parts.values, x.columns, 4, seen[row]);
  x += attention->second(seen);
}

Matrix Denoiser::u_net(const Matrix& folded, int width, const Matrix& code) const {
  Matrix top = in_(folded);
  for (int pixel = 0; pixel < top.rows; ++pixel) {
    const int place = pixel / width * places_across_ + pixel % width;
    for (int i = 0; i < top.columns; ++i) top[pixel][i] += places_[i][place];
  }
  for (const Block& block : before_) block.apply(top, width, code);
  Matrix low = down_(patches(top, width, 2, 2, 0));
  for (const Block& block : bottom_) block.apply(low, width / 2, code);
  const Matrix raised = up_(low);
  for (int pixel = 0; pixel < top.rows; ++pixel) {
    const auto [y, x] = std::div(pixel, width);
    const float* values = raised[y / 2 * (width / 2) + x / 2] + y % 2 * 2 + x % 2;
    for (int i = 0; i < top.columns; ++i) top[pixel][i] += values[4 * i];
  }
  for (const Block& block : after_) block.apply(top, width, code);
  return out_(silu(group_norm(std::move(top), kGroups)));
}

Matrix Denoiser::block_sums(const float* layers, int cells, int width, int way) const {
  const auto add_shifted = [](float* __restrict sums, const float* values, int count, int shift) {
    for (int i = std::max(-shift, 0); i < count - std::max(shift, 0); ++i) sums[i] += values[i + shift];
  };
  Matrix sums(kSolids, cells);
  std::vector<float> columns;
  for (int kind = 0; kind < kSolids; ++kind) {
    columns.assign(cells, 0);
    for (int y = 0; y < sizes_[kind].height; ++y)
      add_shifted(columns.data(), layers + kind * cells, cells, way * y * width);
    for (int first = 0; first < cells; first += width) {
      for (int x = 0; x < sizes_[kind].width; ++x)
        add_shifted(sums[kind] + first, &columns[first], width, way * x);
    }
  }
  return sums;
}

Denoiser::Logits Denoiser::forward(const Matrix& noisy, int width, float signal, const Condition& condition,
                                   const Matrix& given) const {
  const int cells = noisy.columns;
  const std::array<float, 5> wishes = {std::log(signal) * 1.5F + 1.2F, condition[0] - 4, condition[1] - 4.7F,
                                       (condition[2] - 26) / 10, (condition[3] - 3) / 2};
  const Matrix code = silu(code_(silu(embed_(row_matrix(wishes)))));
  std::vector<float> known(cells);
  for (int kind = 0; kind < kKinds; ++kind) {
    for (int cell = 0; cell < cells; ++cell) known[cell] += given[kind][cell];
  }
  const Matrix x = mapped(noisy, [&](float value, int layer, int cell) {
    return 3 * given[layer][cell] + value * (1 - known[cell]);
  });
  std::array<float, kSolids> areas{};
  for (int kind = 0; kind < kSolids; ++kind)
    areas[kind] = static_cast<float>(sizes_[kind].height * sizes_[kind].width);
  const Matrix evidence = mapped(block_sums(x[1], cells, width, 1), [&](float sum, int kind, int) {
    return signal * sum - signal * signal * areas[kind] / 2;
  });
  const Matrix likely = softplus(mapped(evidence, [](float value, int, int) { return value - 1; }));
  const Matrix covered = logarithm_of(block_sums(likely[0], cells, width, -1),
                                      [&](float sum, int kind, int) { return 1 + sum * (4 / areas[kind]); });

  Matrix folded(cells / 8, 8 * (kLayers + kSolids + 1));
  const float scale = 1 / std::sqrt(1 + signal * signal / 10);
  for_each_fold(cells, width, kLayers + kSolids + 1, [&](int cell, int pixel, int channel) {
    float* values = folded[pixel] + channel;
    for (int layer = 0; layer < kLayers; ++layer) values[4 * layer] = x[layer][cell] * scale;
    for (int kind = 0; kind < kSolids; ++kind) values[4 * (kLayers + kind)] = covered[kind][cell];
    values[4 * (kLayers + kSolids)] = known[cell];
  });
  folded = u_net(folded, width / 4, code);
  Matrix out(kLayers + kSolids, cells);
  for_each_fold(cells, width, out.rows, [&](int cell, int pixel, int channel) {
    for (int layer = 0; layer < out.rows; ++layer) out[layer][cell] = folded[pixel][channel + 4 * layer];
  });

  const Matrix trust = trust_(code);
  const Matrix corners =
      sigmoid(mapped(logarithm_of(evidence, [](float value, int, int) { return 1 + std::abs(value); }),
                     [&](float size, int kind, int cell) {
                       return out[kLayers + kind][cell] - 6 +
                              (trust[0][kind] + 1) * std::copysign(size, evidence[kind][cell]);
                     }));
  const Matrix whole =
      logarithm_of(block_sums(corners[0], cells, width, -1), [](float sum, int, int) { return sum + 1e-3F; });
  return {
      mapped(Matrix(kKinds, cells),
             [&](float, int kind, int cell) {
               const float own = out[kind][cell] + signal * x[kind][cell];
               return kind == 0 ? own : own + (trust[0][kSolids + kind - 1] + 1) * whole[kind - 1][cell] + 1;
             }),
      mapped(Matrix(kMaterialCount, cells), [&](float, int material, int cell) {
        return out[kKinds + material][cell] + signal * float{kMaterialSignal} * x[kKinds + material][cell];
      })};
}

}  // namespace roost::inference
