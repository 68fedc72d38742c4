#include "sources/series.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/fibers.h"
#include "core/parallel.h"
#include "core/random.h"

namespace roost {

bool fulfils(const Sample& sample, const Request& wishes) {
  return sample.stability.stands && sample.metadata.blocks > 0 && wishes.admits(sample.metadata) &&
         (sample.metadata.pigs > 0 || wishes.controls.pigs.high < 1);
}

bool qualifies(const Sample& sample, const Controls& controls) { return fulfils(sample, {controls}); }

Sample measure(Level level) {
  Sample sample;
  sample.level = std::move(level);
  sample.metadata = describe(sample.level.objects);
  sample.stability = simulate(sample.level);
  if (sample.metadata.blocks == 0)
    sample.stability.intact = sample.stability.stands = sample.stability.still = false;
  return sample;
}

Sample make_sample(const Tensor& tensor, const Encoding& encoding, std::string_view decoder,
                   const DecodeOptions& options) {
  Decoded decoded = decode(tensor, encoding, decoder, options);
  Sample sample = measure(make_level(std::move(decoded.objects)));
  sample.overlap = decoded.overlap;
  return sample;
}

Objects sample_structure(const Sampler& sampler, const GenerateOptions& options, const Controls& controls,
                         uint64_t seed) {
  return sample_structure(sampler, options.decoder, options.decoding, controls, seed);
}

void draw_samples(const sources::Source& source, const SeriesOptions& options, std::vector<size_t> indices,
                  const std::function<void(size_t index, Sample sample)>& take) {
  constexpr int kMostDraws = 300;
  // Later rounds go item by item, so that impossible wishes are found out after one item's draws.
  constexpr int kSharedRounds = 8;
  std::map<size_t, int> in_range;
  // Returns the items that need another round.
  const auto draw = [&](const std::vector<size_t>& chosen, int round) {
    const uint64_t seed = round == 0 ? options.seed : mix_hash(options.seed, static_cast<uint64_t>(round));
    std::vector<sources::Draw> draws = source.structures(seed, chosen, options.wishes);
    std::vector<size_t> open;
    side_by_side(draws.size(), kTasksAThread, [&](size_t i) {
      Sample sample = measure(std::move(draws[i].level));
      sample.draws = round + 1;
      sample.draws_in_range = in_range[chosen[i]] += options.wishes.admits(sample.metadata) ? 1 : 0;
      if (options.standing_only && !fulfils(sample, options.wishes)) return open.push_back(chosen[i]);
      if (auto* decoding = std::any_cast<sources::Decoding>(&draws[i].working)) {
        sample.overlap = decoding->overlap;
        sample.decoder_part = decoding->decoder_part;
        if (options.keep_tensors) sample.tensor = std::move(decoding->tensor);
      }
      take(chosen[i], std::move(sample));
    });
    std::ranges::sort(open);
    return open;
  };
  for (int round = 0; round < kSharedRounds && !indices.empty(); ++round) indices = draw(indices, round);
  for (const size_t index : indices) {
    int round = kSharedRounds;
    while (round < kMostDraws && !draw({index}, round).empty()) ++round;
    if (round < kMostDraws) continue;
    const std::string wanted = to_string(options.wishes);
    throw Error("{} draws in a row gave no standing structure with a pig{}; {}, or use --keep all",
                kMostDraws, wanted.empty() ? "" : " and " + wanted,
                wanted.empty() ? "train the model longer" : "widen the ranges");
  }
}

size_t batches_a_thread(const sources::Source& source) {
  return std::max<size_t>(kTasksAThread / source.batch(), 12);
}

void generate_series(const sources::Source& source, const SeriesOptions& options,
                     const std::function<void(size_t index, const Sample& sample)>& take) {
  groups_in_order<Sample>(
      {options.first, options.end, source.batch(), batches_a_thread(source)}, options.jobs,
      [&](std::vector<size_t> indices, const auto& give) {
        draw_samples(source, options, std::move(indices), give);
      },
      take);
}

void generate(const Sampler& sampler, const GenerateOptions& options,
              const std::function<void(size_t index, const Sample& sample)>& take) {
  const std::shared_ptr<const Sampler> borrowed(std::shared_ptr<void>(), &sampler);
  generate_series(*sources::tensor_source(borrowed, options.decoder, options.decoding),
                  {options.shard.begin(options.count),
                   options.shard.end(options.count),
                   options.seed,
                   {options.controls},
                   options.standing_only,
                   options.keep_tensors,
                   options.jobs},
                  take);
}

}  // namespace roost
