#include "encoding/layer_form.h"

#include <algorithm>
#include <cmath>

#include "core/error.h"
#include "encoding/soft_cells.h"

namespace roost {
namespace {

LayerSlot own_layer(int label) { return {label - 1}; }
LayerSlot visual_steps(int label) { return {0, label, kVisualPig}; }
LayerSlot element_steps(int label) { return {0, label, kElementPig}; }

LayerSlot material_layer(int label) {
  if (label == kElementPig) return {kMaterialCount};
  return {(label - 1) / kShapeCount, (label - 1) % kShapeCount + 1, kShapeCount};
}

LayerSlot shape_layer(int label) { return {label == kElementPig ? kShapeCount : (label - 1) % kShapeCount}; }

LayerSlot shape_and_material(int label) {
  if (label == kElementPig) return {kShapeCount + kMaterialCount};
  return {.layer = label_shape(label), .also = kShapeCount + (label - 1) / kShapeCount};
}

/// Air, the shapes and the pig compete for a cell. The materials compete only with each other.
Flattened flatten_blocks(const Tensor& tensor, double threshold) {
  Flattened result{{tensor.height, tensor.width}, {tensor.height, tensor.width}};
  for (size_t i = 0; i < tensor.cell_count(); ++i) {
    const float* cell = &tensor.values[i * static_cast<size_t>(tensor.layers)];
    const float* materials = cell + kFirstMaterialLayer;
    const float* pig = materials + kMaterialCount;
    const float* kind = std::max_element(cell, materials);
    if (*pig > *kind) kind = pig;
    const auto material = static_cast<Material>(std::max_element(materials, pig) - materials);
    result.confidence.cells[i] = std::clamp((*kind + 1) / 2, 0.0F, 1.0F);
    if (kind == cell || result.confidence.cells[i] < threshold) continue;
    result.labels.cells[i] =
        kind == pig ? kElementPig : block_label(Family::Blocks, static_cast<int>(kind - cell) - 1, material);
  }
  return result;
}

/// For each layer but air, the label at each of its steps.
std::vector<std::vector<uint8_t>> labels_by_step(const LayerForm& form) {
  std::vector<std::vector<uint8_t>> layers(static_cast<size_t>(form.layers - (form.has_air ? 1 : 0)));
  // Downwards, so that where materials share a layer it reads as wood.
  for (int label = pig_label(form.family); label > 0; --label) {
    const LayerSlot slot = form.slot(label);
    layers[slot.layer].resize(static_cast<size_t>(slot.steps) + 1);
    layers[slot.layer][slot.step] = static_cast<uint8_t>(label);
  }
  return layers;
}

}  // namespace

uint8_t pig_label(Family family) {
  if (family == Family::Visual) return kVisualPig;
  return family == Family::Shapes ? kShapesPig : kElementPig;
}

uint8_t block_label(Family family, int shape, Material material) {
  const int index = static_cast<int>(material) % kMaterialCount;
  if (family == Family::Visual) return static_cast<uint8_t>(index + 1);
  return static_cast<uint8_t>(shape + 1 + (family == Family::Shapes ? 0 : kShapeCount * index));
}

Material label_material(Family family, int label) {
  return static_cast<Material>(family == Family::Visual ? label - 1 : (label - 1) / kShapeCount);
}

int label_shape(int label) { return (label - 1) % kShapeCount; }

const std::vector<LayerForm>& layer_forms() {
  // Where the number of layers leaves a doubt, the earlier form is taken.
  static const std::vector<LayerForm> kForms = {
      {"visual", Family::Visual, 1, false, visual_steps},
      {"visual-layers", Family::Visual, 4, false, own_layer},
      {"visual-air", Family::Visual, 5, true, own_layer},
      {"element", Family::Element, 1, false, element_steps},
      {"element-layers", Family::Element, 4, false, material_layer},
      {"element-layers-air", Family::Element, 5, true, material_layer},
      {"one-hot", Family::Element, 40, false, own_layer},
      {"one-hot-air", Family::Element, 41, true, own_layer},
      {"one-hot-wood-air", Family::Element, 15, true, shape_layer},
      {"shape-layers-air", Family::Shapes, 15, true, own_layer},
      {"shapes", Family::Blocks, 18, true, shape_and_material},
  };
  return kForms;
}

Grid<float> palette(const LayerForm& form) {
  Grid<float> values(pig_label(form.family) + 1, form.layers, -1);
  if (form.has_air) values.at(0, 0) = 1;
  for (int label = 1; label < values.height; ++label) {
    const LayerSlot slot = form.slot(label);
    values.at(label, slot.layer + (form.has_air ? 1 : 0)) =
        static_cast<float>(2.0 * slot.step / slot.steps - 1);
    if (slot.also >= 0) values.at(label, slot.also + (form.has_air ? 1 : 0)) = 1;
  }
  return values;
}

bool is_one_hot(const LayerForm& form) { return form.slot(1).steps == 1 && form.slot(1).also < 0; }

Tensor to_tensor(const Labels& labels, const LayerForm& form) {
  const Grid<float> values = palette(form);
  Tensor tensor(labels.height, labels.width, form.layers);
  auto next = tensor.values.begin();
  for (const uint8_t label : labels.cells) next = std::copy_n(&values.at(label, 0), form.layers, next);
  return tensor;
}

Flattened flatten(const Tensor& tensor, const LayerForm& form, double threshold) {
  if (tensor.layers != form.layers) {
    throw Error("the tensor has {} layers, but '{}' has {}; name its encoding", tensor.layers, form.name,
                form.layers);
  }
  if (form.family == Family::Blocks) return flatten_blocks(tensor, threshold);
  const std::vector<std::vector<uint8_t>> layers = labels_by_step(form);
  const bool one_hot = is_one_hot(form);
  if (threshold < 0) threshold = form.has_air ? 0 : 0.5;
  const auto unit = [](float value) { return std::clamp((value + 1) / 2, 0.0F, 1.0F); };
  const std::optional<Tensor> pooled = with_pooled_materials(tensor, form);
  const std::vector<float>& values = pooled ? pooled->values : tensor.values;
  Flattened result{{tensor.height, tensor.width}, {tensor.height, tensor.width}};
  for (size_t i = 0; i < tensor.cell_count(); ++i) {
    const float* cell = &values[i * static_cast<size_t>(tensor.layers)];
    const float* first = cell + (form.has_air ? 1 : 0);
    const float* strongest = std::max_element(first, cell + tensor.layers);
    const std::vector<uint8_t>& steps = layers[static_cast<size_t>(strongest - first)];
    const float value = unit(*strongest);
    const float air = form.has_air ? unit(cell[0]) : 0;
    if (one_hot) {
      const bool wins = value > air && value >= threshold;
      result.labels.cells[i] = wins ? steps[1] : 0;
      result.confidence.cells[i] = wins ? value : std::max(air, 1 - value);
    } else {
      const float position = value * static_cast<float>(steps.size() - 1);
      const auto step = static_cast<size_t>(std::lround(position));
      result.labels.cells[i] = air > 0.5F ? 0 : steps[step];
      result.confidence.cells[i] = 1 - std::abs(position - static_cast<float>(step));
    }
  }
  return result;
}

}  // namespace roost
