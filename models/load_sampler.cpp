#include "models/load_sampler.h"

#include <ATen/Parallel.h>

#include <cmath>
#include <cstring>

#include "inference/conditions.h"
#include "inference/diffusion.h"
#include "inference/families.h"
#include "models/denormals.h"
#include "models/diffusion.h"
#include "models/model.h"
#include "models/random_turn.h"
#include "models/transformer_file.h"

namespace roost {
namespace {

class ModelSampler : public Sampler {
 public:
  explicit ModelSampler(const Model& model)
      : model_(model),
        device_(model.generator->parameters().front().device()),
        table_(condition_table(model.conditions)) {}

  [[nodiscard]] const Encoding& encoding() const override { return model_.encoding; }

  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const override {
    return draw_latent(model_.architecture.latent, model_.architecture.conditional, table_, controls,
                       Random(seed, index));
  }

  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    if (latents.empty()) return {};
    const torch::NoGradGuard no_gradients;
    const torch::Tensor pictures = generate(latents).first.permute({0, 2, 3, 1}).cpu().contiguous();
    if (pictures.sum().isnan().item<bool>())
      throw Error("the model draws NaN values; its training has diverged");
    std::vector<Tensor> tensors;
    for (size_t i = 0; i < latents.size(); ++i) {
      std::vector<float>& values =
          tensors.emplace_back(pictures.size(1), pictures.size(2), pictures.size(3)).values;
      std::memcpy(values.data(), pictures.data_ptr<float>() + i * values.size(),
                  values.size() * sizeof(float));
    }
    return tensors;
  }

  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    if (latents.empty()) return {};
    const torch::NoGradGuard no_gradients;
    const auto [pictures, conditions] = generate(latents);
    const torch::Tensor scores = model_.critic->forward(pictures, conditions).cpu().contiguous();
    return {scores.data_ptr<float>(), scores.data_ptr<float>() + latents.size()};
  }

 private:
  /// The pictures and their conditions.
  [[nodiscard]] std::pair<torch::Tensor, torch::Tensor> generate(std::span<const Latent> latents) const {
    // Threads that LibTorch did not start pick up its thread count here.
    at::internal::lazy_init_num_threads();
    const FlushDenormals flush;
    std::vector<float> noise;
    std::vector<float> wanted;
    for (const Latent& latent : latents) {
      if (std::ssize(latent.noise) != model_.architecture.latent) {
        throw Error("the model takes {} noise values, not {}", model_.architecture.latent,
                    latent.noise.size());
      }
      noise.insert(noise.end(), latent.noise.begin(), latent.noise.end());
      wanted.insert(wanted.end(), latent.condition.begin(), latent.condition.end());
    }
    const auto rows = [&](const std::vector<float>& values) {
      return torch::tensor(values).view({std::ssize(latents), -1}).to(device_);
    };
    const torch::Tensor conditions = rows(wanted);
    const torch::Tensor logits = model_.generator->forward(rows(noise), conditions);
    return {activate(logits, model_.architecture).clamp_max_(1), conditions};
  }

  Model model_;
  torch::Device device_;
  std::vector<Condition> table_;
};

template <class Read>
auto read_onto(const Path& path, const std::string& device, const Read& read) {
  at::set_num_threads(1);
  const RandomTurn turn;
  auto file = read(path);
  if constexpr (requires { file.critic; }) {
    for (const NetworkPtr& network : {file.generator, file.critic}) network->to(torch::Device(device));
  } else {
    file.network->to(torch::Device(device));
  }
  return file;
}

}  // namespace

std::unique_ptr<Sampler> make_sampler(const Model& model) { return std::make_unique<ModelSampler>(model); }

std::unique_ptr<Sampler> load_sampler(const Path& path) { return load_sampler_on(path, "cpu"); }
std::unique_ptr<BuilderModel> load_builder(const Path& path) { return load_builder_on(path, "cpu"); }

std::unique_ptr<Sampler> load_sampler_on(const Path& path, const std::string& device) {
  return family_of_file(path).bundled == inference::denoiser_family(path)
             ? make_sampler(read_onto(path, device, read_diffusion))
             : make_sampler(read_onto(path, device, read_model));
}

std::unique_ptr<BuilderModel> load_builder_on(const Path& path, const std::string& device) {
  if (stored_format(path) != "roost-builder") return nullptr;
  return make_builder_model(read_onto(path, device, BuilderFile::read));
}

std::unique_ptr<ArchitectModel> load_architect_on(const Path& path, const std::string& device) {
  return make_architect_model(read_onto(path, device, ArchitectFile::read));
}

}  // namespace roost
