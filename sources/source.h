#pragma once

#include <any>
#include <span>
#include <vector>

#include "core/random.h"
#include "encoding/encoding.h"
#include "generators/full_level/full_level.h"
#include "level/request.h"

namespace roost::sources {

/// A structure as it comes from its source.
struct Draw {
  Level level;
  /// How it came about, in a type of the source's own.
  std::any working = {};
};

/// Whatever yields structures and levels: a model, a classical generator, the scenes, or a user's own.
/// Thread-safe.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// The structures from one multiple of this up to the next cost less if they are drawn together.
  [[nodiscard]] virtual size_t batch() const { return 1; }
  /// That of the tensors which it decodes, if it does.
  [[nodiscard]] virtual const Encoding* encoding() const { return nullptr; }
  /// Whether it places TNT and irregular blocks unasked.
  [[nodiscard]] virtual bool decorates() const { return false; }
  /// Whether all that it draws is a whole level.
  [[nodiscard]] virtual bool draws_levels() const { return false; }

  /// Throws if it cannot aim at these. Unless a source knows its limits, a few offers show whether it comes
  /// anywhere near.
  virtual void check(const Request& request) const;

  /// The structures `indices`, all of one batch, of the series that `seed` starts. Each depends only on the
  /// seed, its index and the request. It may be empty, fall or miss them.
  [[nodiscard]] virtual std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                                     const Request& request) const = 0;

  /// One more structure, for a caller that tests it and asks again. It aims at what it can of the request.
  [[nodiscard]] virtual Objects offer(const Request& request, Random& random) const = 0;

  /// Throws if it cannot make such a level.
  virtual void check_level(const Request& request) const;
  /// A whole level that stands and is won. Unless it is a LevelSource, its offers are laid out.
  [[nodiscard]] virtual FullLevel level_for(uint64_t seed, size_t index, const Request& request) const {
    return whole_level(seed, index, with_defaults(request), request.materials);
  }
  /// The same as the third release spelt it. Its programs may override this.
  [[nodiscard]] virtual FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                              const std::vector<Material>& materials) const;
};

/// A source with a way of its own to whole levels.
class LevelSource : public Source {
 public:
  [[nodiscard]] FullLevel level_for(uint64_t seed, size_t index, const Request& request) const override = 0;
  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const final {
    return level_for(seed, index, request_of(options, materials));
  }
};

/// A source that passes every call on to another, for those that change only some of them.
class Wrapper : public Source {
 public:
  explicit Wrapper(std::shared_ptr<const Source> source) : inner(std::move(source)) {}

  [[nodiscard]] size_t batch() const override { return inner->batch(); }
  [[nodiscard]] const Encoding* encoding() const override { return inner->encoding(); }
  [[nodiscard]] bool decorates() const override { return inner->decorates(); }
  void check(const Request& request) const override { inner->check(request); }

 protected:
  std::shared_ptr<const Source> inner;
};

/// `source` with its structures ported to another build; for the original one, `source` itself.
std::shared_ptr<const Source> ported_source(std::shared_ptr<const Source> source, GameBuild game, bool mend);

/// Throws a UsageError if nothing can be added to `start` within the controls.
void check_room(const Level& start, const Controls& asked);

}  // namespace roost::sources
