#pragma once

#include <torch/nn/module.h>

#include "inference/architecture.h"
#include "inference/diffusion_plan.h"

// The diffusion model's network. Its pictures are N × kDenoiserLayers × rows × columns, and cover a window of
// the canvas with the ground in row 0. The layers are air, the 13 shapes and the pig, of which one is 1 in
// each cell, and then the materials. A noisy picture is `signal` times a clean one, plus unit noise.

namespace roost {

/// The part of the canvas that a structure needs: so many rows from the ground, and columns on either side of
/// the middle. Working on no more halves the cost.
struct Window {
  int64_t rows;
  int64_t half_width;

  static Window of(const Condition& condition, const Raster& raster);
  /// From pictures of the whole canvas, top row first; they are its last two axes.
  [[nodiscard]] torch::Tensor cut(const torch::Tensor& whole) const;
  auto operator<=>(const Window&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is no pointer
};

/// Clean pictures from N × rows × columns labels of the encoding `shapes`.
torch::Tensor clean_pictures(const torch::Tensor& labels);

/// Logits for each cell.
struct Denoised {
  torch::Tensor kinds;
  torch::Tensor materials;
  /// For each kind but air: whether one has its lower left corner there.
  torch::Tensor corners;
};

/// A U-Net with attention at the bottom. It works on the picture folded along its middle, so that a cell and
/// its mirror image are neighbours.
class Denoiser : public torch::nn::Module {
 public:
  /// Throws a UsageError for sizes or an encoding that it cannot have.
  Denoiser(const Architecture& architecture, const Encoding& encoding);

  /// `signal` is N, and `conditions` N × 4. `given` has the clean values of the cells that are known, and 0
  /// elsewhere; it may be undefined. So may `hint`, which is added to the code of the signal and conditions.
  [[nodiscard]] Denoised forward(const torch::Tensor& noisy, const torch::Tensor& signal,
                                 const torch::Tensor& conditions, const torch::Tensor& given,
                                 const torch::Tensor& hint = {}) const;
  /// What the bottom of the U makes of the same pictures: twice the channels, for every 4 × 4 cells of either
  /// side.
  [[nodiscard]] torch::Tensor features(const torch::Tensor& noisy, const torch::Tensor& signal,
                                       const torch::Tensor& conditions, const torch::Tensor& hint = {}) const;
  static constexpr int64_t kCodeWidth = 128;

  using torch::nn::Module::to;
  void to(torch::Device device, bool non_blocking = false) override;

  /// The matrices between hidden layers, and the rest.
  [[nodiscard]] const std::vector<torch::Tensor>& inner_weights() const { return inner_; }
  [[nodiscard]] const std::vector<torch::Tensor>& outer_weights() const { return outer_; }

 private:
  struct Affine {
    torch::Tensor weight;
    torch::Tensor bias;
    torch::Tensor operator()(const torch::Tensor& x) const;
  };
  struct Block {
    Affine steer, first, second, qkv, out_proj;
    torch::Tensor operator()(torch::Tensor x, const torch::Tensor& code) const;
  };

  Affine affine(const std::string& name, torch::IntArrayRef sizes, bool is_inner, double gain = 1);
  Block block(const std::string& name, int64_t width, bool attends);
  struct Descended;
  [[nodiscard]] Descended descend(const torch::Tensor& noisy, const torch::Tensor& signal,
                                  const torch::Tensor& conditions, const torch::Tensor& given,
                                  const torch::Tensor& hint) const;

  std::vector<torch::Tensor> inner_, outer_;
  Affine embed_, code_, in_, down_, up_, out_, trust_;
  torch::Tensor places_;
  std::vector<Block> before_, bottom_, after_;
  /// Constants, for the kinds without air. Along each axis of the canvas, kinds × corners × cells: 1 where a
  /// block with its corner there covers the cell.
  torch::Tensor rows_, columns_, areas_;
  /// The usual conditions, and their usual spread.
  torch::Tensor usual_;
};

}  // namespace roost
