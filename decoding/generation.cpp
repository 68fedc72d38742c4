#include "decoding/generation.h"

#include <algorithm>
#include <map>

#include "core/parallel.h"
#include "core/random.h"

namespace roost {
namespace {

constexpr int kMostDraws = 300;

bool is_keeper(const Sample& sample, const GenerateOptions& options) {
  return !options.standing_only || qualifies(sample, options.controls);
}

/// The items from `first` up to `end`, all of one batch. The result stops before the first that is not found.
std::vector<Sample> generate_batch(const Sampler& sampler, const GenerateOptions& options, size_t first,
                                   size_t end) {
  std::map<int, std::vector<Tensor>> drawn;
  std::vector<Sample> samples;
  for (size_t index = first; index < end && samples.size() == index - first; ++index) {
    int in_range = 0;
    for (int draw = 0; draw < kMostDraws; ++draw) {
      std::vector<Tensor>& batch = drawn[draw];
      const uint64_t seed = draw == 0 ? options.seed : mix_hash(options.seed, static_cast<uint64_t>(draw));
      if (batch.empty()) batch = sampler.draw_batch(seed, index / Sampler::kBatch, options.controls);
      Tensor tensor = std::move(batch[index % Sampler::kBatch]);
      // Early draws serve many items; keeping the rare later ones would only take memory.
      if (draw >= 8) batch.clear();
      Sample sample = make_sample(tensor, sampler.encoding(), options.decoder, options.decoding);
      in_range += options.controls.admits(sample.metadata) ? 1 : 0;
      if (!is_keeper(sample, options)) continue;
      sample.draws = draw + 1;
      sample.draws_in_range = in_range;
      if (options.keep_tensors) sample.tensor = std::move(tensor);
      samples.push_back(std::move(sample));
      break;
    }
  }
  return samples;
}

}  // namespace

bool qualifies(const Sample& sample, const Controls& controls) {
  return sample.stability.stands && sample.metadata.blocks > 0 && controls.admits(sample.metadata);
}

Sample make_sample(const Tensor& tensor, const Encoding& encoding, std::string_view decoder,
                   const DecodeOptions& options) {
  Decoded decoded = decode(tensor, encoding, decoder, options);
  Sample sample;
  sample.level = make_level(std::move(decoded.objects));
  sample.metadata = describe(sample.level.objects);
  sample.stability = simulate(sample.level);
  sample.overlap = decoded.overlap;
  return sample;
}

Objects sample_structure(const Sampler& sampler, const GenerateOptions& options, const Controls& controls,
                         uint64_t seed) {
  std::vector<Latent> latents;
  try {
    latents.push_back(sampler.latent(seed, 0, controls));
  } catch (const Error&) {
    latents.push_back(sampler.latent(seed, 0, {}));
  }
  return decode(sampler.draw(latents).at(0), sampler.encoding(), options.decoder, options.decoding).objects;
}

void generate(const Sampler& sampler, const GenerateOptions& options,
              const std::function<void(size_t index, const Sample& sample)>& take) {
  find_decoder(options.decoder, sampler.encoding());
  const size_t begin = options.shard.begin(options.count);
  const size_t end = options.shard.end(options.count);
  if (begin == end) return;
  const size_t first_batch = begin / Sampler::kBatch;
  const auto start = [&](size_t batch) {
    return std::clamp((first_batch + batch) * Sampler::kBatch, begin, end);
  };
  parallel_in_order(
      (end - 1) / Sampler::kBatch - first_batch + 1, options.jobs,
      [&](size_t batch) { return generate_batch(sampler, options, start(batch), start(batch + 1)); },
      [&](size_t batch, const std::vector<Sample>& samples) {
        for (size_t i = 0; i < samples.size(); ++i) take(start(batch) + i, samples[i]);
        if (start(batch) + samples.size() == start(batch + 1)) return;
        const std::string wanted = to_string(options.controls);
        throw Error("{} draws in a row gave no standing structure{}; {}, or use --keep all", kMostDraws,
                    wanted.empty() ? "" : " with " + wanted,
                    wanted.empty() ? "train the model longer" : "widen the ranges");
      });
}

}  // namespace roost
