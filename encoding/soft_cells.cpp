#include "encoding/soft_cells.h"

#include <algorithm>

namespace roost {
namespace {

/// Whether a rectangle of so many rows and columns holds only soft cells that weigh twice as much as air.
bool has_patch(const std::vector<float>& cells, int width, int rows, int columns) {
  std::vector<int> heights(width);
  for (size_t first = 0; first < cells.size(); first += width) {
    for (int x = 0, run = 0; x < width; ++x) {
      heights[x] = cells[first + x] > 2.0F / 3 ? heights[x] + 1 : 0;
      run = heights[x] >= rows ? run + 1 : 0;
      if (run == columns) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<Tensor> with_pooled_materials(const Tensor& tensor, const LayerForm& form) {
  if (form.family != Family::Visual || !is_one_hot(form)) return std::nullopt;
  const auto unit = [](float value) { return std::clamp((value + 1) / 2, 0.0F, 1.0F); };
  const int first = form.has_air ? 1 : 0;
  std::vector<float> strengths(tensor.cell_count());
  size_t clear = 0;
  size_t hard = 0;
  size_t soft = 0;
  for (size_t i = 0; i < strengths.size(); ++i) {
    const float* materials = &tensor.values[i * form.layers + first];
    const float solid = unit(materials[0]) + unit(materials[1]) + unit(materials[2]);
    clear += solid < 0.25F ? 1 : 0;
    const float pig = unit(materials[kMaterialCount]);
    const float air = form.has_air ? unit(materials[-1]) : std::max(1 - solid - pig, 0.0F);
    if (!(solid > air)) continue;
    const float strongest = unit(*std::max_element(materials, materials + kMaterialCount));
    const bool is_hard = strongest > std::max(air, 0.5F) || pig > std::max(air, strongest);
    ++(is_hard ? hard : soft);
    if (!is_hard) strengths[i] = solid / std::max(solid + air, 1 - pig);
  }
  if (soft == 0 || clear < strengths.size() / 4) return std::nullopt;
  // About the sides of a RectTiny, if the canvas has its usual size in units.
  const int thin = std::max(tensor.height / 42, 1);
  const int wide = std::max(tensor.width / 21, 4);
  if (3 * soft < hard && !has_patch(strengths, tensor.width, thin, wide) &&
      !has_patch(strengths, tensor.width, wide, std::max(thin, 2)))
    return std::nullopt;
  Tensor pooled = tensor;
  for (size_t i = 0; i < strengths.size(); ++i) {
    if (strengths[i] == 0) continue;
    float* materials = &pooled.values[i * form.layers + first];
    float& strongest = *std::max_element(materials, materials + kMaterialCount);
    strongest = std::max(strongest, 2 * strengths[i] - 1);
    if (form.has_air) materials[-1] = std::min(materials[-1], 1 - 2 * strengths[i]);
  }
  return pooled;
}

}  // namespace roost
