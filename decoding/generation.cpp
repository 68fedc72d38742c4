#include "decoding/generation.h"

#include <algorithm>
#include <numeric>

#include "core/fibers.h"
#include "core/parallel.h"
#include "core/random.h"
#include "decoding/gan_source.h"

namespace roost {
namespace {

constexpr int kMostDraws = 300;

/// The items of one batch, while they are drawn.
class Redrawing {
 public:
  Redrawing(const Source& source, const SeriesOptions& options, size_t first, size_t end)
      : source_(source), options_(options), first_(first), samples_(end - first) {}

  /// The result stops before the first item that is not found.
  std::vector<Sample> run() && {
    // Later rounds go item by item, so that impossible wishes are found out after one item's draws.
    constexpr int kSharedRounds = 8;
    std::vector<size_t> open(samples_.size());
    std::iota(open.begin(), open.end(), first_);
    for (int round = 0; round < kSharedRounds && !open.empty(); ++round) open = draw(open, round);
    for (const size_t index : open) {
      int round = kSharedRounds;
      while (round < kMostDraws && !draw({index}, round).empty()) ++round;
      if (round < kMostDraws) continue;
      samples_.resize(index - first_);
      break;
    }
    return std::move(samples_);
  }

 private:
  /// Returns the items that need another round.
  std::vector<size_t> draw(const std::vector<size_t>& indices, int round) {
    const uint64_t seed = round == 0 ? options_.seed : mix_hash(options_.seed, static_cast<uint64_t>(round));
    std::vector<Draw> draws = source_.draw(seed, indices, options_.wishes);
    std::vector<size_t> open;
    std::vector<Sample> measured(draws.size());
    side_by_side(draws.size(), kTasksAThread,
                 [&](size_t i) { measured[i] = measure(std::move(draws[i].level)); });
    for (size_t i = 0; i < indices.size(); ++i) {
      Sample& sample = samples_[indices[i] - first_];
      const int in_range = sample.draws_in_range;
      sample = std::move(measured[i]);
      sample.overlap = draws[i].overlap;
      sample.decoder_part = draws[i].decoder_part;
      if (options_.keep_tensors) sample.tensor = std::move(draws[i].tensor);
      sample.draws = round + 1;
      sample.draws_in_range = in_range + (options_.wishes.admits(sample.metadata) ? 1 : 0);
      if (options_.standing_only && !fulfils(sample, options_.wishes)) open.push_back(indices[i]);
    }
    return open;
  }

  const Source& source_;
  const SeriesOptions& options_;
  size_t first_;
  std::vector<Sample> samples_;
};

}  // namespace

bool fulfils(const Sample& sample, const Wishes& wishes) {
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

void generate_series(const Source& source, const SeriesOptions& options,
                     const std::function<void(size_t index, const Sample& sample)>& take) {
  if (options.first >= options.end) return;
  const size_t first_batch = options.first / source.batch();
  const auto start = [&](size_t batch) {
    return std::clamp((first_batch + batch) * source.batch(), options.first, options.end);
  };
  interleaved_in_order(
      (options.end - 1) / source.batch() - first_batch + 1, options.jobs,
      [&](size_t batch) { return Redrawing(source, options, start(batch), start(batch + 1)).run(); },
      [&](size_t batch, const std::vector<Sample>& samples) {
        for (size_t i = 0; i < samples.size(); ++i) take(start(batch) + i, samples[i]);
        if (start(batch) + samples.size() == start(batch + 1)) return;
        const std::string wanted = to_string(options.wishes);
        throw Error("{} draws in a row gave no standing structure with a pig{}; {}, or use --keep all",
                    kMostDraws, wanted.empty() ? "" : " and " + wanted,
                    wanted.empty() ? "train the model longer" : "widen the ranges");
      },
      // A batch is down to its slowest few items for most of its time.
      std::max<size_t>(kTasksAThread / source.batch(), 6));
}

void generate(const Sampler& sampler, const GenerateOptions& options,
              const std::function<void(size_t index, const Sample& sample)>& take) {
  const std::shared_ptr<const Sampler> borrowed(std::shared_ptr<void>(), &sampler);
  generate_series(*gan_source(borrowed, options.decoder, options.decoding),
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
