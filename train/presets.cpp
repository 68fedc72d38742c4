#include "train/config.h"

namespace roost {
namespace {

constexpr std::string_view kCompactPreset = R"({
  "network": {"name": "compact", "latent": 64, "channels": 32, "conditional": true, "as_published": true},
  "encoding": {"rasterisation": "calculated", "cell_width": 0.1075, "cell_height": 0.215, "width": 64, "height": 32},
  "training": {"stepper": "relativistic", "learning_rate": 1e-3, "beta2": 0.99, "penalty": 1, "batch": 16,
               "warm_steps": 6000, "average": 0.998, "mirror": true, "steps": 60000, "cool_steps": 35000,
               "check_every": 2000, "check_samples": 128}})";

constexpr std::string_view kBuilderPreset = R"({
  "network": {"name": "builder", "channels": 160, "layers": 4},
  "training": {"optimiser": "muon", "learning_rate": 3e-3, "beta1": 0.9, "beta2": 0.98, "weight_decay": 0.05,
               "dropout": 0.1, "batch": 64, "epochs": 30, "warm_steps": 30, "cool_steps": 1000000000,
               "average": 0.99, "mirror": true, "check_every": 1000, "check_samples": 64}})";

constexpr std::string_view kArchitectPreset = R"({
  "network": {"name": "architect", "channels": 160, "layers": 4},
  "training": {"optimiser": "muon", "learning_rate": 2e-3, "beta1": 0.9, "beta2": 0.98, "weight_decay": 0.05,
               "batch": 24, "epochs": 4, "warm_steps": 30, "cool_steps": 1000000000, "average": 0.99,
               "check_every": 1000, "check_samples": 64}})";

constexpr std::string_view kDiffusionPreset = R"({
  "network": {"name": "diffusion", "channels": 48, "layers": 3},
  "encoding": {"name": "shapes", "rasterisation": "calculated", "cell_width": 0.1075, "cell_height": 0.215,
               "width": 64, "height": 32},
  "training": {"optimiser": "muon", "learning_rate": 8e-3, "beta1": 0.9, "beta2": 0.98, "weight_decay": 0.03,
               "batch": 24, "steps": 14000, "warm_steps": 30, "cool_steps": 10000, "average": 0.995,
               "mirror": true, "check_every": 3000, "check_samples": 128}})";

constexpr std::string_view kLargeDiffusion = R"({
  "network": {"channels": 128, "layers": 6},
  "training": {"learning_rate": 3e-3, "batch": 256, "steps": 60000, "warm_steps": 300, "cool_steps": 40000,
               "average": 0.999, "check_every": 5000}})";

constexpr std::string_view kDistilled = R"({
  "network": {"name": "distilled", "latent": 128},
  "training": {"learning_rate": 1e-3, "beta1": 0.5, "weight_decay": 0, "batch": 12, "steps": 5500, "warm_steps": 1500,
               "cool_steps": 3200, "adversarial": 0.6, "check_every": 1000}})";

constexpr std::string_view kDcganPreset = R"({
  "network": {"name": "dcgan", "latent": 128, "channels": 32, "output": "tanh", "conditional": false,
              "as_published": true}})";

constexpr std::string_view kSimplePreset = R"({
  "network": {"name": "simple", "latent": 256, "channels": 64, "output": "tanh", "conditional": false,
              "as_published": true},
  "encoding": {"name": "visual", "rasterisation": "dot"}, "training": {"epochs": 5000}})";

constexpr std::string_view kOriginalLoss =
    R"({"training": {"stepper": "gan", "beta1": 0.9, "beta2": 0.999}})";
constexpr std::string_view kCanvas116 = R"({"encoding": {"width": 116, "height": 100}})";

// Block sides are whole numbers of these cells. All experiments take the same steps, so that they can be
// compared.
constexpr std::string_view kSmall = R"({
  "encoding": {"cell_width": 0.215, "cell_height": 0.215, "width": 32, "height": 32},
  "training": {"steps": 10000, "check_every": 2500, "early_checks": false}})";

}  // namespace

