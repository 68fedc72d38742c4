#include "sources/baseline_source.h"

namespace roost::sources {
namespace {

class ScenesSource : public LevelSource {
 public:
  explicit ScenesSource(SceneOptions options) : options_(std::move(options)) {}

  [[nodiscard]] bool decorates() const override { return true; }
  [[nodiscard]] bool draws_levels() const override { return true; }
  void check(const Request& /*request*/) const override {}

  void check_level(const Request& request) const override {
    if (asks_for_layout(with_defaults(request)))
      throw UsageError(
          "a scene has its own terrain; leave out --structures, --floating, --terrain and --layout");
    check_scene(options_, request);
  }

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& request) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) draws.push_back({unplayed(request, seed, index)});
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    return unplayed(request, random.bits(), 0).objects;
  }

  [[nodiscard]] FullLevel level_for(uint64_t seed, size_t index, const Request& request) const override {
    return composed_scene(options_, request, seed, index);
  }

 private:
  [[nodiscard]] Level unplayed(const Request& request, uint64_t seed, size_t index) const {
    return level_for(seed, index,
                     {.controls = request.controls,
                      .tnt = request.tnt,
                      .materials = request.materials,
                      .keep_all = true})
        .level;
  }

  SceneOptions options_;
};

}  // namespace

std::unique_ptr<Source> scenes_source(SceneOptions options) {
  return std::make_unique<ScenesSource>(std::move(options));
}

}  // namespace roost::sources
