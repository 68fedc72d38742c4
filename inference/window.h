#pragma once

#include "inference/denoiser.h"

// What the samplers of the denoiser do with its pictures, which cover a window that is `width` cells wide.
namespace roost::inference {

inline constexpr int kPigKind = kDenoiserKinds - 1;

/// Multiplies each kind's lead over air by `sharpness`. If `symmetric`, a block's logit becomes the mean of
/// the two sides'.
void sharpen(Matrix& kinds, int width, float sharpness, bool symmetric);

/// The mean of the clean pictures that the network expects, but for the cells that are given.
Matrix expected(Denoiser::Logits logits, const Matrix& given);

/// A window has the ground in row 0, and the canvas in its last.
inline size_t canvas_cell(int cell, int width, const Raster& raster) {
  return static_cast<size_t>(raster.height - 1 - cell / width) * raster.width + (raster.width - width) / 2 +
         cell % width;
}

/// Throws an Error if it is not finite.
Tensor on_canvas(const Matrix& clean, int width, const Encoding& encoding);

}  // namespace roost::inference
