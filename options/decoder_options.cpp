#include "options/decoder_options.h"

#include "core/table.h"
#include "decoding/sketch.h"

namespace roost::options {

Option effort_option() { return {"effort", "X", "stable: scales the length of the search", "1"}; }

StableOptions read_stable_options(const Arguments& arguments) {
  return {arguments.number("effort", 0, 1000)};
}

Option sketch_width_option() {
  return {"width", "UNITS", "how wide a sketch's shape is built; it is dark on light or on transparent", "5"};
}

double read_sketch_width(const Arguments& arguments) {
  return arguments.number("width", 0.25, kLargestSketch);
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

}  // namespace roost::options
