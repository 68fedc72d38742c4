#include "encoding/encoding.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "core/table.h"
#include "core/text.h"
#include "encoding/cell_layout.h"
#include "level/structures.h"

namespace roost {
namespace {

struct NamedRasterisation {
  std::string_view name;
  Rasterisation value;
};
constexpr std::array<NamedRasterisation, 2> kRasterisations = {
    {{"calculated", Rasterisation::Calculated}, {"dot", Rasterisation::Dot}}};

void paint_centre(Labels& labels, const Raster& raster, Point centre, uint8_t label) {
  const CellBox cell = cells_around(raster, {0, 0, 1, 1}, centre);
  labels.at(std::clamp(cell.row, 0, labels.height - 1), std::clamp(cell.column, 0, labels.width - 1)) = label;
}

/// Paints the cells of `box` on which `mask` is set; without a mask, all of them.
void paint_cells(Labels& labels, const CellBox& box, const Labels* mask, uint8_t label) {
  for (int row = 0; row < box.height; ++row) {
    for (int column = 0; column < box.width; ++column) {
      if ((mask == nullptr || mask->at(row, column) != 0) &&
          labels.inside(box.row + row, box.column + column)) {
        labels.at(box.row + row, box.column + column) = label;
      }
    }
  }
}

/// Every pig is drawn as the small one, on the same base. Its disc is the same in both rasterisations.
void paint_pig(Labels& labels, const Encoding& encoding, Family family, const Object& pig) {
  const Raster& raster = encoding.raster;
  const Point centre{pig.x, pig.y - (type_info(pig.type).height - type_info(Type::BasicSmall).height) / 2};
  if (family == Family::Element) return paint_centre(labels, raster, centre, kElementPig);
  const Labels disc = pig_disc(raster);
  paint_cells(labels, cells_around(raster, pig_cells(raster), centre), &disc, pig_label(family));
}

void paint_block(Labels& labels, const Encoding& encoding, Family family, const Object& block, int shape) {
  const Raster& raster = encoding.raster;
  const uint8_t label = block_label(family, shape, block.material);
  if (family == Family::Element) {
    paint_centre(labels, raster, {block.x, block.y}, label);
  } else if (encoding.rasterisation == Rasterisation::Dot) {
    for_each_dot(raster, block, [&](int row, int column) { labels.at(row, column) = label; });
  } else {
    paint_cells(labels, cells_around(raster, shape_cells(raster, shape), {block.x, block.y}), nullptr, label);
  }
}

}  // namespace

Rasterisation find_rasterisation(std::string_view name) {
  return find_named(kRasterisations, name, "rasterisation").value;
}

const LayerForm& Encoding::form() const { return find_named(layer_forms(), name, "encoding"); }

Json to_json(const Encoding& encoding) {
  return {{"name", encoding.name},
          {"rasterisation", kRasterisations[static_cast<size_t>(encoding.rasterisation)].name},
          {"cell_width", encoding.raster.cell_width},
          {"cell_height", encoding.raster.cell_height},
          {"width", encoding.raster.width},
          {"height", encoding.raster.height}};
}

Encoding encoding_from_json(const Json& json, const std::string& source, const Encoding& base) {
  Json all = to_json(base);
  apply_settings(all, json, source);
  try {
    Encoding encoding{lower_case(all["name"].get<std::string>()),
                      {all["cell_width"], all["cell_height"], all["width"], all["height"]},
                      find_rasterisation(lower_case(all["rasterisation"].get<std::string>()))};
    encoding.name = encoding.form().name;
    check_raster(encoding.raster);
    return encoding;
  } catch (const UsageError& error) {
    throw Error("{}: {}", source, error.what());
  }
}

void check_shape(const Tensor& tensor, const Encoding& encoding) {
  const Raster& raster = encoding.raster;
  if (tensor.height != raster.height || tensor.width != raster.width ||
      tensor.layers != encoding.form().layers) {
    throw Error("the tensor is {} × {} × {}, but its encoding '{}' is {} × {} × {}; name the right encoding",
                tensor.height, tensor.width, tensor.layers, encoding.name, raster.height, raster.width,
                encoding.form().layers);
  }
}

Objects encodable(const Objects& objects) {
  Objects kept;
  std::copy_if(objects.begin(), objects.end(), std::back_inserter(kept),
               [](const Object& object) { return object.kind() == Kind::Pig || shape_of(object); });
  return kept;
}

bool fits(const Objects& objects, const Raster& raster) {
  const Box box = bounds(encodable(objects));
  return box.width() <= (raster.width + 0.5) * raster.cell_width &&
         box.height() <= (raster.height + 0.5) * raster.cell_height;
}

Labels rasterise(const Objects& objects, const Encoding& encoding) {
  const Raster& raster = encoding.raster;
  const Family family = encoding.form().family;
  const Objects structure = grounded(encodable(objects));
  if (!fits(structure, raster)) {
    const Box box = bounds(structure);
    throw Error(
        "the structure measures {:.2f} × {:.2f} units, too large for the canvas of {:.2f} × {:.2f}; "
        "use a larger --canvas or --cell, or split the level",
        box.width(), box.height(), raster.width * raster.cell_width, raster.height * raster.cell_height);
  }
  Labels labels(raster.height, raster.width);
  if (family == Family::Blocks) {
    const Labels disc = pig_disc(raster);
    std::vector<LaidOut> laid = lay_out(structure, raster);
    // Pigs come last there, and must not bite into blocks.
    std::ranges::reverse(laid);
    for (const LaidOut& one : laid)
      paint_cells(labels, one.cells, one.label == kElementPig ? &disc : nullptr, one.label);
    return labels;
  }
  // Pigs first: the disc is a little larger than a pig, and must not bite into blocks.
  for (const Object& object : structure) {
    if (object.kind() == Kind::Pig) paint_pig(labels, encoding, family, object);
  }
  for (const Object& object : structure) {
    if (const auto shape = shape_of(object)) paint_block(labels, encoding, family, object, *shape);
  }
  return labels;
}

Tensor encode(const Objects& objects, const Encoding& encoding) {
  return to_tensor(rasterise(objects, encoding), encoding.form());
}

}  // namespace roost
