#include "decoding/element.h"

#include <algorithm>

#include "level/geometry.h"
#include "level/xml.h"

namespace roost {
namespace {

Object element_at(int label, double x, double y) {
  if (label == kElementPig) return make_pig(x, y);
  return make_block(label_shape(label), label_material(Family::Element, label), x, y);
}

/// Each of two centres can be half a cell off, and real levels have slight overlaps too.
bool overlap_deeply(const Box& a, const Box& b, const Raster& raster) {
  constexpr double kSlight = 0.04;
  return std::min(a.right - b.left, b.right - a.left) > raster.cell_width + kSlight &&
         std::min(a.top - b.bottom, b.top - a.bottom) > raster.cell_height + kSlight;
}

}  // namespace

Objects decode_elements(const Tensor& tensor, const Encoding& encoding, const ElementOptions& options) {
  if (encoding.form().family != Family::Element)
    throw UsageError("'{}' holds painted blocks, not centres", encoding.name);
  check_shape(tensor, encoding);
  const Raster& raster = encoding.raster;
  const Flattened flat = flatten(tensor, encoding.form(), options.threshold);
  std::vector<std::pair<float, Object>> marked;
  for (int row = raster.height - 1; row >= 0; --row) {
    for (int column = 0; column < raster.width; ++column) {
      const int label = flat.labels.at(row, column);
      if (label == 0) continue;
      marked.emplace_back(flat.confidence.at(row, column),
                          element_at(label, raster.x_at(column + 0.5), raster.y_at(row + 0.5)));
    }
  }
  std::stable_sort(marked.begin(), marked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });

  Objects objects;
  std::vector<Box> taken;
  for (const auto& [confidence, object] : marked) {
    const Box box = bounds(object);
    const auto clashes = [&](const Box& other) { return overlap_deeply(box, other, raster); };
    if (options.suppress && std::any_of(taken.begin(), taken.end(), clashes)) continue;
    if (objects.size() == kMaxLevelObjects)
      throw Error("it marks more than {} elements; raise the threshold", kMaxLevelObjects);
    taken.push_back(box);
    objects.push_back(object);
  }
  return objects;
}

}  // namespace roost
