#include "cli/common_options.h"

#include <algorithm>
#include <cmath>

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

Options run_options() {
  return {{"j,jobs", "N", "threads to use (default: all cores)"},
          {"json", "", "print the summary as one JSON object"},
          {"q,quiet", "", "show no progress"},
          {"force", "", "replace earlier results"}};
}

Option seed_option() { return {"seed", "N", "the same seed gives the same files", "0"}; }

Option shard_option() { return {"shard", "I/N", "do only part I of N; `roost merge` joins the parts"}; }

Shard read_shard(const Arguments& arguments) {
  return arguments.has("shard") ? parse_shard(arguments.text("shard")) : Shard();
}

Options control_options() {
  return {{"height", "RANGE", "in units, such as 3:5, 4: or :2; one number means within 0.25 of it"},
          {"width", "RANGE", "likewise"},
          {"blocks", "RANGE", "the number of blocks, such as 20:40"},
          {"pigs", "RANGE", "the number of pigs, such as 2 or 1:3"}};
}

Controls read_controls(const Arguments& arguments) {
  constexpr double kSlack = 0.25;
  return {arguments.range("height", kSlack), arguments.range("width", kSlack), arguments.range("blocks"),
          arguments.range("pigs")};
}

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

Option effort_option() { return {"effort", "X", "stable: scales the length of the search", "1"}; }

StableOptions read_stable_options(const Arguments& arguments) {
  return {arguments.number("effort", 0, 1000)};
}

Options decoder_options() {
  return {{"decoder", "NAME", list_names(decoders()) + " (default: stable, or element for its encodings)"},
          effort_option(),
          {"params", "FILE", "confidence parameters as JSON, such as a winning set of `search grid`"},
          {"cutoff", "P", "confidence: the least hit probability", "0.5"},
          {"negative-air", "V", "confidence: what air adds to the size ranking", "-1"},
          {"no-round", "", "confidence: keep the tensor's values, do not round them"},
          {"no-block-scaling", "", "confidence: do not favour long lying blocks"},
          {"minus-one-border", "", "confidence: favour blocks at an edge"},
          {"separate-layers", "", "confidence: decode each material by itself"},
          {"gaussian", "", "confidence: use a Gaussian hit kernel, not the mean"},
          {"no-recalibrate", "", "confidence: leave blocks at their cells' centres"},
          {"budget", "N", "rectangles: how many it may try in one contour", "20000"},
          {"threshold", "P", "element: weaker cells are air (default: 0.5, or none with an air layer)"},
          {"no-suppression", "", "element: keep picks that overlap a stronger one"}};
}

std::string read_decoder(const Arguments& arguments) {
  if (arguments.has("decoder"))
    return std::string(find_named(decoders(), arguments.text("decoder"), "decoder").name);
  return arguments.has("params") ? "confidence" : "";
}

DecodeOptions read_decode_options(const Arguments& arguments) {
  DecodeOptions options;
  ConfidenceOptions& confidence = options.confidence;
  if (arguments.has("params")) {
    confidence =
        settings_from_json<ConfidenceOptions>(read_json(arguments.text("params")), arguments.text("params"));
  }
  if (arguments.has("cutoff")) confidence.cutoff = arguments.number("cutoff", 0, 1);
  if (arguments.has("negative-air")) confidence.negative_air = arguments.number("negative-air", -100, 0);
  confidence.round &= !arguments.has("no-round");
  confidence.block_scaling &= !arguments.has("no-block-scaling");
  confidence.minus_one_border |= arguments.has("minus-one-border");
  confidence.combine_layers &= !arguments.has("separate-layers");
  confidence.gaussian |= arguments.has("gaussian");
  confidence.recalibrate &= !arguments.has("no-recalibrate");
  check_options(confidence);
  options.rectangles.budget = static_cast<int>(arguments.count("budget", 1, 1'000'000'000));
  if (arguments.has("threshold")) options.element.threshold = arguments.number("threshold", 0, 1);
  options.element.suppress = !arguments.has("no-suppression");
  options.stable = read_stable_options(arguments);
  return options;
}

Option model_option() { return {"model", "FILE", "a model file or run folder (default: the bundled model)"}; }

Path model_path(const Arguments& arguments) {
  if (!arguments.has("model")) {
    return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() /
           "share/roost/compact.safetensors";
  }
  const Path path = arguments.text("model");
  return std::filesystem::is_directory(path) ? path / "model.safetensors" : path;
}

}  // namespace roost::cli
