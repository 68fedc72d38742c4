// Sampling raises the signal step by step. Each step asks the network for the clean picture that it expects,
// and buries that in new noise.

#include <ATen/CPUGeneratorImpl.h>
#include <ATen/Parallel.h>

#include "core/cancel.h"
#include "models/conditions.h"
#include "models/denormals.h"
#include "models/diffusion.h"

namespace roost {
namespace {

class DiffusionSampler : public Sampler {
 public:
  DiffusionSampler(DiffusionFile model, Steering steering)
      : model_(std::move(model)),
        steering_(std::move(steering)),
        device_(model_.network->parameters().front().device()),
        table_(static_cast<size_t>(model_.conditions.size(0))) {
    std::memcpy(table_.data(), model_.conditions.contiguous().data_ptr(), table_.size() * sizeof(Condition));
    diffusion::check_steering(steering_, encoding());
  }

  [[nodiscard]] const Encoding& encoding() const override { return model_.encoding; }
  [[nodiscard]] size_t batch() const override { return 1; }

  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const override {
    return draw_latent(diffusion::kLatentSize, true, table_, controls, Random(seed, index));
  }

  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    at::internal::lazy_init_num_threads();
    const FlushDenormals flush;
    const c10::InferenceMode no_gradients;
    std::vector<Tensor> tensors;
    for (const Latent& latent : latents) tensors.push_back(on_canvas(denoise(latent)));
    return tensors;
  }

  /// It has no critic.
  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    return std::vector<float>(latents.size(), NAN);
  }

  [[nodiscard]] std::unique_ptr<Sampler> steered(const Steering& steering) const override {
    return make_sampler(model_, steering);
  }

 private:
  [[nodiscard]] torch::Tensor given_in(const Window& window) const {
    const Tensor& given = steering_.given;
    if (given.values.empty()) return torch::zeros({1, kDenoiserLayers, window.rows, 2 * window.half_width});
    const Labels labels = flatten(given, encoding().form()).labels;
    const torch::Tensor known =
        ~torch::tensor(given.values).view({given.height, given.width, -1}).isnan().any(2);
    return clean_pictures(window.cut(torch::tensor(labels.cells).view({1, given.height, given.width}))) *
           window.cut(known);
  }

  static torch::Tensor guided(torch::Tensor kinds, double cells_of_pigs, bool symmetric) {
    using namespace diffusion;
    kinds = (kinds - kinds.narrow(1, 0, 1)) * kSharpness;
    kinds.select(1, 0) -= kAgainstAir * kSharpness;
    const torch::Tensor blocks = kinds.narrow(1, 1, kShapeCount);
    if (symmetric) blocks.copy_((blocks + blocks.flip(3)) / 2);
    kinds.select(1, -1) +=
        ((cells_of_pigs + 0.5) / (kinds.softmax(1).select(1, -1).sum() + 0.5)).log() * kTowardsPigCount;
    return kinds;
  }

  [[nodiscard]] torch::Tensor denoise(const Latent& latent) const {
    using namespace diffusion;
    // On the CPU, so that every device gets the same noise.
    const at::Generator generator = at::detail::createCPUGenerator(seed_of(latent));
    const torch::Tensor given = given_in(Window::of(latent.condition, encoding().raster)).to(device_);
    const torch::Tensor open = 1 - given.narrow(1, 0, kDenoiserKinds).sum(1, true);
    const torch::Tensor condition =
        torch::tensor(at::ArrayRef<float>(latent.condition)).view({1, -1}).to(device_);
    const auto fresh_noise = [&] { return torch::randn(given.sizes(), generator).to(device_); };
    const bool symmetric = model_.architecture.symmetric && steering_.given.values.empty();
    const CellBox pig = pig_cells(encoding().raster);
    const double wanted = static_cast<double>(latent.condition[3]) * pig.height * pig.width;

    const double growth = std::pow(kLastSignal / kFirstSignal, 1.0 / (steering_.steps - 1));
    double signal = kFirstSignal;
    torch::Tensor noisy = fresh_noise();
    noisy.select(1, 0) += kAirShare * signal;
    torch::Tensor earlier;
    for (int step = 1;; ++step) {
      throw_if_cancelled();
      Denoised guess = model_.network->forward(noisy, torch::full({1}, signal, device_), condition, given);
      guess.kinds = guided(guess.kinds, wanted, symmetric);
      const torch::Tensor clean = torch::addcmul(given, guess.expected(), open);
      if (step == steering_.steps) return clean[0].cpu();
      signal *= growth;
      noisy = (step == 1 ? clean : clean + (clean - earlier) * kMomentum) * signal + fresh_noise();
      earlier = clean;
    }
  }

  [[nodiscard]] Tensor on_canvas(const torch::Tensor& clean) const {
    if (clean.sum().isnan().item<bool>())
      throw Error("the model draws NaN values; its training has diverged");
    const Raster& raster = encoding().raster;
    Tensor tensor = to_tensor({raster.height, raster.width}, encoding().form());
    const torch::Tensor layers =
        torch::cat({clean.narrow(0, 0, kShapeCount + 1),
                    clean.narrow(0, kDenoiserKinds, kMaterialCount) / kMaterialSignal,
                    clean.narrow(0, kShapeCount + 1, 1)});
    torch::from_blob(tensor.values.data(), {tensor.height, tensor.width, tensor.layers})
        .narrow(0, raster.height - clean.size(1), clean.size(1))
        .narrow(1, (raster.width - clean.size(2)) / 2, clean.size(2))
        .copy_((layers.flip(1).permute({1, 2, 0}) * 2 - 1).clamp(-1, 1));
    return tensor;
  }

  DiffusionFile model_;
  Steering steering_;
  torch::Device device_;
  std::vector<Condition> table_;
};

}  // namespace

std::unique_ptr<Sampler> make_sampler(const DiffusionFile& model, const Steering& steering) {
  return std::make_unique<DiffusionSampler>(model, steering);
}

}  // namespace roost
