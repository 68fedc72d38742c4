#pragma once

#include <optional>

#include "inference/diffusion_plan.h"
#include "inference/weights.h"

namespace roost::inference {

/// The network of models/denoiser.h. Its pictures have a row for each layer, and a column for each cell of a
/// window that is `width` cells wide.
class Denoiser {
 public:
  Denoiser(const Weights& file, const Architecture& architecture, const Encoding& encoding);

  struct Logits {
    Matrix kinds;
    Matrix materials;
  };
  [[nodiscard]] Logits forward(const Matrix& noisy, int width, float signal, const Condition& condition,
                               const Matrix& given) const;

 private:
  struct Block {
    Linear steer, first, second;
    std::optional<std::pair<Linear, Linear>> attention;

    void apply(Matrix& x, int width, const Matrix& code) const;
  };

  [[nodiscard]] Matrix u_net(const Matrix& folded, int width, const Matrix& code) const;
  /// For each kind but air, the sums over a block of it: with its corner at each cell if `way` is 1, and of
  /// the corners of those that cover each cell if it is -1.
  [[nodiscard]] Matrix block_sums(const float* layers, int cells, int width, int way) const;

  Linear embed_, code_, in_, down_, up_, out_, trust_;
  /// The canvas's folded places, as one row for each channel.
  Matrix places_;
  int places_across_;
  std::vector<Block> before_, bottom_, after_;
  std::vector<CellBox> sizes_;
};

}  // namespace roost::inference
