#include "sources/tensor_source.h"

#include <mutex>

#include "core/error.h"
#include "core/fibers.h"
#include "sources/served_conditions.h"

namespace roost {
namespace {

class TensorSource : public sources::Source {
 public:
  TensorSource(std::shared_ptr<const Sampler> sampler, std::string_view decoder, const DecodeOptions& options)
      : sampler_(std::move(sampler)),
        decoder_(find_decoder(decoder, sampler_->encoding()).name),
        options_(options) {}

  [[nodiscard]] size_t batch() const override { return sampler_->batch(); }
  [[nodiscard]] const Encoding* encoding() const override { return &sampler_->encoding(); }
  void check(const Request& request) const override {
    static_cast<void>(sampler_->latent(0, 0, request.controls));
  }

  [[nodiscard]] std::vector<sources::Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                                      const Request& request) const override {
    std::vector<Tensor> tensors = draw_batch(seed, indices.front() / batch(), request.controls);
    std::vector<sources::Draw> draws(indices.size());
    side_by_side(indices.size(), batch(), [&](size_t i) {
      Tensor& tensor = tensors[indices[i] % batch()];
      Decoded decoded = decode(tensor, sampler_->encoding(), decoder_, options_);
      draws[i].level = make_level(std::move(decoded.objects));
      sources::Decoding working{std::move(tensor), decoded.overlap};
      if (decoder_ == "stable")
        working.decoder_part = decoder_part(draws[i].level.objects, working.tensor, *encoding());
      draws[i].working = std::move(working);
    });
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return sample_structure(*sampler_, decoder_, options_, request.controls, random.bits());
  }

 private:
  [[nodiscard]] std::vector<Tensor> draw_batch(uint64_t seed, size_t number, const Controls& controls) const {
    // Trying conditions out pays only where samples are cheap.
    if (controls == Controls{} || batch() == 1 || !sampler_->takes_conditions())
      return sampler_->draw_batch(seed, number, controls);
    const std::vector<Condition> conditions = served(controls);
    std::vector<Latent> latents;
    for (size_t index = number * batch(); latents.size() < batch(); ++index) {
      latents.push_back(sampler_->latent(seed, index, {}));
      latents.back().condition = Random(mix_hash(seed, ~uint64_t{0}), index).pick(conditions);
    }
    return sampler_->draw(latents);
  }

  [[nodiscard]] std::vector<Condition> served(const Controls& controls) const {
    std::unique_lock lock(mutex_);
    if (!trials_ || trials_->controls() != controls)
      trials_ = std::make_shared<ConditionTrials>(*sampler_, controls);
    const std::shared_ptr<ConditionTrials> trials = trials_;
    lock.unlock();
    return trials->best();
  }

  std::shared_ptr<const Sampler> sampler_;
  std::string decoder_;
  DecodeOptions options_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<ConditionTrials> trials_;
};

}  // namespace

std::unique_ptr<sources::Source> sources::tensor_source(std::shared_ptr<const Sampler> sampler,
                                                        std::string_view decoder,
                                                        const DecodeOptions& options) {
  return std::make_unique<TensorSource>(std::move(sampler), decoder, options);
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
