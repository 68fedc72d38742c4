#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "encoding/encoding.h"
#include "inference/architecture.h"

// Includes no LibTorch header.
namespace roost {

/// Everything that decides a run's weights. The defaults are the thesis's WGAN-GP settings.
struct TrainSettings {
  /// gan, wgan, wgan-gp or relativistic.
  std::string stepper = "wgan-gp";
  /// adam, rmsprop, sgd or muon.
  std::string optimiser = "adam";
  double learning_rate = 1e-4;
  double beta1 = 0;
  double beta2 = 0.9;
  /// Over all ranks together.
  int batch = 32;
  /// Critic steps for each generator step, in wgan and wgan-gp.
  int critic_steps = 5;
  /// The weight of the gradient penalty.
  double penalty = 10;
  /// relativistic applies its penalty only on every so-manyth step, with that much more weight.
  int penalty_every = 4;
  /// wgan keeps the critic's weights within ± this.
  double clip = 0.01;
  /// The first steps train the generator as the decoder of a VAE, or a distilled one without its critic. The
  /// other families' learning rate rises in them.
  int warm_steps = 0;
  /// Over so many last steps, the learning rate falls evenly to zero.
  int cool_steps = 0;
  /// The decay of the running average of the generator's weights, which is what is sampled; 0 is no average.
  double average = 0;
  /// Flips half of the structures left to right.
  bool mirror = false;
  /// One step takes one batch. The run ends after `steps`, or after `epochs` if that is 0.
  int steps = 0;
  int epochs = 15000;
  /// How often samples are drawn, decoded and simulated, and how many.
  int check_every = 1000;
  int check_samples = 64;
  uint64_t seed = 0;
  /// Each step shrinks the weights by this much of the learning rate.
  double weight_decay = 0;
  /// The builder's only: the share of its layers' outputs that is dropped, and of the structures that it is
  /// judged on and not trained on.
  double dropout = 0;
  double held_out = 0.1;
  /// A GAN's only: how strongly its generator is drawn towards the sound versions of its own pictures.
  double mending = 0;
  /// How strongly a GAN or an architect is drawn towards what stands in the simulator.
  double referee = 0;
  /// Samples change fastest at the start, so there are three more checks before the first.
  bool early_checks = true;
  /// Makes the mending loss ask for a pig under a block too, with this share of its weight.
  double shelter = 0;
  /// A row of `metrics.csv` has the mean losses of so many steps.
  int log_every = 50;
  /// A distilled GAN's only: the most passes that it learns to take, and the weight of its critic beside its
  /// teacher.
  int passes = 4;
  double adversarial = 0;

  template <class Self, class Visit>
  static void fields(Self& self, const Visit& visit) {
    visit("stepper", self.stepper);
    visit("optimiser", self.optimiser);
    visit("learning_rate", self.learning_rate);
    visit("beta1", self.beta1);
    visit("beta2", self.beta2);
    visit("batch", self.batch);
    visit("critic_steps", self.critic_steps);
    visit("penalty", self.penalty);
    visit("penalty_every", self.penalty_every);
    visit("clip", self.clip);
    visit("warm_steps", self.warm_steps);
    visit("cool_steps", self.cool_steps);
    visit("average", self.average);
    visit("mirror", self.mirror);
    visit("steps", self.steps);
    visit("epochs", self.epochs);
    visit("check_every", self.check_every);
    visit("check_samples", self.check_samples);
    visit("seed", self.seed);
    visit("weight_decay", self.weight_decay);
    visit("dropout", self.dropout);
    visit("held_out", self.held_out);
    visit("mending", self.mending);
    visit("referee", self.referee);
    visit("early_checks", self.early_checks);
    visit("shelter", self.shelter);
    visit("log_every", self.log_every);
    visit("passes", self.passes);
    visit("adversarial", self.adversarial);
  }
};

/// How many steps a run on so many structures takes.
int64_t planned_steps(const TrainSettings& settings, int64_t structures);

/// `settings` for a run of `planned` steps, with the run and each of its phases cut to that `share`. A step
/// is always left after the warm start.
TrainSettings shortened(TrainSettings settings, int64_t planned, double share);

/// What `config.json` holds.
struct TrainConfig {
  /// The preset that it started from.
  std::string preset;
  Architecture network;
  /// The dataset's structures are drawn in this encoding, whatever its own is.
  Encoding encoding;
  TrainSettings training;
};

Json to_json(const TrainConfig& config);

/// `base` with `changes` applied, which may hold any part of `to_json`. Throws for unknown keys and values
/// out of range; `source` names the changes in errors.
TrainConfig changed_config(const TrainConfig& base, const Json& changes, const std::string& source);

struct Preset {
  std::string_view name;
  std::string_view summary;
  /// Applied in turn, as by `changed_config`.
  std::vector<std::string_view> changes;
};

/// Those of the GANs.
const std::vector<Preset>& presets();
/// The same, and those of the other families.
const std::vector<Preset>& all_presets();

/// What a preset does not say about the encoding stays as in `dataset_encoding`.
TrainConfig preset_config(std::string_view name, const Encoding& dataset_encoding = {});

/// One of the thesis's experiments at a size for a CPU: a coarser raster, fewer channels and fewer steps. Its
/// layers, loss and optimiser stay. Throws a UsageError for other networks.
TrainConfig small_config(const TrainConfig& config);

struct Dataset;
/// Suits a preset to its data, and to weights that are `trained` already.
void suit_to_data(TrainConfig& config, const Dataset& dataset, bool trained);

}  // namespace roost
