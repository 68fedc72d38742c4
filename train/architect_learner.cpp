#include "builder/architect/slips.h"
#include "evaluation/architect_check.h"
#include "evaluation/lookalikes.h"
#include "models/transformer_file.h"
#include "train/architect_loss.h"
#include "train/sequence_learner.h"

namespace roost {
namespace {

class ArchitectLearner : public SequenceLearner<ArchitectNetwork, architect::LevelSet, architect_loss> {
 public:
  explicit ArchitectLearner(const Lesson& lesson) : SequenceLearner(lesson, "levels") {
    constexpr size_t kFewLevels = 1000;
    if (config().training.referee == 0 || data().reproduced() >= kFewLevels) return;
    data().replace_freehand([&](const std::vector<Level>& levels) {
      return lookalike_scenes(levels, config().training.seed, at::get_num_threads());
    });
  }

  [[nodiscard]] std::string description() const override {
    if (data().replaced() == 0) return SequenceLearner::description();
    return fmt::format("{}; {} are built freehand, so it learns the scenes that are most like them",
                       SequenceLearner::description(), data().replaced());
  }

  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return {"held_out_loss", "stands", "blocks", "score"};
  }

  [[nodiscard]] CheckReport check(size_t samples) const override { return check_of(average(), samples); }
  [[nodiscard]] Candidate candidate() const override { return candidate_of(*this); }

  [[nodiscard]] CheckReport check_of(const std::shared_ptr<ArchitectNetwork>& network, size_t samples) const {
    const double loss = held_out_loss(*network);
    ArchitectCheck result =
        check_architect(*make_architect_model(model(network)), samples, at::get_num_threads());
    // With a referee, a model of which a quarter stands must have half the loss to be as good.
    const double score =
        config().training.referee > 0 ? -loss / std::sqrt(std::max(result.stands, 0.01)) : -loss;
    return {{loss, result.stands, result.blocks, score},
            score,
            fmt::format("held-out loss {:.1f}, {:.0f}% stand, {:.0f} blocks", loss, 100 * result.stands,
                        result.blocks),
            std::move(result.sheet)};
  }

  void write_model(const Path& path, const Json& training) const override {
    model(average(), training).write(path);
  }

  void start_from(const Path& model) override {
    const ArchitectFile earlier = ArchitectFile::read(model);
    earlier.network->rename_themes(earlier_numbers(data().themes(), earlier.names));
    take_weights(*earlier.network, earlier.architecture, model);
  }

  [[nodiscard]] ArchitectFile model(const std::shared_ptr<ArchitectNetwork>& network,
                                    const Json& training = {}) const {
    return {config().network, network, data().themes(), training};
  }

 private:
  /// The network makes levels of its own, and unlearns the answers that made them fall (REINFORCE).
  [[nodiscard]] torch::Tensor with_own_losses(const torch::Tensor& loss,
                                              const std::shared_ptr<ArchitectNetwork>& network, int64_t first,
                                              int64_t share) const override {
    const TrainSettings& training = config().training;
    if (training.referee == 0) return loss;
    const auto named = make_architect_model(model(network));
    // Completing a level and tuning both start from no theme in particular, so every fourth level has none.
    const auto nameless = make_architect_model({config().network, network, {}});
    const int64_t count = (share + 1) / 2;
    std::vector<architect::Example> slips(static_cast<size_t>(count));
    at::parallel_for(0, count, 1, [&](int64_t begin, int64_t end) {
      for (int64_t i = begin; i < end; ++i) {
        slips[i] = architect::slips_of(i % 4 == 3 ? *nameless : *named,
                                       Random(mix_hash(training.seed, 2), static_cast<uint64_t>(first + i)));
      }
    });
    std::erase_if(slips, [](const architect::Example& slip) { return slip.answers.empty(); });
    return slips.empty() ? loss
                         : loss - training.referee * (architect_loss(*network, slips, 0, false) / count);
  }
};

}  // namespace

std::unique_ptr<Learner> architect_learner(const Lesson& lesson) {
  return std::make_unique<ArchitectLearner>(lesson);
}

}  // namespace roost
