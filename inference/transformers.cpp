// The networks of models/attention.cpp, transformer.cpp and architect_network.cpp, one step at a time.
#include "builder/architect/drawing.h"
#include "builder/places.h"
#include "builder/view.h"
#include "inference/kernels.h"
#include "inference/loading.h"
#include "inference/weights.h"

namespace roost::inference {
namespace {

class CausalLayers {
 public:
  /// For each layer and row, the queries, keys and values of the steps so far.
  using Memory = std::vector<std::vector<float>>;

  CausalLayers(const Weights& file, const std::string& network) {
    const Architecture sizes = file.architecture();
    width_ = sizes.channels;
    if (width_ < kHeadWidth || width_ > 1024 || width_ % kHeadWidth != 0 || sizes.layers < 1)
      throw Error("its architecture has sizes that no {} has", network);
    for (int i = 0; i < sizes.layers; ++i) {
      const auto matrix = [&](const char* name, int outputs, int inputs) {
        return file.linear(fmt::format("{}.layer{}_{}", network, i, name), "", outputs * width_,
                           inputs * width_);
      };
      layers_.push_back(
          {matrix("attend", 3, 1), matrix("gather", 1, 1), matrix("widen", 4, 1), matrix("narrow", 1, 4)});
    }
  }

  [[nodiscard]] int width() const { return width_; }

  Matrix step(Matrix x, Memory& memory) const {
    memory.resize(layers_.size() * x.rows);
    auto past = memory.begin();
    for (const Layer& layer : layers_) {
      const Matrix parts = layer.qkv(layer_norm(x));
      Matrix seen(x.rows, width_);
      for (int row = 0; row < x.rows; ++row, ++past) {
        past->insert(past->end(), parts[row], parts[row + 1]);
        attend(parts[row], *past, width_, width_ / kHeadWidth, seen[row]);
      }
      x += layer.out_proj(seen);
      x += layer.narrow(relu(layer.widen(layer_norm(x))));
    }
    return layer_norm(std::move(x));
  }

 private:
  static constexpr int kHeadWidth = 32;
  struct Layer {
    Linear qkv, out_proj, widen, narrow;
  };

  int width_;
  std::vector<Layer> layers_;
};

std::vector<float> finite(Matrix result) {
  need_finite(result.values);
  return std::move(result.values);
}

void add_row(std::span<float> sums, const Matrix& table, int row) {
  if (row < 0 || row >= table.rows) throw Error("the model has no code {}", row);
  for (size_t i = 0; i < sums.size(); ++i) sums[i] += table[row][i];
}

struct BuilderNetwork {
  explicit BuilderNetwork(const Weights& file)
      : layers(file, "builder"),
        input(file.linear("builder.input", "", layers.width(), builder::kViewSize)),
        choose(file.linear("builder.choose", "builder.choice_bias",
                           builder::kMoveCount + builder::kPaintCount, layers.width())),
        place_hidden(file.linear("builder.place_hidden", "", 2 * layers.width(), layers.width())),
        place_out(file.linear("builder.place_out", "builder.place_bias", builder::kTraitValues,
                              2 * layers.width())),
        move_codes(file.matrix("builder.move_codes", {builder::kMoveCount, 2 * layers.width()})) {}

  CausalLayers layers;
  Linear input, choose, place_hidden, place_out;
  Matrix move_codes;
};

class BuilderPass : public BuilderModel::Pass {
 public:
  BuilderPass(std::shared_ptr<const BuilderNetwork> network, size_t rows)
      : network_(std::move(network)), views_(static_cast<int>(rows), builder::kViewSize) {}

  std::vector<float> advance(std::span<const float> views) override {
    if (views.size() != views_.values.size()) throw Error("each row needs one view");
    views_.values.assign(views.begin(), views.end());
    states_ = network_->layers.step(network_->input(views_), memory_);
    return finite(network_->choose(states_));
  }

  std::vector<float> trait_weights(std::span<const builder::Move> moves) override {
    Matrix hidden = network_->place_hidden(states_);
    for (int row = 0; row < hidden.rows; ++row) add_row(hidden.row(row), network_->move_codes, moves[row]);
    return finite(network_->place_out(relu(std::move(hidden))));
  }

