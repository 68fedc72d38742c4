#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/json.h"
#include "encoding/layer_form.h"
#include "encoding/raster.h"

namespace roost {

enum class Rasterisation : uint8_t {
  /// Each shape always takes the same number of cells.
  Calculated,
  /// A cell belongs to whatever covers its centre, so blocks that touch always touch on the canvas.
  Dot,
};

/// Throws a UsageError that lists the names: calculated, dot.
Rasterisation find_rasterisation(std::string_view name);

/// Everything that is needed to turn a structure into a tensor, and back.
struct Encoding {
  /// One of `layer_forms()`.
  std::string name = "visual-air";
  Raster raster;
  Rasterisation rasterisation = Rasterisation::Calculated;

  /// Throws a UsageError if the name is unknown.
  [[nodiscard]] const LayerForm& form() const;
  bool operator==(const Encoding&) const = default;
};

Json to_json(const Encoding& encoding);
/// Missing keys keep the values of `base`. `source` names the JSON in errors.
Encoding encoding_from_json(const Json& json, const std::string& source, const Encoding& base = {});

/// Throws unless the tensor has the encoding's height, width and layers.
void check_shape(const Tensor& tensor, const Encoding& encoding);

/// The pigs and the lying or upright rectangular blocks. TNT, platforms, irregular and tilted blocks have no
/// place in any encoding.
Objects encodable(const Objects& objects);

/// Whether `encodable(objects)` fits on the canvas.
bool fits(const Objects& objects, const Raster& raster);

/// The labels of `encodable(objects)`, centred and on the bottom row. Throws if they do not fit.
Labels rasterise(const Objects& objects, const Encoding& encoding);

Tensor encode(const Objects& objects, const Encoding& encoding);

}  // namespace roost
