// The networks of the `compact` preset. Three things let them learn on one core; docs/training.md has more.
//
// Folding: the left half of a picture is mirrored and laid on the right half as more channels. A kernel then
// sees a place together with its mirror image, so symmetry is easy to draw and to check, and forced only in a
// `symmetric` network.
//
// Bands: the generator decides where a new row of blocks starts, and the pixel rows of one band share their
// values. That gives pillars straight sides.
//
// Conditions enter as rows of soft steps, from which a dense layer can place an edge at any height.

#include <torch/nn/modules/linear.h>

#include "models/layers.h"
#include "models/networks.h"

namespace roost {
namespace {

constexpr int64_t kConditionFeatures = 56;

torch::Tensor leaky(const torch::Tensor& values) { return torch::leaky_relu(values, 0.2); }

// Whole pictures have too few layers for vector instructions, so these two keep each layer in one piece.
torch::Tensor folded(const torch::Tensor& pictures) {
  const std::vector<torch::Tensor> halves = pictures.chunk(2, 3);
  return torch::cat({halves[1], halves[0].flip(3)}, 1);
}

torch::Tensor unfolded(const torch::Tensor& pictures) {
  const std::vector<torch::Tensor> halves = pictures.contiguous().chunk(2, 1);
  return torch::cat({halves[1].flip(3), halves[0]}, 3);
}

/// Gives a cell and its mirror image the same odds of a block against air, which is layer 0. Materials stay
/// free.
torch::Tensor with_symmetric_silhouette(const torch::Tensor& logits) {
  const std::vector<torch::Tensor> layers = logits.split_with_sizes({1, logits.size(1) - 1}, 1);
  const torch::Tensor odds = layers[1].amax(1, true) - layers[0];
  return torch::cat({layers[0], layers[1] + (odds.flip(3) - odds) / 2}, 1);
}

/// Turns each of the four conditions into soft steps from -1 to 1, one for each of a row of thresholds.
class ConditionSteps : public torch::nn::Module {
 public:
  explicit ConditionSteps(bool enabled) {
    struct Ladder {
      int64_t steps;
      double spacing;
    };
    constexpr std::array<Ladder, 4> kLadders = {{{20, 0.43}, {18, 0.43}, {10, 7}, {8, 1}}};
    const torch::Tensor slopes = torch::zeros({4, kConditionFeatures});
    const torch::Tensor offsets = torch::zeros({kConditionFeatures});
    int64_t first = 0;
    for (int64_t k = 0; enabled && k < std::ssize(kLadders); first += kLadders[k++].steps) {
      slopes[k].narrow(0, first, kLadders[k].steps).fill_(1 / kLadders[k].spacing);
      offsets.narrow(0, first, kLadders[k].steps).copy_(-0.5 - torch::arange(kLadders[k].steps));
    }
    slopes_ = register_buffer("slopes", slopes);
    offsets_ = register_buffer("offsets", offsets);
  }

  [[nodiscard]] torch::Tensor forward(const torch::Tensor& conditions) const {
    return ((conditions.unsqueeze(2) * slopes_).sum(1) + offsets_).tanh();
  }

 private:
  torch::Tensor slopes_;
  torch::Tensor offsets_;
};

class CompactGenerator : public Network {
 public:
  CompactGenerator(const Architecture& architecture, const NetworkShape& shape)
      : shape_(shape),
        channels_(architecture.channels),
        symmetric_(architecture.symmetric),
        steps_(register_module("steps", std::make_shared<ConditionSteps>(architecture.conditional))),
        plan_(register_module("plan",
                              torch::nn::Linear(architecture.latent + kConditionFeatures, 8 * channels_))),
        seed_(register_module("seed",
                              torch::nn::Linear(8 * channels_, shape.height * shape.width * channels_ / 32))),
        band_plan_(register_module("band_plan", torch::nn::Linear(8 * channels_, 8 * channels_))),
        band_starts_(register_module("band_starts", torch::nn::Linear(8 * channels_, shape.height))),
        up1_(register_module("up1", doubling_convolution(4 * channels_, 2 * channels_, true))),
        up2_(register_module("up2", doubling_convolution(2 * channels_, channels_, true))),
        up3_(register_module("up3", doubling_convolution(channels_, 2 * shape.layers, true))) {}

  torch::Tensor forward(const torch::Tensor& noise, const torch::Tensor& conditions) override {
    const torch::Tensor plan = make_plan(noise, conditions);
    return draw(plan, band_logits(plan).sigmoid());
  }

