#include "evaluation/builder_check.h"
#include "models/transformer_file.h"
#include "train/builder_loss.h"
#include "train/sequence_learner.h"

namespace roost {
namespace {

class BuilderLearner : public SequenceLearner<Transformer, builder::BuilderSet, builder_loss> {
 public:
  explicit BuilderLearner(const Lesson& lesson) : SequenceLearner(lesson, "structures") {}

  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return {"held_out_loss", "plain_stands", "stands", "blocks", "height", "score"};
  }

  [[nodiscard]] CheckReport check(size_t samples) const override { return check_of(average(), samples); }
  [[nodiscard]] Candidate candidate() const override { return candidate_of(*this); }

  [[nodiscard]] CheckReport check_of(const std::shared_ptr<Transformer>& network, size_t samples) const {
    const double loss = held_out_loss(*network);
    BuilderCheck result = check_builder(make_builder_model(model(network)), samples, at::get_num_threads());
    return {{loss, result.plain_stands, result.stands, result.blocks, result.height, -loss},
            -loss,
            fmt::format("held-out loss {:.1f}, {:.0f}% stand unguided, {:.0f} blocks", loss,
                        100 * result.plain_stands, result.blocks),
            std::move(result.sheet)};
  }

  void write_model(const Path& path, const Json& training) const override {
    model(average(), training).write(path);
  }

  void start_from(const Path& model) override {
    const BuilderFile earlier = BuilderFile::read(model);
    const torch::NoGradGuard no_gradients;
    const torch::Tensor& input = earlier.network->input_weights();
    const std::vector<int64_t> styles = earlier_numbers(data().styles(), earlier.names);
    input.slice(1, 0, std::ssize(styles)).copy_(input.index_select(1, torch::tensor(styles)));
    take_weights(*earlier.network, earlier.architecture, model);
  }

  [[nodiscard]] BuilderFile model(const std::shared_ptr<Transformer>& network,
                                  const Json& training = {}) const {
    return {config().network, network, data().styles(), training};
  }
};

}  // namespace

std::unique_ptr<Learner> builder_learner(const Lesson& lesson) {
  return std::make_unique<BuilderLearner>(lesson);
}

}  // namespace roost
