#include "decoding/decoder.h"

#include <algorithm>

#include "core/table.h"
#include "encoding/silhouette.h"

namespace roost {
namespace {

Decoded with_overlap(Objects objects, const Picture& picture, std::string note = "") {
  const double overlap = match_of(objects, Silhouette(picture.labels, picture.family), picture.raster);
  // The last plane is the pigs'.
  const auto shows_something = [](const Plane& plane) {
    return std::ranges::max(plane.cells) > kCertain / 20;
  };
  if (note.empty() && std::ranges::count(objects, Kind::Block, &Object::kind) == 0 &&
      std::any_of(picture.planes.begin(), picture.planes.end() - 1, shows_something))
    note = "it has no block, as what is drawn is too faint or too small for any";
  return {std::move(objects), overlap, std::move(note)};
}

Decoded run_confidence(const Tensor& tensor, const Encoding& encoding, const DecodeOptions& options) {
  const Picture picture = read_picture(tensor, encoding);
  return with_overlap(decode_confidence(picture, options.confidence), picture);
}

Decoded run_stable(const Tensor& tensor, const Encoding& encoding, const DecodeOptions& options) {
  const Picture picture = read_picture(tensor, encoding);
  return with_overlap(decode_stable(picture, options.stable), picture);
}

Decoded run_rectangles(const Tensor& tensor, const Encoding& encoding, const DecodeOptions& options) {
  const Picture picture = read_picture(tensor, encoding);
  RectangleDecoding result = decode_rectangles(picture, encoding.rasterisation, options.rectangles);
  std::string note;
  if (result.impossible > 0)
    note = fmt::format("no exact cover exists for {} of its contours; ", result.impossible);
  if (result.out_of_budget > 0)
    note += fmt::format("the search budget ran out in {} of its contours; ", result.out_of_budget);
  if (!note.empty()) note += "they got the largest blocks that fit inside";
  return with_overlap(std::move(result.objects), picture, std::move(note));
}

Decoded run_element(const Tensor& tensor, const Encoding& encoding, const DecodeOptions& options) {
  Objects objects = decode_elements(tensor, encoding, options.element);
  if (!objects.empty() || !encoding.form().has_air) return {std::move(objects), std::nullopt, ""};
  // Centres are so rare that a model can learn to put air first everywhere, and still mark them.
  Tensor airless = tensor;
  for (size_t i = 0; i < airless.values.size(); i += static_cast<size_t>(airless.layers))
    airless.values[i] = -1;
  ElementOptions clipped = options.element;
  if (clipped.threshold < 0) clipped.threshold = 0.5;
  objects = decode_elements(airless, encoding, clipped);
  const char* note =
      objects.empty() ? "" : "air is strongest in every cell, so only the threshold was applied";
  return {std::move(objects), std::nullopt, note};
}

}  // namespace

const std::vector<Decoder>& decoders() {
  // The first that reads an encoding is its default.
  static const std::vector<Decoder> kDecoders = {
      {"stable", false, run_stable},
      {"confidence", false, run_confidence},
      {"rectangles", false, run_rectangles},
      {"element", true, run_element},
  };
  return kDecoders;
}

const Decoder& find_decoder(std::string_view name, const Encoding& encoding) {
  const bool elements = encoding.form().family == Family::Element;
  std::vector<Decoder> fitting = decoders();
  std::erase_if(fitting, [&](const Decoder& decoder) { return decoder.for_elements != elements; });
  const Decoder& decoder = find_named(decoders(), name.empty() ? fitting.front().name : name, "decoder");
  if (decoder.for_elements == elements) return decoder;
  std::vector<LayerForm> readable = layer_forms();
  std::erase_if(readable,
                [&](const LayerForm& form) { return (form.family == Family::Element) == elements; });
  throw UsageError(
      "the decoder '{}' does not read '{}' tensors; for them choose: {}. It reads the encodings: {}", name,
      encoding.name, list_names(fitting), list_names(readable));
}

std::string_view plain_decoder(const Encoding& encoding) {
  return encoding.form().family == Family::Element ? "element" : "confidence";
}

Decoded decode(const Tensor& tensor, const Encoding& encoding, std::string_view decoder,
               const DecodeOptions& options) {
  return find_decoder(decoder, encoding).run(tensor, encoding, options);
}

}  // namespace roost
