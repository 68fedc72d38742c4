#include "decoding/picture.h"

#include <algorithm>
#include <array>

#include "core/vectorise.h"
#include "encoding/soft_cells.h"

// A model may be sure of a block but not of its material. So a cell counts as solid if its materials together
// outweigh air. That does not hold in a tensor whose background is noisy, or in one that is unsure only along
// the seams between blocks.
namespace roost {
namespace {

ROOST_VECTORISED void quantise(const float* values, int16_t* out, size_t count) {
  constexpr float kHalf = kCertain / 2.0F;
  for (size_t i = 0; i < count; ++i) {
    const float level = values[i] * kHalf + (kHalf + 0.5F);
    const float positive = level > 0 ? level : 0;
    out[i] = static_cast<int16_t>(positive < kCertain ? positive : kCertain);
  }
}

/// Takes one layer out of interleaved values, and lets it claim the cells where it is the strongest so far.
ROOST_VECTORISED void take_layer(const int16_t* __restrict values, size_t stride, uint8_t label, size_t count,
                                 int16_t* __restrict plane, int16_t* __restrict strongest,
                                 uint8_t* __restrict labels) {
  for (size_t i = 0; i < count; ++i) plane[i] = values[i * stride];
  for (size_t i = 0; i < count; ++i) {
    labels[i] = plane[i] > strongest[i] ? label : labels[i];
    strongest[i] = std::max(strongest[i], plane[i]);
  }
}

void read_one_hot(const Tensor& tensor, bool has_air, Picture& picture) {
  const size_t count = tensor.cell_count();
  const auto stride = static_cast<size_t>(tensor.layers);
  std::vector<int16_t> values(tensor.values.size());
  quantise(tensor.values.data(), values.data(), values.size());
  // Without an air layer, a cell is air unless some layer reaches one half.
  std::vector<int16_t> strongest(count, kCertain / 2 - 1);
  for (size_t i = 0; has_air && i < count; ++i) strongest[i] = values[i * stride];
  for (size_t plane = 0; plane < picture.planes.size(); ++plane) {
    const size_t layer = plane + 1 == picture.planes.size() ? stride - 1 : plane + (has_air ? 1 : 0);
    take_layer(&values[layer], stride, static_cast<uint8_t>(plane + 1), count,
               picture.planes[plane].cells.data(), strongest.data(), picture.labels.cells.data());
  }
  for (size_t material = 0; material < picture.materials.size(); ++material) {
    for (size_t i = 0; i < count; ++i)
      picture.materials[material].cells[i] = values[i * stride + kFirstMaterialLayer + material];
  }
  float trace = -1;
  for (int i = 0; i < static_cast<int>(count); ++i) {
    if (const float value = tensor.values[(i + 1) * stride - 1]; value > trace) {
      trace = value;
      picture.pig_trace = {i / tensor.width, i % tensor.width};
    }
  }
}

}  // namespace

Material Picture::material_under(const CellBox& cells) const {
  std::array<int, kMaterialCount> sums{};
  const std::vector<Plane>& strengths = family == Family::Visual ? planes : materials;
  if (strengths.empty()) return Material::Wood;
  for (size_t material = 0; material < sums.size(); ++material) {
    for (int row = std::max(cells.row, 0); row < std::min(cells.row + cells.height, raster.height); ++row) {
      for (int column = std::max(cells.column, 0);
           column < std::min(cells.column + cells.width, raster.width); ++column) {
        sums[material] += strengths[material].at(row, column);
      }
    }
  }
  return static_cast<Material>(std::max_element(sums.begin(), sums.end()) - sums.begin());
}

Picture read_picture(const Tensor& tensor, const Encoding& encoding) {
  const LayerForm& form = encoding.form();
  if (form.family == Family::Element) throw UsageError("'{}' holds centres, not painted blocks", form.name);
  check_shape(tensor, encoding);
  const bool of_blocks = form.family == Family::Blocks;
  Picture picture{
      encoding.raster, of_blocks ? Family::Shapes : form.family, {tensor.height, tensor.width}, {}};
  picture.planes.assign(pig_label(picture.family), Plane(tensor.height, tensor.width));
  picture.materials.assign(of_blocks ? kMaterialCount : 0, Plane(tensor.height, tensor.width));
  if (of_blocks || is_one_hot(form)) {
    const std::optional<Tensor> pooled = with_pooled_materials(tensor, form);
    read_one_hot(pooled ? *pooled : tensor, form.has_air, picture);
    return picture;
  }
  const Flattened flat = flatten(tensor, form);
  picture.labels = flat.labels;
  for (size_t i = 0; i < flat.labels.cells.size(); ++i) {
    if (const size_t label = flat.labels.cells[i]; label != 0) {
      picture.planes[label - 1].cells[i] = static_cast<int16_t>(flat.confidence.cells[i] * kCertain);
    }
  }
  const std::vector<int16_t>& pigs = picture.planes.back().cells;
  if (const auto i = static_cast<int>(std::ranges::max_element(pigs) - pigs.begin()); pigs[i] > 0)
    picture.pig_trace = {i / tensor.width, i % tensor.width};
  return picture;
}

}  // namespace roost
