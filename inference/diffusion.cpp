// Sampling raises the signal step by step. Each step asks the network for the clean picture that it expects,
// and buries that in new noise.
#include "inference/diffusion.h"

#include <numbers>
#include <numeric>
#include <random>

#include "core/cancel.h"
#include "inference/conditions.h"
#include "inference/loading.h"
#include "inference/window.h"

namespace roost::inference {
namespace {

/// LibTorch's normal numbers, on which the structures of a seed depend. It pairs each
/// uniform number with the eighth after it.
Matrix normal_noise(int rows, int columns, std::mt19937& engine) {
  Matrix noise(rows, columns);
  for (float& value : noise.values) value = static_cast<float>(engine() & 0xFFFFFFU) * 0x1p-24F;
  for (size_t first = 0; first < noise.values.size(); first += 16) {
    for (float& value : std::span(noise.values).subspan(first, 8)) {
      float& partner = (&value)[8];
      const float radius = std::sqrt(-2 * std::log(1 - value));
      const float angle = 2 * std::numbers::pi_v<float> * partner;
      value = radius * std::cos(angle);
      partner = radius * std::sin(angle);
    }
  }
  return noise;
}

void guide(Matrix& kinds, int width, double cells_of_pigs, bool symmetric) {
  using namespace diffusion;
  sharpen(kinds, width, kSharpness, symmetric);
  std::ranges::fill(kinds.row(0), static_cast<float>(-kAgainstAir * kSharpness));
  const Matrix chances = softmax(kinds);
  const double drawn = std::reduce(chances[kPigKind], chances[kPigKind + 1]);
  const auto shift = static_cast<float>(std::log((cells_of_pigs + 0.5) / (drawn + 0.5)) * kTowardsPigCount);
  for (float& logit : kinds.row(kPigKind)) logit += shift;
}

/// Makes a pig nearly certain in its `count` likeliest places, and unlikely everywhere else.
void count_pigs(Matrix& kinds, int width, int count, const CellBox& pig) {
  std::vector<int> offsets(static_cast<size_t>(pig.height) * pig.width);
  for (int i = 0; i < std::ssize(offsets); ++i) offsets[i] = i / pig.width * width + i % pig.width;
  Matrix chances = softmax(kinds);
  const std::span<float> open = chances.row(kPigKind);
  for (float& logit : kinds.row(kPigKind)) logit -= diffusion::kAgainstSurplusPigs;
  for (; count > 0; --count) {
    float most = 0;
    std::optional<int> best;
    for (int corner = 0; corner + offsets.back() < kinds.columns; ++corner) {
      if (corner % width + pig.width > width) continue;
      float sum = 0;
      for (const int offset : offsets) sum += open[corner + offset];
      if (sum > most) std::tie(most, best) = std::pair(sum, corner);
    }
    if (!best) return;
    const float chance = std::clamp(most / static_cast<float>(offsets.size()), 1e-4F, 0.999F);
    const float lift = std::max(diffusion::kCountedPig - std::log(chance / (1 - chance)), 0.0F);
    for (const int offset : offsets) {
      kinds[kPigKind][*best + offset] += diffusion::kAgainstSurplusPigs + lift;
      open[*best + offset] = -INFINITY;
    }
  }
}

class Diffusion : public Sampler {
 public:
  Diffusion(std::shared_ptr<const DiffusionModel> model, Steering steering)
      : model_(std::move(model)), steering_(std::move(steering)) {
    diffusion::check_steering(steering_, model_->encoding);
  }

  [[nodiscard]] const Encoding& encoding() const override { return model_->encoding; }
  [[nodiscard]] size_t batch() const override { return 1; }
  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const override {
    Latent drawn = draw_latent(diffusion::kLatentSize, true, model_->table, controls, Random(seed, index));
    drawn.counts_pigs = controls.pigs != Range() && steering_.given.values.empty();
    return drawn;
  }
  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    std::vector<Tensor> tensors;
    for (const Latent& latent : latents) {
      const auto [rows, half_width] = diffusion::window_for(latent.condition, encoding().raster);
      const auto width = static_cast<int>(2 * half_width);
      tensors.push_back(
          on_canvas(denoise(latent, given_in(static_cast<int>(rows), width), width), width, encoding()));
    }
    return tensors;
  }
  /// It has no critic.
  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    return std::vector<float>(latents.size(), NAN);
  }
  [[nodiscard]] std::unique_ptr<Sampler> steered(const Steering& steering) const override {
    return std::make_unique<Diffusion>(model_, steering);
  }

