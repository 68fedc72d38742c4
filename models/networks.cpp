#include "models/networks.h"

#include "core/table.h"

namespace roost {
namespace {

const NetworkFamily& family_of(const Architecture& architecture) {
  return find_named(network_families(), architecture.name, "network");
}

/// Convolutions follow the layout of their weights, and channels-last is the faster one.
NetworkPtr channels_last(NetworkPtr network) {
  for (const torch::Tensor& weights : network->parameters()) {
    if (weights.dim() == 4) weights.set_data(weights.detach().contiguous(torch::MemoryFormat::ChannelsLast));
  }
  return network;
}

}  // namespace

const std::vector<NetworkFamily>& network_families() {
  static const std::vector<NetworkFamily> kFamilies = {
      {"compact", compact_generator, compact_critic, true},
      {"dcgan", dcgan_generator, dcgan_critic, false},
      {"simple", simple_generator, simple_critic, false},
  };
  return kFamilies;
}

Architecture checked_architecture(Architecture architecture, const Encoding& encoding) {
  if (!family_of(architecture).takes_conditions && architecture.conditional) {
    throw UsageError("the '{}' networks cannot be conditional; set conditional to false", architecture.name);
  }
  return settled_architecture(std::move(architecture), encoding);
}

NetworkPtr make_generator(const Architecture& architecture, const Encoding& encoding) {
  return channels_last(family_of(architecture).generator(architecture, network_shape(encoding)));
}

NetworkPtr make_critic(const Architecture& architecture, const Encoding& encoding, int64_t outputs) {
  return channels_last(family_of(architecture).critic(architecture, network_shape(encoding), outputs));
}

torch::Tensor activate(const torch::Tensor& logits, const Architecture& architecture) {
  if (architecture.output == "tanh") return logits.to(torch::kFloat).tanh();
  if (architecture.output == "relu") return logits.to(torch::kFloat).relu() * 2 - 1;
  return logits.softmax(1, torch::kFloat).mul(2).sub_(1);
}

int64_t parameter_count(const Network& network) {
  int64_t count = 0;
  for (const torch::Tensor& weights : network.parameters()) count += weights.numel();
  return count;
}

}  // namespace roost
