// Each pass of a distilled GAN buries the last one's picture in noise, and draws it again.
// train/distilled_passes does the same with gradients.
#include <numeric>

#include "core/cancel.h"
#include "inference/conditions.h"
#include "inference/diffusion.h"
#include "inference/distilled_plan.h"
#include "inference/window.h"

namespace roost::inference {
namespace {

struct DistilledModel : DiffusionModel {
  std::vector<std::array<uint16_t, 2>> sources;
};

class Distilled : public Sampler {
 public:
  Distilled(std::shared_ptr<const DistilledModel> model, size_t passes)
      : model_(std::move(model)), passes_(passes) {}

  [[nodiscard]] const Encoding& encoding() const override { return model_->encoding; }
  [[nodiscard]] size_t batch() const override { return 1; }
  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const override {
    return draw_latent(model_->architecture.latent, true, model_->table, controls, Random(seed, index));
  }
  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    std::vector<Tensor> tensors;
    for (const Latent& latent : latents) tensors.push_back(draw_one(latent));
    return tensors;
  }
  /// The critic stays in the checkpoint.
  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    return std::vector<float>(latents.size(), NAN);
  }
  [[nodiscard]] std::unique_ptr<Sampler> steered(const Steering& steering) const override {
    if (!steering.given.values.empty()) throw UsageError("only a diffusion model fills in a tensor");
    if (steering.steps < 1 || steering.steps > std::ssize(model_->signals)) {
      throw UsageError("this model was trained for no more passes than {}; ask for that many steps, or fewer",
                       model_->signals.size());
    }
    return std::make_unique<Distilled>(model_, steering.steps);
  }

 private:
  /// What the sources of the noise point into.
  [[nodiscard]] std::vector<float> signed_values(const std::vector<float>& noise) const {
    if (std::ssize(noise) != model_->architecture.latent)
      throw Error("the model takes {} noise values, not {}", model_->architecture.latent, noise.size());
    const double squares = std::inner_product(noise.begin(), noise.end(), noise.begin(), 0.0);
    const auto scale =
        static_cast<float>(1 / std::sqrt(2 * squares / static_cast<double>(noise.size()) + 1e-12));
    std::vector<float> values;
    for (const float factor : {scale, -scale}) {
      for (const float value : noise) values.push_back(factor * value);
    }
    return values;
  }

  [[nodiscard]] Tensor draw_one(const Latent& latent) const {
    const Raster& raster = encoding().raster;
    const std::vector<float> values = signed_values(latent.noise);
    const auto [rows, half_width] = diffusion::window_for(latent.condition, raster);
    const auto width = static_cast<int>(2 * half_width);
    const Matrix nothing(kDenoiserLayers, static_cast<int>(rows) * width);
    Matrix picture = nothing;
    std::ranges::fill(picture.row(0), static_cast<float>(diffusion::kAirShare));
    const auto* sources = model_->sources.data();
    for (const float signal : std::span(model_->signals).first(passes_)) {
      throw_if_cancelled();
      for (int layer = 0; layer < picture.rows; ++layer, sources += raster.height * raster.width) {
        for (int first = 0; first < picture.columns; first += width) {
          const auto* pair = sources + canvas_cell(first, width, raster);
          for (float& value : picture.row(layer).subspan(first, width)) {
            value = value * signal + values[(*pair)[0]] + values[(*pair)[1]];
            ++pair;
          }
        }
      }
      Denoiser::Logits guess = model_->denoise(picture, width, signal, latent.condition, nothing);
      sharpen(guess.kinds, width, distilled::kSharpness, model_->architecture.symmetric);
      for (float& logit : guess.materials.values) logit *= distilled::kSharpness;
      picture = expected(std::move(guess), nothing);
    }
    return on_canvas(picture, width, encoding());
  }

  std::shared_ptr<const DistilledModel> model_;
  size_t passes_;
};

}  // namespace

std::unique_ptr<Sampler> distilled_sampler(DiffusionModel model) {
  distilled::check_latent(model.architecture.latent);
  const size_t passes = model.signals.size();
  auto sources = distilled::noise_sources(model.architecture.latent, passes, model.encoding.raster);
  return std::make_unique<Distilled>(
      std::make_shared<DistilledModel>(DistilledModel{std::move(model), std::move(sources)}), passes);
}

std::vector<float> stored_signals(const Weights& file, std::string_view family) {
  if (family == "diffusion") return {};
  std::vector<float> signals = file.record("passes").at("signals");
  const auto is_sound = [](float signal) { return signal > 0 && std::isfinite(signal); };
  if (signals.empty() || signals.size() > distilled::kMostPasses || !std::ranges::all_of(signals, is_sound))
    throw Error("it needs 1 to {} signals, each above 0", distilled::kMostPasses);
  return signals;
}

}  // namespace roost::inference