 private:
  [[nodiscard]] Matrix given_in(int rows, int width) const {
    Matrix clean(kDenoiserLayers, rows * width);
    const Tensor& given = steering_.given;
    if (given.values.empty()) return clean;
    const Labels labels = flatten(given, encoding().form()).labels;
    for (int cell = 0; cell < clean.columns; ++cell) {
      const size_t place = canvas_cell(cell, width, encoding().raster);
      const auto values = std::span(given.values).subspan(place * given.layers, given.layers);
      if (std::ranges::any_of(values, [](float value) { return std::isnan(value); })) continue;
      const int label = labels.cells[place];
      const bool is_block = label > 0 && label < kElementPig;
      clean[is_block ? label_shape(label) + 1 : label == 0 ? 0 : kPigKind][cell] = 1;
      if (is_block)
        clean[kPigKind + 1 + static_cast<int>(label_material(Family::Blocks, label))][cell] = kMaterialSignal;
    }
    return clean;
  }

  [[nodiscard]] Matrix denoise(const Latent& latent, const Matrix& given, int width) const {
    using namespace diffusion;
    std::mt19937 engine(static_cast<uint32_t>(seed_of(latent)));
    const bool symmetric = model_->architecture.symmetric && steering_.given.values.empty();
    const CellBox pig = pig_cells(encoding().raster);
    const double growth = std::pow(kLastSignal / kFirstSignal, 1.0 / (steering_.steps - 1));
    double signal = kFirstSignal;
    Matrix noisy = normal_noise(given.rows, given.columns, engine);
    for (float& air : noisy.row(0)) air += static_cast<float>(kAirShare * signal);
    Matrix earlier;
    for (int step = 1;; ++step) {
      throw_if_cancelled();
      Denoiser::Logits guess =
          model_->denoise(noisy, width, static_cast<float>(signal), latent.condition, given);
      guide(guess.kinds, width, static_cast<double>(latent.condition[3]) * pig.height * pig.width, symmetric);
      if (latent.counts_pigs && signal >= kCountingSignal)
        count_pigs(guess.kinds, width, static_cast<int>(latent.condition[3]), pig);
      Matrix clean = expected(std::move(guess), given);
      if (step == steering_.steps) return clean;
      signal *= growth;
      noisy = normal_noise(given.rows, given.columns, engine);
      const std::vector<float>& before = (step == 1 ? clean : earlier).values;
      for (size_t i = 0; i < before.size(); ++i)
        noisy.values[i] += (clean.values[i] + (clean.values[i] - before[i]) * static_cast<float>(kMomentum)) *
                           static_cast<float>(signal);
      earlier = std::move(clean);
    }
  }

  std::shared_ptr<const DiffusionModel> model_;
  Steering steering_;
};

}  // namespace

std::unique_ptr<Sampler> diffusion_sampler(DiffusionModel model) {
  if (!model.signals.empty()) return distilled_sampler(std::move(model));
  return std::make_unique<Diffusion>(std::make_shared<DiffusionModel>(std::move(model)), Steering());
}

std::string_view denoiser_family(const Path& path) {
  return family_of_file(path).bundled == "distilled" ? "distilled" : "diffusion";
}

std::unique_ptr<Sampler> load_diffusion(const Path& path) {
  const std::string_view family = denoiser_family(path);
  return Weights::read(path, family, [&](const Weights& file) -> std::unique_ptr<Sampler> {
    const Architecture architecture = file.architecture();
    const Encoding encoding = file.encoding();
    if (encoding.form().layers != kDenoiserLayers) throw Error("its encoding is not 'shapes'");
    return diffusion_sampler({architecture, encoding, file.conditions(),
                              std::bind_front(&Denoiser::forward, Denoiser(file, architecture, encoding)),
                              stored_signals(file, family)});
  });
}

}  // namespace roost::inference
