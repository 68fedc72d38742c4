#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "core/shard.h"
#include "physics/stability.h"
#include "sources/tensor_source.h"

namespace roost {

/// A run of items from a source.
struct SeriesOptions {
  size_t first = 0;
  size_t end = 1;
  uint64_t seed = 0;
  Request wishes;
  /// Draws an item again until it `fulfils` the wishes.
  bool standing_only = true;
  bool keep_tensors = false;
  int jobs = 0;
};

/// The same for a GAN, with its decoder.
struct GenerateOptions {
  size_t count = 1;
  uint64_t seed = 0;
  Controls controls;
  /// Empty means the default for the model's encoding.
  std::string decoder;
  DecodeOptions decoding;
  bool standing_only = true;
  bool keep_tensors = false;
  Shard shard;
  int jobs = 0;
};

/// A simulated structure.
struct Sample {
  Level level;
  Metadata metadata;
  Stability stability;
  std::optional<double> overlap;
  /// Empty unless it was asked for.
  Tensor tensor;
  /// How many were drawn to get this one, and how many of them kept to the controls.
  int draws = 1;
  int draws_in_range = 0;
  std::optional<DecoderPart> decoder_part;
};

/// Whether the sample stands, keeps to the controls, and has a pig unless they ask for none.
bool qualifies(const Sample& sample, const Controls& controls);
bool fulfils(const Sample& sample, const Request& wishes);

/// Without blocks, it is neither intact nor does it stand.
Sample measure(Level level);

Sample make_sample(const Tensor& tensor, const Encoding& encoding, std::string_view decoder,
                   const DecodeOptions& options);

/// One decoded structure that aims at `controls`, or at nothing if the model cannot serve them.
Objects sample_structure(const Sampler& sampler, const GenerateOptions& options, const Controls& controls,
                         uint64_t seed);

/// Draws and simulates the items `indices`, all of one batch, and hands each to `take` as soon as it is
/// found. Throws if one cannot be found in many draws; all before it have been by then.
void draw_samples(const sources::Source& source, const SeriesOptions& options, std::vector<size_t> indices,
                  const std::function<void(size_t index, Sample sample)>& take);
/// How many batches a thread should have under way. Each is down to its slowest few items for most of its
/// time.
size_t batches_a_thread(const sources::Source& source);

/// Draws and simulates on all cores, and hands each item to `take` in order. Item i depends only on the
/// source, the options and i. Throws if an item cannot be found in many draws.
void generate_series(const sources::Source& source, const SeriesOptions& options,
                     const std::function<void(size_t index, const Sample& sample)>& take);
void generate(const Sampler& sampler, const GenerateOptions& options,
              const std::function<void(size_t index, const Sample& sample)>& take);

}  // namespace roost
