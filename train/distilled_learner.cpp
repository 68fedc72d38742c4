// Turns a diffusion model into a GAN's generator, after DMD2 (Yin et al. 2024). Two things pull on each of
// its pictures: the difference between the teacher's denoising and that of a copy which has learnt the
// generator's pictures, and a critic that compares it with a real one.
#include <torch/csrc/autograd/autograd.h>

#include "models/diffusion.h"
#include "models/transfer.h"
#include "train/denoiser_learner.h"
#include "train/descent.h"
#include "train/diffusion_loss.h"
#include "train/distilled_critic.h"
#include "train/distilled_passes.h"
#include "train/half_precision.h"

namespace roost {
namespace {

/// The critic must keep up with the generator, so it learns so many times as fast.
constexpr double kCriticPace = 3;

/// `warm_steps` says when the critic joins in, so the learning rate needs another time to rise.
TrainSettings at_pace(TrainSettings settings, double pace) {
  constexpr int kRisingSteps = 10;
  settings.learning_rate *= pace;
  settings.warm_steps = kRisingSteps;
  return settings;
}

torch::Tensor length_of(const torch::Tensor& pictures) {
  return pictures.square().sum({1, 2, 3}, true).sqrt();
}

/// One of a step's losses for the critic, and the slope of the matching one of the generator in its pictures.
struct Pull {
  torch::Tensor loss;
  torch::Tensor slope;
};

class DistilledLearner : public DenoiserLearner {
 public:
  explicit DistilledLearner(const Lesson& lesson)
      : DenoiserLearner(lesson),
        config_(lesson.config),
        ranks_(lesson.ranks),
        device_(lesson.device),
        half_precision_(lesson.half_precision),
        teacher_(new_network<Denoiser>(lesson)),
        generator_(new_network<Denoiser>(lesson)),
        average_(new_network<Denoiser>(lesson)),
        critic_(new_network<DistilledCritic>(lesson)),
        generator_descent_(generator_->inner_weights(), generator_->outer_weights(),
                           at_pace(config_.training, 1)),
        critic_descent_(critic_->denoiser().inner_weights(), critic_->outer_weights(),
                        at_pace(config_.training, kCriticPace), "critic_"),
        passes_(config_.network, config_.encoding.raster, config_.training.passes, device_),
        data_(lesson.dataset, config_, device_) {
    ranks_.check_batch(config_.training.batch);
  }

  [[nodiscard]] const TrainConfig& config() const override { return config_; }
  [[nodiscard]] int64_t size() const override { return data_.size(); }
  [[nodiscard]] uint64_t fingerprint() const override { return data_.fingerprint(); }
  [[nodiscard]] int64_t preliminary_steps() const override { return config_.training.warm_steps; }
  [[nodiscard]] int cycle() const override { return config_.training.passes; }
  [[nodiscard]] std::vector<std::string> term_names() const override { return {"denoising"}; }

  Losses train_step(int64_t step) override {
    const TrainSettings& settings = config_.training;
    Random random(settings.seed, static_cast<uint64_t>(step));
    at::manual_seed(random.bits());
    const DiffusionBatch batch = data_.batch(settings.batch, random);
    const torch::Tensor conditions = ranks_.share_of(batch.conditions);
    // Each number of passes has its turn, so that a sampler may stop after any.
    const int passes = static_cast<int>(step % settings.passes) + 1;
    const torch::Tensor pictures = in_precision([&] {
      return passes_.draw(*generator_, normal({config_.network.latent}), conditions,
                          {batch.labels.size(1), batch.labels.size(2) / 2}, passes);
    });

    const Pull matching = matching_pull(pictures.detach(), conditions, passes);
    Losses losses{{}, matching.slope.abs().mean() * 100, {matching.loss.detach()}};
    Pull all = matching;
    if (settings.adversarial > 0 && step >= settings.warm_steps) {
      const Pull critic =
          critic_pull(pictures.detach(), clean_pictures(ranks_.share_of(batch.labels)), conditions, passes);
      losses.critic = critic.loss.detach();
      // The critic's slopes grow tenfold as it learns, so only their direction counts.
      const torch::Tensor scale = length_of(matching.slope) / (length_of(critic.slope) + 1e-12);
      all = {all.loss + critic.loss, torch::addcmul(all.slope, critic.slope, scale, settings.adversarial)};
    }
    const int64_t planned = planned_steps(settings, size());
    critic_descent_.step(all.loss, ranks_, step, planned);
    generator_descent_.step((pictures * all.slope).sum() / (100 * pictures.size(0)), ranks_, step, planned);
    update_average(*generator_, *average_, settings.average, step);
    return losses;
  }

