#include "render/tensor_picture.h"

#include <algorithm>
#include <cmath>

#include "render/colours.h"
#include "render/level_picture.h"

namespace roost {
namespace {

Colour label_colour(uint8_t label, Family family) {
  if (label == pig_label(family)) return kPigGreen;
  const Colour base = material_colour(label_material(family, label));
  // Single cells need strong colours; the shade tells the shape.
  return family == Family::Visual ? base : blend(base, {60, 0, 60}, 0.06 * label_shape(label));
}

/// Each cell becomes a whole number of pixels.
Image enlarged(const Image& cells, const Raster& raster, int pixels) {
  const double scale = pixels / std::max(cells.width * raster.cell_width, cells.height * raster.cell_height);
  const int across = std::max(1, static_cast<int>(std::lround(raster.cell_width * scale)));
  const int down = std::max(1, static_cast<int>(std::lround(raster.cell_height * scale)));
  Image image(cells.height * down, cells.width * across);
  for (int row = 0; row < image.height; ++row) {
    for (int column = 0; column < image.width; ++column)
      image.at(row, column) = cells.at(row / down, column / across);
  }
  return image;
}

}  // namespace

Image render_tensor(const Tensor& tensor, const Encoding& encoding, int pixels) {
  const LayerForm& form = encoding.form();
  const Flattened flat = flatten(tensor, form);
  Image cells(tensor.height, tensor.width, kSky);
  for (size_t i = 0; i < cells.cells.size(); ++i) {
    if (const uint8_t label = flat.labels.cells[i]; label != 0) {
      cells.cells[i] = blend(kSky, label_colour(label, form.family), 0.3 + 0.7 * flat.confidence.cells[i]);
    }
  }
  return enlarged(cells, encoding.raster, pixels);
}

Image render_layer(const Tensor& tensor, int layer) {
  Image cells(tensor.height, tensor.width);
  for (size_t i = 0; i < cells.cells.size(); ++i)
    cells.cells[i] = blend({245, 245, 245}, {0, 0, 0}, (tensor.values[i * tensor.layers + layer] + 1) / 2);
  return cells;
}

Image render_heat(const Grid<float>& values) {
  constexpr Colour kWarm{244, 160, 60};
  const double highest = std::max(std::ranges::max(values.cells), 1e-6F);
  Image cells(values.height, values.width);
  for (size_t i = 0; i < cells.cells.size(); ++i) {
    const double heat = 2 * values.cells[i] / highest;
    cells.cells[i] = heat < 1 ? blend({250, 248, 244}, kWarm, heat) : blend(kWarm, {84, 20, 70}, heat - 1);
  }
  return cells;
}

Image render_layers(const Tensor& tensor, const Encoding& encoding, int pixels) {
  std::vector<Image> images = {render_tensor(tensor, encoding, pixels)};
  for (int layer = 0; layer < tensor.layers; ++layer)
    images.push_back(enlarged(render_layer(tensor, layer), encoding.raster, pixels));
  return tile(images, 6);
}

Image render_tensors(const std::vector<Tensor>& tensors, const Encoding& encoding, int pixels, bool layers) {
  if (tensors.size() == 1)
    return layers ? render_layers(tensors[0], encoding, pixels / 2)
                  : render_tensor(tensors[0], encoding, pixels);
  std::vector<Image> images(std::min(tensors.size(), kGallerySize));
  for (size_t i = 0; i < images.size(); ++i) images[i] = render_tensor(tensors[i], encoding, pixels / 4);
  return tile(images);
}

}  // namespace roost
