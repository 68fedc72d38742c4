#include "train/distilled_passes.h"

#include "core/statistics.h"
#include "inference/distilled_plan.h"
#include "inference/loading.h"
#include "models/diffusion.h"
#include "models/model.h"
#include "tests/support.h"

namespace roost {
namespace {

Path distilled_file() { return Path(__FILE__).parent_path() / "../../assets/distilled.safetensors"; }

/// The share of cells whose strongest kind differs.
double changed_share(const Tensor& a, const Tensor& b, const Encoding& encoding) {
  const Labels first = flatten(a, encoding.form()).labels;
  const Labels second = flatten(b, encoding.form()).labels;
  Share changed;
  for (size_t i = 0; i < first.cells.size(); ++i) {
    if (first.cells[i] != 0 || second.cells[i] != 0) changed.add(first.cells[i] != second.cells[i]);
  }
  return changed.value();
}

TEST(DistilledPasses, TrainingDrawsWhatIsSampledWithoutLibTorch) {
  const DiffusionFile file = read_diffusion(distilled_file());
  const DistilledPasses passes(file.architecture, file.encoding.raster, 4, torch::kCPU);
  const torch::NoGradGuard no_gradients;
  for (int count = 1; count <= 4; ++count) {
    const auto sampler = inference::load_sampler(distilled_file())->steered({count});
    const Latent latent = sampler->latent(1, count, {});
    const Window window = Window::of(latent.condition, file.encoding.raster);
    const torch::Tensor trained = passes.draw(*file.network, torch::tensor(latent.noise).unsqueeze(0),
                                              condition_rows({&latent.condition, 1}), window, count)[0];
    const Tensor drawn = sampler->draw({&latent, 1})[0];
    const torch::Tensor layers =
        torch::tensor(drawn.values).view({drawn.height, drawn.width, -1}).movedim(-1, 0);
    // Air and the shapes come first in both.
    const torch::Tensor sampled = (window.cut(layers).narrow(0, 0, kShapeCount + 1) + 1) / 2;
    EXPECT_GT(sampled.narrow(0, 1, kShapeCount).sum().item<float>(), 20);
    EXPECT_LT((sampled - trained.narrow(0, 0, kShapeCount + 1)).abs().max().item<float>(), 0.02) << count;
  }
}

TEST(DistilledPasses, NearLatentsDrawLikeStructures) {
  const auto sampler = inference::load_sampler(distilled_file());
  std::array<Moments, 2> changes;
  for (uint64_t i = 0; i < 12; ++i) {
    const Latent from = sampler->latent(1, i, {});
    const Latent to{sampler->latent(2, i, {}).noise, from.condition};
    const std::vector<Tensor> drawn = sampler->draw(std::array{from, interpolate(from, to, 0.01), to});
    for (size_t k = 0; k < 2; ++k) changes[k].add(changed_share(drawn[0], drawn[k + 1], sampler->encoding()));
  }
  EXPECT_LT(changes[0].mean(), 0.3);
  EXPECT_GT(changes[1].mean(), 0.7);
}

TEST(DistilledPasses, EachValueOfNoiseComesFromTwoOfTheLatent) {
  std::vector<int> uses(16);
  const auto pairs = distilled::noise_sources(8, 1, {0.1, 0.2, 32, 16});
  for (const auto& [first, second] : pairs) {
    ASSERT_NE(first % 8, second % 8);
    ++uses.at(first);
    ++uses.at(second);
  }
  // 18 layers of 512 cells make 1,152 uses of each, with a deviation of 33.
  EXPECT_THAT(uses, testing::Each(testing::AllOf(testing::Gt(1000), testing::Lt(1300))));
}

}  // namespace
}  // namespace roost
