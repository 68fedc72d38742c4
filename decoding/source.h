#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/random.h"
#include "decoding/decoder_part.h"
#include "encoding/tensor.h"
#include "level/wishes.h"

namespace roost {

/// A structure as it comes from its source.
struct Draw {
  Level level;
  /// A GAN's only: what it drew, and the structure's overlap with that.
  Tensor tensor;
  std::optional<double> overlap;
  /// A genetic algorithm's only: the best fitness in each generation of each of its runs.
  std::vector<std::vector<double>> fitness;
  /// A GAN's only, if its decoder repairs.
  std::optional<DecoderPart> decoder_part;
};

/// Whatever yields structures: a GAN with its decoder, the builder, or a classical generator. Thread-safe.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// The structures from one multiple of this up to the next cost less if they are drawn together.
  [[nodiscard]] virtual size_t batch() const { return 1; }
  /// Throws if it cannot aim at these.
  virtual void check(const Wishes& /*wishes*/) const {}

  /// The structures `indices`, all of one batch, of the series that `seed` starts. Each depends only on the
  /// seed, its index and the wishes. It may be empty, fall or miss them.
  [[nodiscard]] virtual std::vector<Draw> draw(uint64_t seed, std::span<const size_t> indices,
                                               const Wishes& wishes) const = 0;
  /// One more structure, for a caller that tests it and asks again. It aims at what it can of the wishes.
  [[nodiscard]] virtual Objects offer(const Wishes& wishes, Random& random) const = 0;
};

}  // namespace roost
