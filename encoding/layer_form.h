#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "encoding/tensor.h"
#include "level/catalogue.h"

namespace roost {

/// What is painted, and what the labels mean.
enum class Family : uint8_t {
  /// Whole blocks: 1 to 3 for the material, 4 for a pig.
  Visual,
  /// One cell at each centre: the shape number (1 to 13) + 13 × material, or 40 for a pig.
  Element,
  /// Whole blocks: the shape number, or 14 for a pig.
  Shapes,
  /// Whole blocks, with the labels of Element.
  Blocks,
};

inline constexpr uint8_t kVisualPig = 4;
inline constexpr uint8_t kElementPig = 40;
inline constexpr uint8_t kShapesPig = 14;

/// The label of a family's pig, which is also its highest.
uint8_t pig_label(Family family);

/// The label of a block of `shapes()[shape]`.
uint8_t block_label(Family family, int shape, Material material);

/// What a block's label says. The shape family has only wood, and the visual one no shape.
Material label_material(Family family, int label);
int label_shape(int label);

/// Where a label is stored: as `step` of the `steps` that lead from -1 to 1 on `layer`.
struct LayerSlot {
  int layer = 0;
  int step = 1;
  int steps = 1;
  /// Another layer that is 1 for it; negative if there is none.
  int also = -1;
};

/// A way to spread labels over the layers of a tensor.
struct LayerForm {
  std::string_view name;
  Family family;
  int layers;
  /// Layer 0 is 1 where there is air.
  bool has_air;
  /// For labels from 1 up. Air layers are not counted.
  LayerSlot (*slot)(int label);
};

const std::vector<LayerForm>& layer_forms();

/// Row i holds the layer values of label i, so that tensor = palette[labels].
Grid<float> palette(const LayerForm& form);
/// True if every label has a layer to itself, so that values can be read as confidence.
bool is_one_hot(const LayerForm& form);

Tensor to_tensor(const Labels& labels, const LayerForm& form);

/// In the family Blocks, the three materials follow air and the shapes, and the pig is last.
inline constexpr int kFirstMaterialLayer = 1 + kShapeCount;

/// The most likely label of each cell, and the confidence in it from 0 to 1.
struct Flattened {
  Labels labels;
  Grid<float> confidence;
};

/// Reads a tensor whose values need not be clean. In one-hot forms the strongest layer wins, if it reaches
/// `threshold` (0 to 1); a negative threshold means 0.5, or none if there is an air layer to beat.
/// Materials are pooled first. Other forms round to the nearest step.
Flattened flatten(const Tensor& tensor, const LayerForm& form, double threshold = -1);

}  // namespace roost
