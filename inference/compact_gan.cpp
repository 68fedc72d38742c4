// The networks of models/compact.cpp.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "inference/conditions.h"
#include "inference/gan_shape.h"
#include "inference/loading.h"
#include "inference/weights.h"

namespace roost::inference {
namespace {

constexpr int kConditionFeatures = 56;

Linear dense(const Weights& file, const std::string& name, int outputs, int inputs) {
  return file.linear(name + ".weight", name + ".bias", outputs, inputs);
}

class ConditionSteps {
 public:
  ConditionSteps(const Weights& file, const std::string& network)
      : slopes_(file.matrix(network + ".steps.slopes", {4, kConditionFeatures})),
        offsets_(file.matrix(network + ".steps.offsets", {kConditionFeatures})) {}

  void write(const Condition& condition, float* steps) const {
    for (int i = 0; i < kConditionFeatures; ++i) {
      float sum = 0;
      for (int k = 0; k < 4; ++k) sum += condition[k] * slopes_[k][i];
      steps[i] = std::tanh(sum + offsets_.values[i]);
    }
  }

 private:
  Matrix slopes_;
  Matrix offsets_;
};

/// A transposed 4 × 4 convolution of stride 2.
class Doubling {
 public:
  Doubling(const Weights& file, const std::string& name, int inputs, int outputs)
      : bias_(file.matrix(name + ".bias", {outputs}).values) {
    const Matrix stored = file.matrix(name + ".weight", {inputs, outputs, 4, 4});
    Matrix by_tap(16 * outputs, inputs);
    for (int in = 0; in < inputs; ++in) {
      for (int i = 0; i < stored.columns; ++i) by_tap[i % 16 * outputs + i / 16][in] = stored[in][i];
    }
    taps_ = Linear(by_tap, {});
  }

  Matrix operator()(const Matrix& picture, int width) const {
    const Matrix taps = taps_(picture);
    Matrix result(4 * picture.rows, static_cast<int>(bias_.size()));
    for (int pixel = 0; pixel < result.rows; ++pixel) std::ranges::copy(bias_, result[pixel]);
    for (int pixel = 0; pixel < picture.rows; ++pixel) {
      for (int tap = 0; tap < 16; ++tap) {
        const int y = pixel / width * 2 - 1 + tap / 4;
        const int x = pixel % width * 2 - 1 + tap % 4;
        if (y < 0 || y * 2 * width >= result.rows || x < 0 || x >= 2 * width) continue;
        float* sums = result[y * 2 * width + x];
        const float* added = taps[pixel] + tap * result.columns;
        for (int i = 0; i < result.columns; ++i) sums[i] += added[i];
      }
    }
    return result;
  }

 private:
  std::vector<float> bias_;
  Linear taps_;
};

struct Sizes {
  int layers, height, width, channels;

  [[nodiscard]] int seed() const { return height * width / 32 * channels; }
  /// Where a cell's layer is in the folded picture: the right half, and then the left one mirrored.
  [[nodiscard]] size_t folded(int cell, int layer) const {
    const int x = cell % width - width / 2;
    const int pixel = cell / width * (width / 2) + (x < 0 ? -1 - x : x);
    return static_cast<size_t>(2 * pixel + (x < 0 ? 1 : 0)) * layers + layer;
  }
};

class Generator {
 public:
  Generator(const Weights& file, const Architecture& architecture, const Sizes& sizes, bool has_bands)
      : architecture_(architecture),
        sizes_(sizes),
        has_bands_(has_bands),
        steps_(file, "generator"),
        plan_(dense(file, "generator.plan", 8 * sizes.channels, architecture.latent + kConditionFeatures)),
        seed_(dense(file, "generator.seed", sizes.seed(), 8 * sizes.channels)),
        band_plan_(dense(file, "generator.band_plan", 8 * sizes.channels, 8 * sizes.channels)),
        band_starts_(dense(file, "generator.band_starts", sizes.height, 8 * sizes.channels)),
        up1_(file, "generator.up1", 4 * sizes.channels, 2 * sizes.channels),
        up2_(file, "generator.up2", 2 * sizes.channels, sizes.channels),
        up3_(file, "generator.up3", sizes.channels, 2 * sizes.layers) {}

  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const {
    Matrix input(static_cast<int>(latents.size()), architecture_.latent + kConditionFeatures);
    for (int i = 0; i < input.rows; ++i) {
      if (std::ssize(latents[i].noise) != architecture_.latent)
        throw Error("the model takes {} noise values, not {}", architecture_.latent, latents[i].noise.size());
      steps_.write(latents[i].condition, std::ranges::copy(latents[i].noise, input[i]).out);
    }
    const Matrix plan = leaky(plan_(input));
    const Matrix seeds = leaky(seed_(plan));
    Matrix starts = band_starts_(leaky(band_plan_(plan)));
    for (float& start : starts.values) start = 4 * start - 0.5F;
    starts = sigmoid(std::move(starts));
    std::vector<Tensor> tensors;
    for (int i = 0; i < input.rows; ++i) {
      Matrix logits = logits_from(seeds[i]);
      if (has_bands_) keep_to_bands(logits, starts[i]);
      if (has_bands_ && architecture_.symmetric) mirror_silhouette(logits);
      tensors.push_back(activated(std::move(logits)));
    }
    return tensors;
  }