  /// Left to itself, a generator settles on poor bands. So here it draws with the picture's own, and learns
  /// to predict them.
  Reconstruction reconstruct(const torch::Tensor& code, const torch::Tensor& conditions,
                             const torch::Tensor& pictures) override {
    constexpr double kBandWeight = 10;
    if (shape_.block_layers == 0) return Network::reconstruct(code, conditions, pictures);
    const torch::Tensor blocks =
        pictures.narrow(1, shape_.layers - 1 - shape_.block_layers, shape_.block_layers);
    const torch::Tensor starts = (blocks != blocks.roll(1, 2)).any({1, 3}).to(torch::kFloat);
    const torch::Tensor plan = make_plan(code, conditions);
    return {draw(plan, starts), kBandWeight * torch::binary_cross_entropy_with_logits(
                                                  band_logits(plan), starts, {}, {}, at::Reduction::Sum)};
  }

 private:
  torch::Tensor make_plan(const torch::Tensor& noise, const torch::Tensor& conditions) {
    return leaky(plan_(torch::cat({noise, steps_->forward(conditions)}, 1)));
  }

  torch::Tensor band_logits(const torch::Tensor& plan) {
    return 4 * band_starts_(leaky(band_plan_(plan))) - 0.5;
  }

  /// `starts` is N × height: 1 where a row begins a band.
  torch::Tensor draw(const torch::Tensor& plan, const torch::Tensor& starts) {
    const torch::Tensor seed = leaky(seed_(plan))
                                   .view({-1, shape_.height / 8, shape_.width / 16, 4 * channels_})
                                   .permute({0, 3, 1, 2});
    torch::Tensor logits = unfolded(up3_(leaky(up2_(leaky(up1_(seed))))));
    if (shape_.block_layers == 0) return logits;
    const torch::Tensor band = starts.to(torch::kFloat).cumsum(1);
    const torch::Tensor mix = (-3 * (band.unsqueeze(2) - band.unsqueeze(1)).abs()).softmax(2);
    // Pigs, on the last layer, keep to no band.
    const std::vector<torch::Tensor> layers = logits.split_with_sizes({shape_.layers - 1, 1}, 1);
    const torch::Tensor banded = mix.unsqueeze(1).matmul(layers[0]);
    return torch::cat({symmetric_ ? with_symmetric_silhouette(banded) : banded, layers[1]}, 1);
  }

  NetworkShape shape_;
  int64_t channels_;
  bool symmetric_;
  std::shared_ptr<ConditionSteps> steps_;
  torch::nn::Linear plan_, seed_, band_plan_, band_starts_;
  Convolution up1_, up2_, up3_;
};

class CompactCritic : public Network {
 public:
  CompactCritic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs)
      : channels_(architecture.channels),
        steps_(register_module("steps", std::make_shared<ConditionSteps>(architecture.conditional))),
        down1_(register_module("down1", halving_convolution(2 * shape.layers, channels_, true))),
        down2_(register_module("down2", halving_convolution(channels_, 2 * channels_, true))),
        down3_(register_module("down3", halving_convolution(2 * channels_, 4 * channels_, true))),
        whole_(register_module(
            "whole", torch::nn::Linear(shape.height * shape.width * channels_ / 32, 4 * channels_))),
        wanted_(register_module("wanted", torch::nn::Linear(kConditionFeatures, 8 * channels_))),
        score_(register_module("score", torch::nn::Linear(4 * channels_, outputs))) {}

  torch::Tensor forward(const torch::Tensor& pictures, const torch::Tensor& conditions) override {
    const torch::Tensor features = leaky(down3_(leaky(down2_(leaky(down1_(folded(pictures)))))));
    // The conditions shift and scale the features, so the score can depend on how well the two agree.
    const std::vector<torch::Tensor> wanted = wanted_(steps_->forward(conditions)).chunk(2, 1);
    return score_(leaky(whole_(features.permute({0, 2, 3, 1}).flatten(1)) + wanted[0]) * (1 + wanted[1]));
  }

 private:
  int64_t channels_;
  std::shared_ptr<ConditionSteps> steps_;
  Convolution down1_, down2_, down3_;
  torch::nn::Linear whole_, wanted_, score_;
};

}  // namespace

NetworkPtr compact_generator(const Architecture& architecture, const NetworkShape& shape) {
  require_multiples(architecture, shape, 8, 16);
  return std::make_shared<CompactGenerator>(architecture, shape);
}

NetworkPtr compact_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs) {
  require_multiples(architecture, shape, 8, 16);
  return std::make_shared<CompactCritic>(architecture, shape, outputs);
}

}  // namespace roost
