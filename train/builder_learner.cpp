#include <ATen/Context.h>
#include <ATen/Parallel.h>

#include <algorithm>
#include <numeric>

#include "evaluation/builder_check.h"
#include "models/builder_file.h"
#include "train/builder_loss.h"
#include "train/descent.h"
#include "train/learner.h"

namespace roost {
namespace {

std::shared_ptr<Transformer> new_transformer(const Lesson& lesson) {
  at::manual_seed(lesson.config.training.seed);
  auto network = std::make_shared<Transformer>(lesson.config.network);
  network->to(lesson.device);
  return network;
}

class BuilderLearner : public Learner {
 public:
  explicit BuilderLearner(const Lesson& lesson)
      : config_(lesson.config),
        ranks_(lesson.ranks),
        half_precision_(lesson.half_precision),
        structures_(lesson.dataset.entries.size()),
        network_(new_transformer(lesson)),
        average_(new_transformer(lesson)),
        descent_(network_->inner_weights(), network_->outer_weights(), settings()),
        data_(lesson.dataset, settings().held_out, at::get_num_threads()) {
    ranks_.check_batch(settings().batch);
  }

  [[nodiscard]] const TrainConfig& config() const override { return config_; }
  [[nodiscard]] int64_t size() const override {
    return static_cast<int64_t>(data_.size() - data_.held_out());
  }
  [[nodiscard]] uint64_t fingerprint() const override {
    return mix_hash(data_.fingerprint(), data_.held_out());
  }

  [[nodiscard]] std::string description() const override {
    return fmt::format("its steps reproduce {} of {} structures, of which {} are held out", data_.size(),
                       structures_, data_.held_out());
  }
  [[nodiscard]] Json facts() const override {
    return {
        {"dataset_structures", structures_}, {"reproduced", data_.size()}, {"held_out", data_.held_out()}};
  }

  /// A small set is soon learnt by heart, and the best model must not be missed.
  [[nodiscard]] int64_t steps_between_checks() const override {
    return std::min<int64_t>(settings().check_every, std::max<int64_t>(50, size() / settings().batch));
  }

  Losses train_step(int64_t step) override {
    const int64_t share = settings().batch / ranks_.size();
    const int64_t first = step * settings().batch + ranks_.rank() * share;
    at::manual_seed(mix_hash(settings().seed, static_cast<uint64_t>(first)));
    std::vector<size_t> chosen;
    for (int64_t at = first; at < first + share; ++at) chosen.push_back(structure_at(at));
    const torch::Tensor loss = builder_loss(*network_, examples(chosen, mix_hash(settings().seed, 1), first),
                                            settings().dropout, half_precision_) /
                               share;

    descent_.step(loss, ranks_, step, planned_steps(settings(), size()));
    update_average(*network_, *average_, settings().average, step);
    return {{}, loss.detach()};
  }

  [[nodiscard]] bool is_finite() const override { return all_finite(network_->parameters()); }

  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return {"held_out_loss", "plain_stands", "stands", "blocks", "height", "score"};
  }

  [[nodiscard]] CheckReport check(size_t samples) const override {
    const double loss = held_out_loss();
    BuilderCheck result = check_builder(make_builder_model(model()), samples, at::get_num_threads());
    return {{loss, result.plain_stands, result.stands, result.blocks, result.height, -loss},
            -loss,
            fmt::format("held-out loss {:.1f}, {:.0f}% stand unguided, {:.0f} blocks", loss,
                        100 * result.plain_stands, result.blocks),
            std::move(result.sheet)};
  }

  void write_model(const Path& path, const Json& training) const override {
    BuilderFile builder = model();
    builder.training = training;
    write_builder(path, builder);
  }

  void start_from(const Path& model) override {
    const BuilderFile earlier = read_builder(model);
    const Architecture& sizes = earlier.architecture;
    if (sizes.channels != config_.network.channels || sizes.layers != config_.network.layers) {
      throw Error("{}: has other sizes; add --set network.channels={} --set network.layers={}",
                  model.string(), sizes.channels, sizes.layers);
    }
    const torch::NoGradGuard no_gradients;
    const torch::Tensor& input = earlier.network->input_weights();
    const torch::Tensor codes = input.clone();
    for (int64_t i = 0; i < std::ssize(data_.styles()); ++i) {
      const auto known = std::ranges::find(earlier.styles, data_.styles()[i]);
      input.select(1, i + 1).copy_(
          codes.select(1, known == earlier.styles.end() ? 0 : known - earlier.styles.begin() + 1));
    }
    update_average(*earlier.network, *network_, 0, 0);
    update_average(*earlier.network, *average_, 0, 0);
  }

  void store(TensorFile& file) const override {
    store_weights(file, "builder", *network_);
    store_weights(file, "average", *average_);
    descent_.store(file);
  }

  void load(const TensorFile& file) override {
    load_weights(file, "builder", *network_);
    load_weights(file, "average", *average_);
    descent_.load(file);
  }

 private:
  [[nodiscard]] const TrainSettings& settings() const { return config_.training; }
  [[nodiscard]] BuilderFile model() const { return {config_.network, average_, data_.styles()}; }

  /// Each epoch visits every structure once, in an order that depends only on the seed and the epoch.
  size_t structure_at(int64_t position) {
    if (position / size() != epoch_) {
      epoch_ = position / size();
      order_.resize(static_cast<size_t>(size()));
      std::iota(order_.begin(), order_.end(), data_.held_out());
      Random(settings().seed, static_cast<uint64_t>(epoch_)).shuffle(order_);
    }
    return order_[position % size()];
  }

  [[nodiscard]] std::vector<builder::Example> examples(const std::vector<size_t>& chosen, uint64_t seed,
                                                       int64_t first_stream) const {
    std::vector<builder::Example> made(chosen.size());
    at::parallel_for(0, std::ssize(chosen), 1, [&](int64_t first, int64_t end) {
      for (int64_t i = first; i < end; ++i)
        made[i] = data_.example(chosen[i], settings().mirror,
                                Random(seed, static_cast<uint64_t>(first_stream + i)));
    });
    return made;
  }

  /// In nats for each structure.
  [[nodiscard]] double held_out_loss() const {
    constexpr size_t kAtOnce = 128;
    const torch::NoGradGuard no_gradients;
    double sum = 0;
    for (size_t first = 0; first < data_.held_out(); first += kAtOnce) {
      std::vector<size_t> chosen(std::min(kAtOnce, data_.held_out() - first));
      std::iota(chosen.begin(), chosen.end(), first);
      sum += builder_loss(*average_, examples(chosen, 0, static_cast<int64_t>(first))).item<double>();
    }
    return sum / static_cast<double>(data_.held_out());
  }

  TrainConfig config_;
  const Ranks& ranks_;
  bool half_precision_;
  size_t structures_;
  std::shared_ptr<Transformer> network_;
  std::shared_ptr<Transformer> average_;
  Descent descent_;
  builder::BuilderSet data_;
  int64_t epoch_ = -1;
  std::vector<size_t> order_;
};

}  // namespace

std::unique_ptr<Learner> builder_learner(const Lesson& lesson) {
  return std::make_unique<BuilderLearner>(lesson);
}

}  // namespace roost