 private:
  /// A row for each layer.
  [[nodiscard]] Matrix logits_from(const float* seed) const {
    Matrix small(sizes_.height / 8 * sizes_.width / 16, 4 * sizes_.channels);
    std::copy_n(seed, small.values.size(), small[0]);
    const int width = sizes_.width / 16;
    const Matrix folded = up3_(leaky(up2_(leaky(up1_(small, width)), 2 * width)), 4 * width);
    Matrix logits(sizes_.layers, sizes_.height * sizes_.width);
    for (int cell = 0; cell < logits.columns; ++cell) {
      const float* values = &folded.values[sizes_.folded(cell, 0)];
      for (int layer = 0; layer < logits.rows; ++layer) logits[layer][cell] = values[layer];
    }
    return logits;
  }

  /// Pigs, on the last layer, keep to no band.
  void keep_to_bands(Matrix& logits, const float* starts) const {
    const auto [layers, height, width, channels] = sizes_;
    std::vector<float> bands(height);
    std::partial_sum(starts, starts + height, bands.begin());
    Matrix nearness(height, height);
    for (int i = 0; i < height * height; ++i)
      nearness.values[i] = -3 * std::abs(bands[i / height] - bands[i % height]);
    const Matrix shares = softmax(std::move(nearness));
    Matrix mix(height, height);
    for (int i = 0; i < height * height; ++i) mix.values[i] = shares[i % height][i / height];
    Matrix columns(width, height);
    for (int layer = 0; layer < layers - 1; ++layer) {
      for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) columns[x][y] = logits[layer][y * width + x];
      }
      std::ranges::copy(Linear(columns, {})(mix).values, logits[layer]);
    }
  }

  void mirror_silhouette(Matrix& logits) const {
    std::vector<float> odds(logits.columns, -INFINITY);
    for (int layer = 1; layer < logits.rows - 1; ++layer) {
      for (int cell = 0; cell < logits.columns; ++cell)
        odds[cell] = std::max(odds[cell], logits[layer][cell] - logits[0][cell]);
    }
    for (int first = 0; first < logits.columns; first += sizes_.width) {
      for (int layer = 1; layer < logits.rows - 1; ++layer) {
        for (int x = 0; x < sizes_.width; ++x)
          logits[layer][first + x] += (odds[first + sizes_.width - 1 - x] - odds[first + x]) / 2;
      }
    }
  }

  [[nodiscard]] Tensor activated(Matrix logits) const {
    // Each gives shares from 0 to 1, and twice the sigmoid of 2x is tanh x + 1.
    if (architecture_.output == "tanh") logits += logits;
    const Matrix shares = architecture_.output == "tanh"   ? sigmoid(std::move(logits))
                          : architecture_.output == "relu" ? relu(std::move(logits))
                                                           : softmax(std::move(logits));
    Tensor tensor(sizes_.height, sizes_.width, sizes_.layers);
    for (int layer = 0; layer < shares.rows; ++layer) {
      for (int cell = 0; cell < shares.columns; ++cell)
        tensor.values[cell * shares.rows + layer] = std::min(2 * shares[layer][cell] - 1, 1.0F);
    }
    need_finite(tensor.values);
    return tensor;
  }