const std::vector<Preset>& presets() {
  static const std::vector<Preset> kPresets = {
      {"compact", "a small conditional GAN that trains on a CPU", {kCompactPreset}},
      {"thesis", "the thesis's DCGAN with WGAN-GP, on the dataset's own encoding", {kDcganPreset}},
      {"simple-gan",
       "5.1.1: Simple GAN, original loss, 88 x 212",
       {kSimplePreset, kOriginalLoss, R"({"encoding": {"width": 212, "height": 88}})"}},
      {"simple-gan-filtered",
       "5.1.1: the same at 100 x 112, for the filtered set",
       {kSimplePreset, kOriginalLoss, R"({"encoding": {"width": 112, "height": 100}})"}},
      {"simple-wgan-sgd",
       "5.1.2: Simple GAN, WGAN-GP with SGD, 100 x 116",
       {kSimplePreset, kCanvas116, R"({"training": {"optimiser": "sgd"}})"}},
      {"simple-wgan-adam",
       "5.1.2: Simple GAN, WGAN-GP with Adam, 100 x 116",
       {kSimplePreset, kCanvas116,
        R"({"encoding": {"rasterisation": "calculated"}, "training": {"epochs": 15000}})"}},
      {"element",
       "5.2.1.1: DCGAN, one element on one layer",
       {kDcganPreset, R"({"encoding": {"name": "element"}})"}},
      {"element-layers",
       "5.2.1.2: DCGAN, one element on material layers",
       {kDcganPreset, R"({"encoding": {"name": "element-layers"}})"}},
      {"one-hot", "5.2.2: DCGAN, 40 one-hot layers", {kDcganPreset, R"({"encoding": {"name": "one-hot"}})"}},
      {"one-hot-wood-air",
       "5.2.2.2: DCGAN, 15 one-hot layers",
       {kDcganPreset, R"({"encoding": {"name": "one-hot-wood-air"}})"}},
      {"visual-layers",
       "5.2.3.1: DCGAN, material layers",
       {kDcganPreset, R"({"encoding": {"name": "visual-layers"}})"}},
      {"visual-air",
       "5.2.3.2: DCGAN, material layers and air: the thesis's best",
       {kDcganPreset, R"({"encoding": {"name": "visual-air"}})"}},
      {"visual-air-relu",
       "4.2.0.2: the same with a ReLU output",
       {kDcganPreset, R"({"encoding": {"name": "visual-air"}, "network": {"output": "relu"}})"}},
      {"wgan-clip",
       "2.3.3.2: DCGAN, WGAN with weight clipping and RMSProp",
       {kDcganPreset, R"({"training": {"stepper": "wgan", "optimiser": "rmsprop", "learning_rate": 5e-5}})"}},
  };
  return kPresets;
}

TrainConfig small_config(const TrainConfig& config) {
  const std::string& network = config.network.name;
  if (network != "dcgan" && network != "simple") {
    throw UsageError("--small shrinks the thesis's experiments, and '{}' is none; try --preset visual-air",
                     config.preset);
  }
  TrainConfig small = changed_config(config, parse_json(kSmall, "--small"), "--small");
  small.network.channels /= 4;
  // The Simple GAN's data has wider structures.
  if (network == "simple") small.encoding.raster.width = 36;
  return small;
}

const std::vector<Preset>& all_presets() {
  static const std::vector<Preset> kAll = [] {
    std::vector<Preset> all = presets();
    all.push_back({"builder", "no GAN: a transformer that places one object at a time", {kBuilderPreset}});
    all.push_back(
        {"diffusion", "no GAN: a diffusion model that draws tensors of shapes", {kDiffusionPreset}});
    all.push_back({"diffusion-large",
                   "the same with eleven times the weights, for GPUs",
                   {kDiffusionPreset, kLargeDiffusion}});
    all.push_back(
        {"distilled", "a GAN of four passes, made --from a diffusion model", {kDiffusionPreset, kDistilled}});
    all.push_back({"architect", "no GAN: a transformer that makes whole levels", {kArchitectPreset}});
    return all;
  }();
  return kAll;
}

}  // namespace roost
