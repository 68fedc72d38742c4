#include "decoding/gan_source.h"

#include "core/error.h"

namespace roost {
namespace {

class GanSource : public Source {
 public:
  GanSource(std::shared_ptr<const Sampler> sampler, std::string decoder, const DecodeOptions& options)
      : sampler_(std::move(sampler)), decoder_(std::move(decoder)), options_(options) {
    find_decoder(decoder_, sampler_->encoding());
  }

  [[nodiscard]] size_t batch() const override { return Sampler::kBatch; }
  void check(const Wishes& wishes) const override { static_cast<void>(sampler_->latent(0, 0, wishes.controls)); }

  [[nodiscard]] std::vector<Draw> draw(uint64_t seed, std::span<const size_t> indices,
                                       const Wishes& wishes) const override {
    std::vector<Tensor> tensors = sampler_->draw_batch(seed, indices.front() / batch(), wishes.controls);
    std::vector<Draw> draws;
    for (const size_t index : indices) {
      Tensor& tensor = tensors[index % batch()];
      Decoded decoded = decode(tensor, sampler_->encoding(), decoder_, options_);
      draws.push_back({make_level(std::move(decoded.objects)), std::move(tensor), decoded.overlap});
    }
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return sample_structure(*sampler_, decoder_, options_, wishes.controls, random.bits());
  }

 private:
  std::shared_ptr<const Sampler> sampler_;
  std::string decoder_;
  DecodeOptions options_;
};

}  // namespace

std::unique_ptr<Source> gan_source(std::shared_ptr<const Sampler> sampler, std::string decoder,
                                   const DecodeOptions& options) {
  return std::make_unique<GanSource>(std::move(sampler), std::move(decoder), options);
}

Objects sample_structure(const Sampler& sampler, std::string_view decoder, const DecodeOptions& options,
                         const Controls& controls, uint64_t seed) {
  std::vector<Latent> latents;
  try {
    latents.push_back(sampler.latent(seed, 0, controls));
  } catch (const Error&) {
    latents.push_back(sampler.latent(seed, 0, {}));
  }
  return decode(sampler.draw(latents).at(0), sampler.encoding(), decoder, options).objects;
}

}  // namespace roost
