#pragma once

#include <span>

// The loops that take the time, in the widest vectors that the processor has. AVX2 and AVX-512 give the same
// bits.
namespace roost::inference {

/// A weight matrix is stored in panels of so many outputs, each as inputs × kPanel.
inline constexpr int kPanel = 32;

struct Product {
  /// rows × inputs.
  const float* x;
  const float* panels;
  /// Filled up to whole panels.
  const float* bias;
  /// rows × outputs.
  float* result;
  int rows;
  int inputs;
  int outputs;
};

void multiply(const Product& product);

/// In place. The exponents are cut to ±60, so that nothing becomes infinite, or so small that it is slow.
void exponentials(std::span<float> values);
void logarithms(std::span<float> values);

/// Scaled dot-product attention for one query of `width` values. `memory` has a row for each step that it may
/// see: a query, a key and a value. A head's width is a multiple of 4.
void attend(const float* query, std::span<const float> memory, int width, int heads, float* result);

}  // namespace roost::inference
