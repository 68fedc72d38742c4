#include <algorithm>

#include "sources/baseline_source.h"
#include "sources/kinds.h"

namespace roost::sources {
namespace {

/// Structures that were made elsewhere.
class GivenSource : public Source {
 public:
  explicit GivenSource(std::vector<Objects> structures) : structures_(std::move(structures)) {
    for (const Objects& structure : structures_) metadata_.push_back(describe(structure));
  }

  [[nodiscard]] bool decorates() const override { return true; }

  /// They come in their order, from a start that the seed chooses. Seed 0 starts with the first.
  [[nodiscard]] std::vector<Draw> structures(uint64_t seed, std::span<const size_t> indices,
                                             const Request& /*request*/) const override {
    const size_t start = seed == 0 ? 0 : Random(seed).index(structures_.size());
    std::vector<Draw> draws;
    for (const size_t index : indices)
      draws.push_back({make_level(structures_[(start + index) % structures_.size()])});
    return draws;
  }

  [[nodiscard]] Objects offer(const Request& request, Random& random) const override {
    const Controls& asked = request.controls;
    // A level asks for a structure that fills its site, but takes any that fits.
    const Controls fitting{{0, asked.height.high}, {0, asked.width.high}, asked.blocks};
    std::vector<size_t> chosen;
    for (const Controls& controls : {asked, fitting, Controls()}) {
      for (size_t i = 0; i < structures_.size(); ++i) {
        if (controls.admits(metadata_[i])) chosen.push_back(i);
      }
      if (!chosen.empty()) break;
    }
    Objects structure = structures_[random.pick(chosen)];
    // The level places its own.
    std::erase_if(structure, [](const Object& object) { return object.kind() == Kind::Tnt; });
    return structure;
  }

 private:
  std::vector<Objects> structures_;
  std::vector<Metadata> metadata_;
};

}  // namespace

std::unique_ptr<Source> open_given(const ModelChoice& choice, const Loaders& /*loaders*/) {
  return furnished_source(std::make_unique<GivenSource>(choice.structures));
}

}  // namespace roost::sources
