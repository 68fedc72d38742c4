#include "train/referee.h"

#include <ATen/Parallel.h>
#include <torch/csrc/autograd/autograd.h>

#include "core/fibers.h"
#include "decoding/decoder.h"
#include "decoding/shelter.h"
#include "encoding/sampler.h"
#include "level/metadata.h"
#include "models/model.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// Without the bound on blocks, the generator would win by drawing almost nothing.
bool is_sound(const Tensor& tensor, const Encoding& encoding, float blocks, float pigs, bool wants_shelter) {
  constexpr double kLeastShareOfBlocks = 0.8;
  constexpr double kMostShareOfBlocks = 2;
  constexpr double kPigsThatNeedShelter = 4;
  const Level level = make_level(decode(tensor, encoding, plain_decoder(encoding), {}).objects);
  const Metadata metadata = describe(level.objects);
  const auto is_sheltered = [&](const Object& pig) {
    return pig.kind() == Kind::Pig && has_roof(level.objects, pig);
  };
  if (wants_shelter && pigs >= kPigsThatNeedShelter && std::ranges::none_of(level.objects, is_sheltered))
    return false;
  return metadata.blocks >= kLeastShareOfBlocks * blocks && metadata.blocks <= kMostShareOfBlocks * blocks &&
         (metadata.pigs > 0 || pigs == 0) && stands_fast(level);
}

/// 1 for each sound picture, and 0 for the others.
torch::Tensor verdicts(const torch::Tensor& pictures, const torch::Tensor& conditions,
                       const Encoding& encoding, bool wants_shelter) {
  const torch::Tensor cells = pictures.permute({0, 2, 3, 1}).cpu().contiguous();
  const torch::Tensor wanted = conditions.cpu().contiguous();
  const torch::Tensor sound = torch::zeros({cells.size(0)});
  at::parallel_for(0, cells.size(0), 1, [&](int64_t first, int64_t end) {
    side_by_side(static_cast<size_t>(end - first), Sampler::kBatch, [&](size_t k) {
      const size_t i = static_cast<size_t>(first) + k;
      Tensor tensor(encoding.raster.height, encoding.raster.width, encoding.form().layers);
      std::copy_n(cells.data_ptr<float>() + i * tensor.values.size(), tensor.values.size(),
                  tensor.values.begin());
      const float* condition = wanted.data_ptr<float>() + 4 * i;
      sound.data_ptr<float>()[i] =
          is_sound(tensor, encoding, condition[2], condition[3], wants_shelter) ? 1 : 0;
    });
  });
  return sound.to(pictures.device());
}

TrainSettings referee_settings(TrainSettings settings) {
  settings.beta1 = 0.9;
  settings.learning_rate = 3e-4;
  return settings;
}

}  // namespace

Referee::Referee(NetworkPtr network, const TrainConfig& config, const Ranks& ranks)
    : network_(std::move(network)),
      optimiser_(network_->parameters(), referee_settings(config.training)),
      encoding_(config.encoding),
      weight_(config.training.referee),
      wants_shelter_(config.training.shelter > 0),
      ranks_(ranks) {}

void Referee::rule_on(const torch::Tensor& pictures, const torch::Tensor& conditions, double pace) {
  const torch::Tensor sound = verdicts(pictures.detach(), conditions, encoding_, wants_shelter_);
  // Rounded as the decoder rounds, or the generator would please it with shades that change no verdict.
  const torch::Tensor seen = pictures.detach().sign().requires_grad_();
  const torch::Tensor score = network_->forward(seen, conditions).flatten();
  std::vector<torch::Tensor> inputs = optimiser_.parameters();
  inputs.push_back(seen);
  std::vector<torch::Tensor> gradients =
      torch::autograd::grad({torch::binary_cross_entropy_with_logits(score, sound)}, inputs);
  // The generator wants every picture to be called sound. For one that is not, that gradient is the
  // referee's own times -(1 - p) / p.
  const torch::Tensor factor = torch::where(sound > 0, 1.0, -(-score.detach()).clamp_max(30).exp());
  pictures.register_hook([pull = gradients.back() * (weight_ * factor).view({-1, 1, 1, 1})](
                             const torch::Tensor& gradient) { return gradient + pull; });
  gradients.pop_back();
  ranks_.average(gradients);
  optimiser_.step(std::move(gradients), pace);
}

void Referee::store(TensorFile& file) const {
  store_weights(file, "referee", *network_);
  optimiser_.store(file, "referee_optimiser");
}

void Referee::load(const TensorFile& file) {
  load_weights(file, "referee", *network_);
  optimiser_.load(file, "referee_optimiser");
}

}  // namespace roost
