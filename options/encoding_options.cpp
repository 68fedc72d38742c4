#include "options/encoding_options.h"

#include <cmath>

#include "core/table.h"
#include "core/text.h"
#include "options/decoder_options.h"

namespace roost::options {
namespace {

/// "0.07" or "0.1075x0.215".
Point read_size(const Arguments& arguments, const std::string& name) {
  const std::vector<std::string> parts = split(lower_case(arguments.text(name)), 'x');
  const auto width = parse_number(parts.empty() ? "" : parts.front());
  const auto height = parse_number(parts.empty() ? "" : parts.back());
  if (parts.size() > 2 || !width || !height || std::max(std::abs(*width), std::abs(*height)) > 1e6) {
    throw UsageError("--{} takes one number or WIDTHxHEIGHT, not '{}'", name, excerpt(arguments.text(name)));
  }
  return {*width, *height};
}

}  // namespace

Options encoding_options() {
  return {
      {"encoding", "NAME", list_names(layer_forms()), "visual-air"},
      {"rasterisation", "NAME", "calculated or dot", "calculated"},
      {"cell", "SIZE", "the cell in units, such as 0.1 or 0.1075x0.215", "0.07"},
      {"canvas", "SIZE", "the canvas in cells, such as 256 or 64x32 (default: as many as span 8.96 units)"}};
}

Encoding read_encoding(const Arguments& arguments) {
  Encoding encoding;
  read_tensor_hints(arguments).apply(encoding);
  encoding.rasterisation = find_rasterisation(arguments.text("rasterisation"));
  const Raster usual;
  Raster& raster = encoding.raster;
  const Point canvas = arguments.has("canvas") ? read_size(arguments, "canvas")
                                               : Point{usual.width * usual.cell_width / raster.cell_width,
                                                       usual.height * usual.cell_height / raster.cell_height};
  raster.width = static_cast<int>(std::lround(canvas.x));
  raster.height = static_cast<int>(std::lround(canvas.y));
  check_raster(raster);
  return encoding;
}

Options tensor_options() {
  return {{"encoding", "NAME", list_names(layer_forms()) + " (default: told from the file)"},
          {"cell", "SIZE", "the cell in units (default: 0.1075x0.215 for a canvas of 64x32, else 0.07)"}};
}

jobs::TensorHints read_tensor_hints(const Arguments& arguments) {
  jobs::TensorHints hints{.decoder = read_decoder(arguments)};
  if (arguments.has("encoding"))
    hints.encoding = find_named(layer_forms(), arguments.text("encoding"), "encoding").name;
  if (arguments.has("cell")) hints.cell = read_size(arguments, "cell");
  return hints;
}

}  // namespace roost::options
