// The networks without LibTorch, against LibTorch's.
#include <gmock/gmock.h>

#include "builder/view.h"
#include "core/random.h"
#include "inference/loading.h"
#include "models/load_sampler.h"
#include "models/model.h"
#include "tests/scratch.h"

namespace roost {
namespace {

Path bundled_file(const std::string& name) {
  return Path(__FILE__).parent_path() / "../../assets" / (name + ".safetensors");
}

/// The largest difference, which is infinite if the values are all alike and so tell nothing.
double gap_between(const std::vector<float>& ours, const std::vector<float>& theirs) {
  if (ours.size() != theirs.size() || std::ranges::min(theirs) == std::ranges::max(theirs)) return INFINITY;
  double gap = 0;
  for (size_t i = 0; i < ours.size(); ++i)
    gap = std::isnan(ours[i]) ? INFINITY : std::max<double>(gap, std::abs(ours[i] - theirs[i]));
  return gap;
}

void expect_same_gan(const Path& file) {
  const auto ours = inference::load_sampler(file);
  const auto theirs = load_sampler(file);
  std::vector<Latent> latents;
  for (size_t i = 0; i < 11; ++i) {
    latents.push_back(ours->latent(3, i, {}));
    EXPECT_EQ(latents[i].noise, theirs->latent(3, i, {}).noise);
  }
  const std::vector<Tensor> drawn = ours->draw(latents);
  const std::vector<Tensor> wanted = theirs->draw(latents);
  for (size_t i = 0; i < latents.size(); ++i) EXPECT_LT(gap_between(drawn[i].values, wanted[i].values), 2e-3);
  EXPECT_LT(gap_between(ours->critic_scores(latents), theirs->critic_scores(latents)), 2e-3);
  EXPECT_EQ(ours->draw({&latents[9], 1})[0].values, drawn[9].values);
}

TEST(Inference, TheBundledGanDrawsWhatLibTorchDoes) { expect_same_gan(bundled_file("compact")); }

TEST(Inference, SoDoGansOfOtherSizesEncodingsAndOutputs) {
  const Scratch scratch;
  torch::manual_seed(0);
  for (const auto& [name, output] : {std::pair{"visual", "tanh"},
                                     {"visual-air", "relu"},
                                     {"one-hot", "tanh"},
                                     {"shapes", "auto"},
                                     {"visual-air", "softmax"}}) {
    SCOPED_TRACE(name);
    const Encoding encoding{name, {0.1, 0.2, 48, 24}};
    const Architecture sizes = checked_architecture({.latent = 7, .channels = 5, .output = output}, encoding);
    const Model model{sizes, encoding, make_generator(sizes, encoding), make_critic(sizes, encoding),
                      torch::rand({9, 4}) * 5};
    // As they start, the weights would give all but the same value everywhere.
    for (const NetworkPtr& network : {model.generator, model.critic}) {
      for (const torch::Tensor& weights : network->parameters()) weights.detach().mul_(2);
    }
    write_model(scratch / "model.safetensors", model);
    expect_same_gan(scratch / "model.safetensors");
  }
}

TEST(Inference, TheDiffusionModelDrawsAndFillsInWhatLibTorchDoes) {
  const auto ours = inference::load_sampler(bundled_file("diffusion"));
  const auto theirs = load_sampler(bundled_file("diffusion"));
  for (size_t i = 0; i < 3; ++i) {
    // Over many steps, a last bit can grow into another block.
    Steering steering{.steps = 4};
    const std::vector<Latent> latents = {ours->latent(5, i, {})};
    Tensor drawn = ours->steered(steering)->draw(latents)[0];
    EXPECT_LT(gap_between(drawn.values, theirs->steered(steering)->draw(latents)[0].values), 5e-3);
    std::fill_n(drawn.values.begin(), drawn.values.size() * 7 / 8, NAN);
    steering.given = drawn;
    EXPECT_LT(gap_between(ours->steered(steering)->draw(latents)[0].values,
                          theirs->steered(steering)->draw(latents)[0].values),
              5e-3);
  }
}

TEST(Inference, TheBuilderGivesLibTorchsLogits) {
  const auto ours = inference::load_builder(bundled_file("builder"))->begin(3);
  const auto theirs = load_builder(bundled_file("builder"))->begin(3);
  Random random(0);
  for (int step = 0; step < 20; ++step) {
    std::vector<float> views(size_t{3} * builder::kViewSize);
    for (float& value : views) value = random.chance(0.05) ? 1 : 0;
    EXPECT_LT(gap_between(ours->advance(views), theirs->advance(views)), 1e-3);
    const std::array<builder::Move, 3> moves = {step, 0, builder::kMoveCount - 1};
    EXPECT_LT(gap_between(ours->trait_weights(moves), theirs->trait_weights(moves)), 1e-3);
  }
}

TEST(Inference, TheArchitectGivesLibTorchsWeights) {
  const auto ours = inference::load_architect(bundled_file("architect"))->begin();
  const auto theirs = load_architect_on(bundled_file("architect"), "cpu")->begin();
  Random random(0);
  const auto tokens = [&](size_t count) {
    std::vector<architect::Token> bag(count);
    for (architect::Token& token : bag)
      token = static_cast<architect::Token>(random.index(architect::token_count()));
    return bag;
  };
  for (size_t topic = 0; topic < architect::kTopicCount; ++topic) {
    const auto view = tokens(30);
    const auto context = tokens(topic % 4);
    ours->advance(view);
    theirs->advance(view);
    const auto asked = static_cast<architect::Topic>(topic);
    EXPECT_LT(gap_between(ours->weights(asked, context), theirs->weights(asked, context)), 1e-3);
  }
}

}  // namespace
}  // namespace roost
