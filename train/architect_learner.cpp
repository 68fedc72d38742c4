#include "evaluation/architect_check.h"
#include "models/transformer_file.h"
#include "train/architect_loss.h"
#include "train/sequence_learner.h"

namespace roost {
namespace {

class ArchitectLearner : public SequenceLearner<ArchitectNetwork, architect::LevelSet, architect_loss> {
 public:
  explicit ArchitectLearner(const Lesson& lesson) : SequenceLearner(lesson, "levels") {}

  [[nodiscard]] std::vector<std::string> figure_names() const override {
    return {"held_out_loss", "stands", "blocks", "score"};
  }

  [[nodiscard]] CheckReport check(size_t samples) const override { return check_of(average(), samples); }
  [[nodiscard]] Candidate candidate() const override { return candidate_of(*this); }

  [[nodiscard]] CheckReport check_of(const std::shared_ptr<ArchitectNetwork>& network, size_t samples) const {
    const double loss = held_out_loss(*network);
    ArchitectCheck result =
        check_architect(*make_architect_model(model(network)), samples, at::get_num_threads());
    return {{loss, result.stands, result.blocks, -loss},
            -loss,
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
};

}  // namespace

std::unique_ptr<Learner> architect_learner(const Lesson& lesson) {
  return std::make_unique<ArchitectLearner>(lesson);
}

}  // namespace roost
