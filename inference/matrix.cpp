#include "inference/matrix.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/error.h"
#include "inference/kernels.h"

namespace roost::inference {
namespace {

constexpr float kNormEpsilon = 1e-5F;

}  // namespace

Matrix& Matrix::operator+=(const Matrix& other) {
  for (size_t i = 0; i < values.size(); ++i) values[i] += other.values[i];
  return *this;
}

Matrix row_matrix(std::span<const float> values) {
  Matrix row(1, static_cast<int>(values.size()));
  std::ranges::copy(values, row[0]);
  return row;
}

Linear::Linear(const Matrix& weight, std::span<const float> bias)
    : inputs_(weight.columns), outputs_(weight.rows), bias_(bias.begin(), bias.end()) {
  bias_.resize((outputs_ + kPanel - 1) / kPanel * kPanel);
  panels_.resize(bias_.size() * inputs_);
  for (int out = 0; out < outputs_; ++out) {
    float* panel = &panels_[static_cast<size_t>(out / kPanel) * kPanel * inputs_ + out % kPanel];
    for (int in = 0; in < inputs_; ++in) panel[in * kPanel] = weight[out][in];
  }
}

Matrix Linear::operator()(const Matrix& x) const {
  if (x.columns != inputs_) throw Error("a layer takes {} values, not {}", inputs_, x.columns);
  Matrix result(x.rows, outputs_);
  multiply({x[0], panels_.data(), bias_.data(), result[0], x.rows, inputs_, outputs_});
  return result;
}

Matrix relu(Matrix x) {
  for (float& value : x.values) value = std::max(value, 0.0F);
  return x;
}

Matrix leaky(Matrix x) {
  for (float& value : x.values) value = std::max(value, 0.2F * value);
  return x;
}

Matrix sigmoid(Matrix x) {
  for (float& value : x.values) value = -value;
  exponentials(x.values);
  for (float& value : x.values) value = 1 / (1 + value);
  return x;
}

Matrix silu(Matrix x) {
  const Matrix gates = sigmoid(x);
  for (size_t i = 0; i < x.values.size(); ++i) x.values[i] *= gates.values[i];
  return x;
}

Matrix layer_norm(Matrix x) {
  const auto count = static_cast<float>(x.columns);
  for (int i = 0; i < x.rows; ++i) {
    const std::span<float> row = x.row(i);
    const float mean = std::reduce(row.begin(), row.end()) / count;
    for (float& value : row) value -= mean;
    const float squares = std::transform_reduce(row.begin(), row.end(), row.begin(), 0.0F);
    const float scale = 1 / std::sqrt(squares / count + kNormEpsilon);
    for (float& value : row) value *= scale;
  }
  return x;
}

Matrix group_norm(Matrix x, int groups) {
  const int size = x.columns / groups;
  // Gives every column the mean of `term` over its group.
  const auto means = [&](const auto& term) {
    std::vector<float> sums(x.columns);
    for (int row = 0; row < x.rows; ++row) {
      for (int column = 0; column < x.columns; ++column) sums[column] += term(x[row][column], column);
    }
    for (auto first = sums.begin(); first != sums.end(); first += size)
      std::fill_n(first, size, std::reduce(first, first + size) / static_cast<float>(size * x.rows));
    return sums;
  };
  const std::vector<float> centres = means([](float value, int /*column*/) { return value; });
  std::vector<float> scales =
      means([&](float value, int column) { return (value - centres[column]) * (value - centres[column]); });
  for (float& scale : scales) scale = 1 / std::sqrt(scale + kNormEpsilon);
  for (int row = 0; row < x.rows; ++row) {
    for (int column = 0; column < x.columns; ++column)
      x[row][column] = (x[row][column] - centres[column]) * scales[column];
  }
  return x;
}

Matrix softmax(Matrix x) {
  const auto each = [&](const auto& change) {
    for (int row = 0; row < x.rows; ++row) {
      float* values = x[row];
      for (int column = 0; column < x.columns; ++column) change(values[column], column);
    }
  };
  std::vector<float> most(x[0], x[1]);
  std::vector<float> sums(x.columns);
  each([&](float value, int column) { most[column] = std::max(most[column], value); });
  each([&](float& value, int column) { value -= most[column]; });
  exponentials(x.values);
  each([&](float value, int column) { sums[column] += value; });
  each([&](float& value, int column) { value /= sums[column]; });
  return x;
}

Matrix patches(const Matrix& picture, int width, int side, int stride, int padding) {
  const int height = picture.rows / width;
  const int across = (width + 2 * padding - side) / stride + 1;
  Matrix result(((height + 2 * padding - side) / stride + 1) * across, side * side * picture.columns);
  for (int place = 0; place < result.rows; ++place) {
    for (int tap = 0; tap < side * side; ++tap) {
      const int y = place / across * stride - padding + tap / side;
      const int x = place % across * stride - padding + tap % side;
      if (y >= 0 && y < height && x >= 0 && x < width)
        std::copy_n(picture[y * width + x], picture.columns, result[place] + tap * picture.columns);
    }
  }
  return result;
}

void need_finite(std::span<const float> values) {
  if (!std::isfinite(std::reduce(values.begin(), values.end())))
    throw Error("the model gives NaN values; its training has diverged");
}

}  // namespace roost::inference
