#include <ATen/Parallel.h>

#include "core/table.h"
#include "models/load_sampler.h"
#include "train/steppers.h"
#include "train/tensor_learner.h"

namespace roost {
namespace {

class GanLearner : public TensorLearner {
 public:
  explicit GanLearner(const Lesson& lesson)
      : TensorLearner(lesson),
        gan_(lesson.config, lesson.device, lesson.ranks, lesson.half_precision),
        data_(lesson.dataset, lesson.config, lesson.device) {}

  [[nodiscard]] const TrainConfig& config() const override { return gan_.config(); }
  [[nodiscard]] int64_t size() const override { return data_.size(); }
  [[nodiscard]] uint64_t fingerprint() const override { return data_.fingerprint(); }
  /// A VAE's blurred samples can score well.
  [[nodiscard]] int64_t preliminary_steps() const override { return gan_.settings().warm_steps; }

  [[nodiscard]] int cycle() const override {
    const TrainSettings& settings = gan_.settings();
    return settings.stepper == "relativistic" ? settings.penalty_every
           : settings.stepper == "gan"        ? 1
                                              : settings.critic_steps;
  }

  Losses train_step(int64_t step) override { return gan_.train_step(data_, step); }
  [[nodiscard]] bool is_finite() const override { return gan_.is_finite(); }
  [[nodiscard]] std::vector<std::string> term_names() const override {
    return find_named(steppers(), gan_.settings().stepper, "stepper").terms;
  }

  [[nodiscard]] std::optional<double> score_of(const Path& model) const override {
    const auto samples = static_cast<size_t>(gan_.settings().check_samples);
    return check_of(*make_sampler(read_model(model)), samples).score();
  }

  void write_model(const Path& path, const Json& training) const override {
    Model model = gan_.model(data_);
    model.training = training;
    roost::write_model(path, model);
  }

  [[nodiscard]] Candidate candidate() const override {
    Model model = gan_.model(data_);
    const auto copy_into = [](const NetworkPtr& copy, NetworkPtr& network) {
      copy->to(network->parameters().front().device());
      copy->eval();
      update_average(*network, *copy, 0, 0);
      network = copy;
    };
    copy_into(make_generator(model.architecture, model.encoding), model.generator);
    copy_into(make_critic(model.architecture, model.encoding), model.critic);
    return candidate_of(model, roost::write_model);
  }

  void start_from(const Path& model) override { gan_.start_from(read_model(model), model.string()); }
  void store(TensorFile& file) const override { gan_.store(file); }
  void load(const TensorFile& file) override { gan_.load(file); }

 private:
  [[nodiscard]] std::unique_ptr<Sampler> sampler() const override { return make_sampler(gan_.model(data_)); }

  Gan gan_;
  TrainingSet data_;
};

}  // namespace

std::unique_ptr<Learner> gan_learner(const Lesson& lesson) { return std::make_unique<GanLearner>(lesson); }

}  // namespace roost