 private:
  std::shared_ptr<const BuilderNetwork> network_;
  CausalLayers::Memory memory_;
  Matrix views_;
  Matrix states_;
};

class Builder : public BuilderModel {
 public:
  explicit Builder(const Weights& file)
      : styles_(file.names("styles", builder::kMostStyles)),
        network_(std::make_shared<BuilderNetwork>(file)) {}

  [[nodiscard]] const std::vector<std::string>& styles() const override { return styles_; }
  [[nodiscard]] std::unique_ptr<Pass> begin(size_t rows) const override {
    return std::make_unique<BuilderPass>(network_, rows);
  }

 private:
  std::vector<std::string> styles_;
  std::shared_ptr<const BuilderNetwork> network_;
};

struct ArchitectLayers {
  explicit ArchitectLayers(const Weights& file) : layers(file, "architect") {
    const int width = layers.width();
    const int head = width * 3 / 2;
    codes = file.matrix("architect.codes", {static_cast<int64_t>(architect::token_count()), width});
    topic_codes = file.matrix("architect.topic_codes", {architect::kTopicCount, head});
    from_state = file.linear("architect.from_state", "", head, width);
    from_context = file.linear("architect.from_context", "", head, width);
    deepen = file.linear("architect.deepen", "", head, head);
    for (size_t topic = 0; topic < architect::kTopicCount; ++topic) {
      const std::string name = fmt::format("architect.topic{}_", topic);
      outputs.push_back(file.linear(name + "out", name + "bias",
                                    static_cast<int>(values_of(static_cast<architect::Topic>(topic))), head));
    }
  }

  [[nodiscard]] Matrix embedded(std::span<const architect::Token> tokens) const {
    Matrix sum(1, codes.columns);
    for (const architect::Token token : tokens) add_row(sum.values, codes, token);
    return layer_norm(std::move(sum));
  }

  CausalLayers layers;
  Matrix codes, topic_codes;
  Linear from_state, from_context, deepen;
  std::vector<Linear> outputs;
};

class ArchitectPass : public ArchitectModel::Pass {
 public:
  explicit ArchitectPass(std::shared_ptr<const ArchitectLayers> network) : network_(std::move(network)) {}

  void advance(std::span<const architect::Token> view) override {
    state_ = network_->from_state(network_->layers.step(network_->embedded(view), memory_));
  }

  std::vector<float> weights(architect::Topic topic, std::span<const architect::Token> context) override {
    Matrix thought = network_->from_context(network_->embedded(context));
    add_row(thought.values, state_, 0);
    add_row(thought.values, network_->topic_codes, static_cast<int>(topic));
    thought = relu(std::move(thought));
    thought += relu(network_->deepen(thought));
    return finite(network_->outputs[static_cast<size_t>(topic)](layer_norm(std::move(thought))));
  }

 private:
  std::shared_ptr<const ArchitectLayers> network_;
  CausalLayers::Memory memory_;
  Matrix state_;
};

class Architect : public ArchitectModel {
 public:
  explicit Architect(const Weights& file)
      : themes_(file.names("themes", architect::kMostThemes)),
        network_(std::make_shared<ArchitectLayers>(file)) {}

  [[nodiscard]] const std::vector<std::string>& themes() const override { return themes_; }
  [[nodiscard]] std::unique_ptr<Pass> begin() const override {
    return std::make_unique<ArchitectPass>(network_);
  }

 private:
  std::vector<std::string> themes_;
  std::shared_ptr<const ArchitectLayers> network_;
};

}  // namespace

std::unique_ptr<BuilderModel> load_builder(const Path& path) {
  if (stored_format(path) != "roost-builder") return nullptr;
  return Weights::read(path, "builder", [](const Weights& file) { return std::make_unique<Builder>(file); });
}

std::unique_ptr<ArchitectModel> load_architect(const Path& path) {
  return Weights::read(path, "architect",
                       [](const Weights& file) { return std::make_unique<Architect>(file); });
}

}  // namespace roost::inference
