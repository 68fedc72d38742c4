#include "models/diffusion.h"
#include "train/denoiser_learner.h"
#include "train/descent.h"
#include "train/diffusion_loss.h"

namespace roost {
namespace {

class DiffusionLearner : public DenoiserLearner {
 public:
  explicit DiffusionLearner(const Lesson& lesson)
      : DenoiserLearner(lesson),
        config_(lesson.config),
        ranks_(lesson.ranks),
        half_precision_(lesson.half_precision),
        network_(new_network<Denoiser>(lesson)),
        average_(new_network<Denoiser>(lesson)),
        descent_(network_->inner_weights(), network_->outer_weights(), config_.training),
        data_(lesson.dataset, config_, lesson.device) {
    ranks_.check_batch(config_.training.batch);
  }

  [[nodiscard]] const TrainConfig& config() const override { return config_; }
  [[nodiscard]] int64_t size() const override { return data_.size(); }
  [[nodiscard]] uint64_t fingerprint() const override { return data_.fingerprint(); }

  Losses train_step(int64_t step) override {
    const TrainSettings& settings = config_.training;
    Random random(settings.seed, static_cast<uint64_t>(step));
    at::manual_seed(random.bits());
    const int64_t share = settings.batch / ranks_.size();
    const int64_t own = ranks_.rank() * share;
    // Each half of a batch has a window of its own. Every rank draws both, and takes its share.
    const std::array<int64_t, 3> starts = {0, settings.batch / 2, settings.batch};
    torch::Tensor loss = torch::zeros({});
    for (size_t half = 0; half < 2; ++half) {
      const NoisyBatch batch = NoisyBatch::of(data_.batch(starts[half + 1] - starts[half], random));
      const int64_t first = std::max(own, starts[half]);
      const int64_t count = std::min(own + share, starts[half + 1]) - first;
      if (count > 0)
        loss = loss + diffusion_loss(*network_, batch.part(first - starts[half], count), half_precision_);
    }
    loss = loss / (kUsualCellLoss * static_cast<double>(share));
    descent_.step(loss, ranks_, step, planned_steps(settings, size()));
    update_average(*network_, *average_, settings.average, step);
    return {{}, loss.detach()};
  }

  [[nodiscard]] bool is_finite() const override { return all_finite(network_->parameters()); }

  void start_from(const Path& path) override {
    const std::shared_ptr<Denoiser> earlier = diffusion_network(path, config_);
    update_average(*earlier, *network_, 0, 0);
    update_average(*earlier, *average_, 0, 0);
  }

  void store(TensorFile& file) const override {
    store_weights(file, "denoiser", *network_);
    store_weights(file, "average", *average_);
    descent_.store(file);
  }

  void load(const TensorFile& file) override {
    load_weights(file, "denoiser", *network_);
    load_weights(file, "average", *average_);
    descent_.load(file);
  }

 private:
  [[nodiscard]] DiffusionFile model(const Json& training) const override {
    return {config_.network, config_.encoding, average_, data_.condition_table(), training};
  }

  TrainConfig config_;
  const Ranks& ranks_;
  bool half_precision_;
  std::shared_ptr<Denoiser> network_;
  std::shared_ptr<Denoiser> average_;
  Descent descent_;
  DiffusionSet data_;
};

}  // namespace

std::shared_ptr<Denoiser> diffusion_network(const Path& path, const TrainConfig& config) {
  const DiffusionFile file = read_diffusion(path);
  if (!file.signals.empty())
    throw Error("{}: is a distilled GAN; this needs a diffusion model, such as the one that it was made from",
                path.string());
  if (file.architecture.channels != config.network.channels ||
      file.architecture.layers != config.network.layers || file.encoding.raster != config.encoding.raster)
    throw Error("{}: has another network or encoding; give its run's config.json as --config", path.string());
  return file.network;
}

std::unique_ptr<Learner> diffusion_learner(const Lesson& lesson) {
  return std::make_unique<DiffusionLearner>(lesson);
}

}  // namespace roost
