#include "sources/baseline_source.h"

namespace roost::sources {
namespace {

class ScenesSource : public Source {
 public:
  explicit ScenesSource(SceneOptions options) : options_(std::move(options)) {}

  [[nodiscard]] bool decorates() const override { return true; }
  void check(const Wishes& /*wishes*/) const override {}

  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Wishes& wishes) const override {
    std::vector<Draw> draws;
    for (const size_t index : indices) draws.push_back({unplayed(wishes, seed, index)});
    return draws;
  }

  [[nodiscard]] Objects offer(const Wishes& wishes, Random& random) const override {
    return unplayed(wishes, random.bits(), 0).objects;
  }

  [[nodiscard]] FullLevel whole_level(uint64_t seed, size_t index, const FullLevelOptions& options,
                                      const std::vector<Material>& materials) const override {
    return scene_level(options_, options, materials, seed, index);
  }

 private:
  [[nodiscard]] Level unplayed(const Wishes& wishes, uint64_t seed, size_t index) const {
    FullLevelOptions options{.controls = wishes.controls};
    options.tnt = wishes.tnt.value_or(options.tnt);
    options.names_tnt = wishes.tnt.has_value();
    return scene_level({options_.theme, options_.puzzle, false}, options, wishes.materials, seed, index)
        .level;
  }

  SceneOptions options_;
};

}  // namespace

std::unique_ptr<Source> scenes_source(SceneOptions options) {
  return std::make_unique<ScenesSource>(std::move(options));
}

}  // namespace roost::sources
