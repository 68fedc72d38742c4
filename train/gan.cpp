#include "train/gan.h"

#include <ATen/Context.h>
#include <torch/csrc/autograd/autograd.h>

#include <algorithm>

#include "core/random.h"
#include "core/table.h"
#include "models/transfer.h"
#include "train/half_precision.h"
#include "train/mending.h"
#include "train/steppers.h"

namespace roost {
namespace {

/// Also seeds the weights that are made next, so that all ranks start alike.
TrainConfig settled(TrainConfig config) {
  config.network = checked_architecture(config.network, config.encoding);
  find_named(steppers(), config.training.stepper, "stepper");
  at::manual_seed(config.training.seed);
  return config;
}

NetworkPtr moved_to(NetworkPtr network, torch::Device device) {
  network->to(device);
  return network;
}

std::vector<torch::Tensor> joined(std::vector<torch::Tensor> first,
                                  const std::vector<torch::Tensor>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

std::vector<torch::Tensor> gradients_of(const torch::Tensor& output, const std::vector<torch::Tensor>& inputs,
                                        const torch::Tensor& weights) {
  std::vector<torch::Tensor> gradients =
      torch::autograd::grad({output}, inputs, {weights}, false, false, true);
  for (size_t i = 0; i < inputs.size(); ++i) {
    if (!gradients[i].defined()) gradients[i] = torch::zeros_like(inputs[i]);
  }
  return gradients;
}

Gan::Gan(TrainConfig config, torch::Device device, const Ranks& ranks, bool half_precision)
    : config_(settled(std::move(config))),
      device_(device),
      ranks_(ranks),
      half_precision_(half_precision),
      generator_(moved_to(make_generator(config_.network, config_.encoding), device)),
      critic_(moved_to(make_critic(config_.network, config_.encoding), device)),
      average_(moved_to(make_generator(config_.network, config_.encoding), device)),
      generator_optimiser_(generator_->parameters(), settings()),
      critic_optimiser_(critic_->parameters(), settings()) {
  ranks.check_batch(settings().batch);
  average_->eval();
  update_average(*generator_, *average_, 0, 0);
  if (settings().warm_steps > 0) {
    encoder_ =
        moved_to(make_critic(config_.network, config_.encoding, 2 * int64_t{config_.network.latent}), device);
    TrainSettings adam;
    adam.learning_rate = 1.5e-3;
    adam.beta1 = 0.9;
    adam.beta2 = 0.99;
    warm_optimiser_.emplace(joined(generator_->parameters(), encoder_->parameters()), adam);
  }
  if (settings().referee > 0) {
    referee_ = std::make_unique<Referee>(moved_to(make_critic(config_.network, config_.encoding), device),
                                         config_, ranks);
  }
}

Losses Gan::train_step(TrainingSet& data, int64_t step) {
  at::manual_seed(mix_hash(settings().seed, static_cast<uint64_t>(step)));
  const Batch batch = data.batch(step, ranks_);
  const auto steps_left = static_cast<double>(planned_steps(settings(), data.size()) - step);
  pace_ = settings().cool_steps > 0 ? std::clamp(steps_left / settings().cool_steps, 0.0, 1.0) : 1;
  const bool warming = step < settings().warm_steps;
  const int64_t in_phase = warming ? step : step - settings().warm_steps;
  Losses losses = warming
                      ? warm_step(batch)
                      : find_named(steppers(), settings().stepper, "stepper").step(*this, batch, in_phase);
  if (losses.generator.defined()) update_average(*generator_, *average_, settings().average, in_phase);
  return losses;
}

Losses Gan::warm_step(const Batch& batch) {
  const std::vector<torch::Tensor> code = run(*encoder_, batch.pictures, batch.conditions).chunk(2, 1);
  const torch::Tensor& mean = code[0];
  const torch::Tensor log_variance = code[1].clamp(-10, 4);
  const auto [logits, extra_loss] =
      generator_->reconstruct(mean + noise() * (log_variance / 2).exp(), batch.conditions, batch.pictures);
  const torch::Tensor misfit = config_.network.output == "softmax"
                                   ? -(logits.log_softmax(1) * (batch.pictures + 1)).sum() / 2
                                   : (activate(logits, config_.network) - batch.pictures).square().sum() / 2;
  const torch::Tensor divergence = (mean.square() + log_variance.exp() - 1 - log_variance).sum() / 2;
  const torch::Tensor loss = (misfit + divergence + extra_loss) / mean.size(0);
  const std::vector<torch::Tensor> gradients = gradients_of(loss, warm_optimiser_->parameters());
  ranks_.average(gradients);
  warm_optimiser_->step(gradients);
  return {{}, loss.detach()};
}

void Gan::start_from(const Model& model, const std::string& source) {
  Architecture alike = model.architecture;
  alike.symmetric = config_.network.symmetric;
  if (model.encoding.name != config_.encoding.name || model.encoding.raster != config_.encoding.raster ||
      settings_to_json(alike) != settings_to_json(config_.network))
    throw Error("{}: has another network or encoding; give its run's config.json as --config", source);
  update_average(*model.generator, *generator_, 0, 0);
  update_average(*model.generator, *average_, 0, 0);
  update_average(*model.critic, *critic_, 0, 0);
  if (referee_) update_average(*model.critic, referee_->network(), 0, 0);
}

torch::Tensor Gan::run(Network& network, const torch::Tensor& input, const torch::Tensor& conditions) const {
  if (!half_precision_) return network.forward(input, conditions);
  const HalfPrecisionScope scope(device_.type(), true);
  return network.forward(input, conditions).to(torch::kFloat);
}

torch::Tensor Gan::noise() const {
  return ranks_.share_of(normal_on(device_, {settings().batch, config_.network.latent}));
}

torch::Tensor Gan::fractions() const {
  return ranks_.share_of(uniform_on(device_, {settings().batch, 1, 1, 1}));
}

torch::Tensor Gan::generate(const torch::Tensor& conditions) const {
  const torch::Tensor logits = run(*generator_, noise(), conditions);
  torch::Tensor pictures = activate(logits, config_.network);
  if (settings().mending > 0 && logits.requires_grad() && config_.encoding.form().family != Family::Element)
    add_mending_loss(logits, pictures, conditions, config_.encoding, settings().mending, settings().shelter);
  if (referee_ && logits.requires_grad()) referee_->rule_on(pictures, conditions, pace_);
  return pictures;
}

torch::Tensor Gan::judge(const torch::Tensor& pictures, const torch::Tensor& conditions) const {
  return run(*critic_, pictures, conditions).flatten();
}

void Gan::update_critic(std::vector<torch::Tensor> gradients) {
  ranks_.average(gradients);
  critic_optimiser_.step(std::move(gradients), pace_);
}

void Gan::update_generator(std::vector<torch::Tensor> gradients) {
  ranks_.average(gradients);
  generator_optimiser_.step(std::move(gradients), pace_);
}

Model Gan::model(const TrainingSet& data) const {
  return {config_.network, config_.encoding, average_, critic_, data.condition_table(), Json::object()};
}

bool Gan::is_finite() const { return all_finite(joined(generator_weights(), critic_weights())); }

void Gan::store(TensorFile& file) const {
  store_weights(file, "generator", *generator_);
  store_weights(file, "critic", *critic_);
  store_weights(file, "average", *average_);
  generator_optimiser_.store(file, "generator_optimiser");
  critic_optimiser_.store(file, "critic_optimiser");
  if (warm_optimiser_) {
    store_weights(file, "encoder", *encoder_);
    warm_optimiser_->store(file, "warm_optimiser");
  }
  if (referee_) referee_->store(file);
}

void Gan::load(const TensorFile& file) {
  load_weights(file, "generator", *generator_);
  load_weights(file, "critic", *critic_);
  load_weights(file, "average", *average_);
  generator_optimiser_.load(file, "generator_optimiser");
  critic_optimiser_.load(file, "critic_optimiser");
  if (warm_optimiser_) {
    load_weights(file, "encoder", *encoder_);
    warm_optimiser_->load(file, "warm_optimiser");
  }
  if (referee_) referee_->load(file);
}

}  // namespace roost
