#include "cli/encoding_options.h"

#include <cmath>

#include "cli/decoder_options.h"
#include "core/table.h"
#include "core/text.h"
#include "encoding/tensor_file.h"

namespace roost::cli {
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

void apply_name_and_cell(const Arguments& arguments, Encoding& encoding) {
  if (arguments.has("encoding"))
    encoding.name = find_named(layer_forms(), arguments.text("encoding"), "encoding").name;
  if (!arguments.has("cell")) return;
  const Point cell = read_size(arguments, "cell");
  encoding.raster.cell_width = cell.x;
  encoding.raster.cell_height = cell.y;
  check_raster(encoding.raster);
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
  apply_name_and_cell(arguments, encoding);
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

std::vector<Tensor> read_given_tensors(const Arguments& arguments, const Path& file) {
  return read_tensors(file,
                      arguments.has("encoding") ? Encoding{arguments.text("encoding"), {}}.form().layers : 0);
}

Encoding tensor_encoding(const Arguments& arguments, const Path& file, const Tensor& tensor) {
  std::optional<Family> preferred;
  if (const std::string name = read_decoder(arguments); !name.empty()) {
    preferred = find_named(decoders(), name, "decoder").for_elements ? Family::Element : Family::Visual;
  }
  Encoding encoding = guess_encoding(tensor, file.filename().string(), preferred);
  if (const std::optional<Encoding> noted = read_encoding_note(file.parent_path())) {
    check_shape(tensor, *noted);
    encoding = *noted;
  }
  apply_name_and_cell(arguments, encoding);
  return encoding;
}

}  // namespace roost::cli