  Architecture architecture_;
  Sizes sizes_;
  bool has_bands_;
  ConditionSteps steps_;
  Linear plan_, seed_, band_plan_, band_starts_;
  Doubling up1_, up2_, up3_;
};

class Critic {
 public:
  Critic(const Weights& file, const Sizes& sizes)
      : sizes_(sizes),
        steps_(file, "critic"),
        whole_(dense(file, "critic.whole", 4 * sizes.channels, sizes.seed())),
        wanted_(dense(file, "critic.wanted", 8 * sizes.channels, kConditionFeatures)),
        score_(dense(file, "critic.score", 1, 4 * sizes.channels)) {
    for (int inputs = 2 * sizes.layers, outputs = sizes.channels; downs_.size() < 3;
         inputs = std::exchange(outputs, 2 * outputs)) {
      const std::string name = fmt::format("critic.down{}.", downs_.size() + 1);
      downs_.push_back(file.convolution(name + "weight", name + "bias", outputs, inputs, 4));
    }
  }

  [[nodiscard]] float score(const Tensor& tensor, const Condition& condition) const {
    Matrix picture(sizes_.height * sizes_.width / 2, 2 * sizes_.layers);
    for (int i = 0; i < std::ssize(tensor.values); ++i)
      picture.values[sizes_.folded(i / sizes_.layers, i % sizes_.layers)] = tensor.values[i];
    for (int width = sizes_.width; const Linear& down : downs_)
      picture = leaky(down(patches(picture, width /= 2, 4, 2, 1)));
    Matrix steps(1, kConditionFeatures);
    steps_.write(condition, steps[0]);
    const Matrix wanted = wanted_(steps);
    Matrix features = whole_(row_matrix(picture.values));
    features = leaky(std::move(features += wanted));
    for (int i = 0; i < features.columns; ++i) features.values[i] *= 1 + wanted.values[features.columns + i];
    return score_(features).values[0];
  }

 private:
  Sizes sizes_;
  ConditionSteps steps_;
  std::vector<Linear> downs_;
  Linear whole_, wanted_, score_;
};

class CompactGan : public Sampler {
 public:
  CompactGan(const Weights& file, const Architecture& architecture, const Encoding& encoding,
             const Sizes& sizes)
      : architecture_(architecture),
        encoding_(encoding),
        generator_(file, architecture, sizes, network_shape(encoding).block_layers > 0),
        critic_(file, sizes),
        table_(file.conditions()) {}

  [[nodiscard]] const Encoding& encoding() const override { return encoding_; }
  [[nodiscard]] Latent latent(uint64_t seed, uint64_t index, const Controls& controls) const override {
    return draw_latent(architecture_.latent, architecture_.conditional, table_, controls,
                       Random(seed, index));
  }
  [[nodiscard]] std::vector<Tensor> draw(std::span<const Latent> latents) const override {
    return generator_.draw(latents);
  }
  [[nodiscard]] std::vector<float> critic_scores(std::span<const Latent> latents) const override {
    std::vector<float> scores;
    for (const Tensor& tensor : draw(latents))
      scores.push_back(critic_.score(tensor, latents[scores.size()].condition));
    return scores;
  }

 private:
  Architecture architecture_;
  Encoding encoding_;
  Generator generator_;
  Critic critic_;
  std::vector<Condition> table_;
};

}  // namespace

std::unique_ptr<Sampler> load_gan(const Path& path) {
  return Weights::read(path, "compact", [](const Weights& file) -> std::unique_ptr<Sampler> {
    const Encoding encoding = file.encoding();
    const Architecture architecture = settled_architecture(file.architecture(), encoding);
    if (architecture.name != "compact") return nullptr;
    require_multiples(architecture, network_shape(encoding), 8, 16);
    const Sizes sizes{encoding.form().layers, encoding.raster.height, encoding.raster.width,
                      architecture.channels};
    return std::make_unique<CompactGan>(file, architecture, encoding, sizes);
  });
}

}  // namespace roost::inference