  [[nodiscard]] bool is_finite() const override {
    return all_finite(generator_->parameters()) && all_finite(critic_->parameters());
  }

  void start_from(const Path& path) override {
    const std::shared_ptr<Denoiser> teacher = diffusion_network(path, config_);
    for (Denoiser* network : {teacher_.get(), generator_.get(), average_.get(), &critic_->denoiser()})
      update_average(*teacher, *network, 0, 0);
  }

  void store(TensorFile& file) const override {
    for (const auto& [name, network] : networks()) store_weights(file, name, *network);
    generator_descent_.store(file);
    critic_descent_.store(file);
  }

  void load(const TensorFile& file) override {
    for (const auto& [name, network] : networks()) load_weights(file, name, *network);
    generator_descent_.load(file);
    critic_descent_.load(file);
  }

 private:
  [[nodiscard]] std::map<std::string, torch::nn::Module*> networks() const {
    return {{"teacher", teacher_.get()},
            {"generator", generator_.get()},
            {"average", average_.get()},
            {"critic", critic_.get()}};
  }

  /// This rank's share of normal numbers for the joint batch.
  [[nodiscard]] torch::Tensor normal(std::vector<int64_t> sizes) const {
    sizes.insert(sizes.begin(), config_.training.batch);
    return ranks_.share_of(normal_on(device_, sizes));
  }

  template <class Work>
  [[nodiscard]] std::invoke_result_t<Work> in_precision(const Work& work) const {
    const HalfPrecisionScope scope(device_.type(), half_precision_);
    return work();
  }

  [[nodiscard]] Pull matching_pull(const torch::Tensor& pictures, const torch::Tensor& conditions,
                                   int passes) const {
    // At stronger signals the teacher only repeats what it sees.
    const torch::Tensor signal = 0.28 * (0.7 * normal({})).exp();
    const torch::Tensor noisy =
        torch::addcmul(normal(pictures[0].sizes().vec()), pictures, per_picture(signal));
    const Denoised own = in_precision([&] { return critic_->denoise(noisy, signal, conditions, passes); });
    const torch::Tensor loss =
        cell_loss(own, pictures) / (kUsualCellLoss * static_cast<double>(pictures.size(0)));
    const torch::NoGradGuard no_gradients;
    const torch::Tensor taught =
        expected_pictures(in_precision([&] { return teacher_->forward(noisy, signal, conditions, {}); }));
    // Every signal counts alike, though the teacher changes far more at a weak one.
    const torch::Tensor change = (pictures - taught).abs().mean({1, 2, 3}, true);
    return {loss, (expected_pictures(own) - taught) / (100 * change + 0.1)};
  }

  /// The relativistic loss. A picture and the real one with its conditions get the same noise.
  [[nodiscard]] Pull critic_pull(const torch::Tensor& pictures, const torch::Tensor& real,
                                 const torch::Tensor& conditions, int passes) const {
    const torch::Tensor signal = (0.6 * normal({})).exp();
    const torch::Tensor noise = normal(pictures[0].sizes().vec());
    const torch::Tensor input = pictures.detach().requires_grad_();
    const auto scores = [&](const torch::Tensor& clean) {
      return in_precision([&] {
        return critic_->judge(torch::addcmul(noise, clean, per_picture(signal)), signal, conditions, passes);
      });
    };
    const torch::Tensor lead = scores(input) - scores(real);
    const torch::Tensor slope =
        torch::autograd::grad({torch::softplus(-lead).mean(1).sum()}, {input}, {}, true)[0];
    return {torch::softplus(lead).mean(), slope};
  }

  [[nodiscard]] DiffusionFile model(const Json& training) const override {
    return {config_.network,         config_.encoding, average_,
            data_.condition_table(), training,         passes_.signals()};
  }

  TrainConfig config_;
  const Ranks& ranks_;
  torch::Device device_;
  bool half_precision_;
  std::shared_ptr<Denoiser> teacher_, generator_, average_;
  std::shared_ptr<DistilledCritic> critic_;
  Descent generator_descent_, critic_descent_;
  DistilledPasses passes_;
  DiffusionSet data_;
};

}  // namespace

std::unique_ptr<Learner> distilled_learner(const Lesson& lesson) {
  return std::make_unique<DistilledLearner>(lesson);
}

}  // namespace roost
