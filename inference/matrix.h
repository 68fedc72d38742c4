#pragma once

#include <span>
#include <vector>

namespace roost::inference {

/// Row after row. A picture has a row for each pixel, and a column for each channel.
struct Matrix {
  int rows = 0;
  int columns = 0;
  std::vector<float> values;

  Matrix() = default;
  Matrix(int row_count, int column_count)
      : rows(row_count), columns(column_count), values(static_cast<size_t>(rows) * columns) {}

  float* operator[](int row) { return values.data() + static_cast<size_t>(row) * columns; }
  const float* operator[](int row) const { return values.data() + static_cast<size_t>(row) * columns; }
  [[nodiscard]] std::span<float> row(int index) { return {(*this)[index], static_cast<size_t>(columns)}; }

  Matrix& operator+=(const Matrix& other);
};

Matrix row_matrix(std::span<const float> values);

/// x times the transpose of a matrix, plus a bias.
class Linear {
 public:
  Linear() = default;
  /// `weight` is outputs × inputs. An empty bias is none.
  Linear(const Matrix& weight, std::span<const float> bias);

  /// A row's result does not depend on the other rows.
  Matrix operator()(const Matrix& x) const;

 private:
  int inputs_ = 0;
  int outputs_ = 0;
  std::vector<float> panels_;
  std::vector<float> bias_;
};

Matrix relu(Matrix x);
/// With a slope of 0.2.
Matrix leaky(Matrix x);
Matrix sigmoid(Matrix x);
Matrix silu(Matrix x);
/// Each row to mean 0 and deviation 1.
Matrix layer_norm(Matrix x);
/// The same for each of so many groups of columns, over all rows.
Matrix group_norm(Matrix x, int groups);
/// Down each column.
Matrix softmax(Matrix x);

/// For each place of a convolution's window on a picture of that width, its values as one row.
Matrix patches(const Matrix& picture, int width, int side, int stride, int padding);

/// Throws an Error that the model has diverged, unless all are finite.
void need_finite(std::span<const float> values);

}  // namespace roost::inference
