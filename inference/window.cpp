#include "inference/window.h"

namespace roost::inference {

void sharpen(Matrix& kinds, int width, float sharpness, bool symmetric) {
  for (int kind = kPigKind; kind >= 0; --kind) {
    for (int cell = 0; cell < kinds.columns; ++cell)
      kinds[kind][cell] = (kinds[kind][cell] - kinds[0][cell]) * sharpness;
  }
  for (float* row = kinds[1]; symmetric && row != kinds[kPigKind]; row += width) {
    for (int x = 0; x < width / 2; ++x) row[x] = row[width - 1 - x] = (row[x] + row[width - 1 - x]) / 2;
  }
}

Matrix expected(Denoiser::Logits logits, const Matrix& given) {
  const Matrix kinds = softmax(std::move(logits.kinds));
  const Matrix materials = softmax(std::move(logits.materials));
  std::vector<float> open(given.columns, 1);
  std::vector<float> blocks(given.columns);
  for (int kind = 0; kind <= kPigKind; ++kind) {
    const float share = kind > 0 && kind < kPigKind ? kMaterialSignal : 0;
    for (int cell = 0; cell < given.columns; ++cell) {
      open[cell] -= given[kind][cell];
      blocks[cell] += share * kinds[kind][cell];
    }
  }
  Matrix clean = given;
  for (int layer = 0; layer < clean.rows; ++layer) {
    for (int cell = 0; cell < clean.columns; ++cell)
      clean[layer][cell] +=
          open[cell] *
          (layer <= kPigKind ? kinds[layer][cell] : materials[layer - kPigKind - 1][cell] * blocks[cell]);
  }
  return clean;
}

Tensor on_canvas(const Matrix& clean, int width, const Encoding& encoding) {
  need_finite(clean.values);
  Tensor tensor = to_tensor({encoding.raster.height, encoding.raster.width}, encoding.form());
  for (int cell = 0; cell < clean.columns; ++cell) {
    float* values = &tensor.values[canvas_cell(cell, width, encoding.raster) * tensor.layers];
    for (int layer = 0; layer < clean.rows; ++layer) {
      // There the materials come before the pig.
      const int goal = layer < kPigKind ? layer : layer == kPigKind ? clean.rows - 1 : layer - 1;
      const float scale = layer > kPigKind ? 2 / kMaterialSignal : 2;
      values[goal] = std::clamp(clean[layer][cell] * scale - 1, -1.0F, 1.0F);
    }
  }
  return tensor;
}

}  // namespace roost::inference
