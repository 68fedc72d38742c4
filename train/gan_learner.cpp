#include <ATen/Parallel.h>

#include "models/load_sampler.h"
#include "train/learner.h"

namespace roost {
namespace {

PatternCounts training_patterns(const Dataset& dataset, const Encoding& encoding) {
  constexpr size_t kEnough = 2000;
  PatternCounts patterns;
  for (size_t i = 0; i < dataset.entries.size(); i += dataset.entries.size() / kEnough + 1) {
    const Objects& objects = dataset.entries[i].objects;
    if (fits(objects, encoding.raster)) patterns.add(rasterise(objects, encoding), encoding.form().family);
  }
  return patterns;
}

class GanLearner : public Learner {
 public:
  explicit GanLearner(const Lesson& lesson)
      : gan_(lesson.config, lesson.device, lesson.ranks, lesson.half_precision),
        data_(lesson.dataset, lesson.config, lesson.device),
        patterns_(training_patterns(lesson.dataset, lesson.config.encoding)),
        left_out_(std::ssize(lesson.dataset.entries) - data_.size()) {}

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

  [[nodiscard]] std::string description() const override {
    const Encoding& encoding = config().encoding;
    return fmt::format("{} structures{} as {} at {}x{}", size(),
                       left_out_ > 0 ? fmt::format(" ({} more are too large for the canvas)", left_out_) : "",
                       encoding.name, encoding.raster.width, encoding.raster.height);
  }

  Losses train_step(int64_t step) override { return gan_.train_step(data_, step); }
  [[nodiscard]] bool is_finite() const override { return gan_.is_finite(); }

  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return names_of(ModelCheck().figures());
  }

  [[nodiscard]] CheckReport check(size_t samples) const override {
    return report_of(
        check_model(*make_sampler(gan_.model(data_)), patterns_, samples, at::get_num_threads()));
  }

  [[nodiscard]] std::optional<double> score_of(const Path& model) const override {
    const auto samples = static_cast<size_t>(gan_.settings().check_samples);
    return check_model(*make_sampler(read_model(model)), patterns_, samples, at::get_num_threads()).score();
  }

  void write_model(const Path& path, const Json& training) const override {
    Model model = gan_.model(data_);
    model.training = training;
    roost::write_model(path, model);
  }

  void start_from(const Path& model) override { gan_.start_from(read_model(model), model.string()); }
  void store(TensorFile& file) const override { gan_.store(file); }
  void load(const TensorFile& file) override { gan_.load(file); }

 private:
  Gan gan_;
  TrainingSet data_;
  PatternCounts patterns_;
  int64_t left_out_;
};

}  // namespace

std::unique_ptr<Learner> gan_learner(const Lesson& lesson) { return std::make_unique<GanLearner>(lesson); }

}  // namespace roost
