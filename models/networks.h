#pragma once

#include <torch/nn/module.h>
#include <torch/types.h>

#include <memory>
#include <string_view>
#include <vector>

#include "inference/gan_shape.h"

namespace roost {

/// A generator or a critic. Pictures are N × layers × height × width; conditions are N × 4, in the units of
/// Condition, and a network that is not conditional ignores them.
class Network : public torch::nn::Module {
 public:
  /// A generator turns noise into logits; a critic turns pictures from -1 to 1 into N × outputs scores.
  virtual torch::Tensor forward(const torch::Tensor& input, const torch::Tensor& conditions) = 0;

  struct Reconstruction {
    torch::Tensor logits;
    /// Summed over the batch.
    torch::Tensor extra_loss;
  };
  /// `forward` for a generator that is trained as a VAE's decoder, and so may learn from the `pictures` too.
  virtual Reconstruction reconstruct(const torch::Tensor& code, const torch::Tensor& conditions,
                                     const torch::Tensor& /*pictures*/) {
    return {forward(code, conditions), torch::zeros({}, code.options())};
  }
};
using NetworkPtr = std::shared_ptr<Network>;

struct NetworkFamily {
  std::string_view name;
  /// Both throw a UsageError for a picture size that the family cannot make.
  NetworkPtr (*generator)(const Architecture& architecture, const NetworkShape& shape);
  NetworkPtr (*critic)(const Architecture& architecture, const NetworkShape& shape, int64_t outputs);
  bool takes_conditions;
};

const std::vector<NetworkFamily>& network_families();

/// Throws a UsageError if the settings are out of range or do not go together. Settles an "auto" output.
Architecture checked_architecture(Architecture architecture, const Encoding& encoding);

/// The weights come from LibTorch's global random state.
NetworkPtr make_generator(const Architecture& architecture, const Encoding& encoding);
/// With more than one output, a critic serves as the encoder of a VAE.
NetworkPtr make_critic(const Architecture& architecture, const Encoding& encoding, int64_t outputs = 1);

/// A generator's logits as a picture. -1 and 1 mean what they do in the encoding; only relu can exceed 1.
torch::Tensor activate(const torch::Tensor& logits, const Architecture& architecture);

int64_t parameter_count(const Network& network);

// The rows of `network_families()`.
NetworkPtr compact_generator(const Architecture& architecture, const NetworkShape& shape);
NetworkPtr compact_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs);
NetworkPtr dcgan_generator(const Architecture& architecture, const NetworkShape& shape);
NetworkPtr dcgan_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs);
NetworkPtr simple_generator(const Architecture& architecture, const NetworkShape& shape);
NetworkPtr simple_critic(const Architecture& architecture, const NetworkShape& shape, int64_t outputs);

}  // namespace roost
