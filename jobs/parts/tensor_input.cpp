#include "jobs/parts/tensor_input.h"

#include "core/table.h"
#include "decoding/decoder.h"
#include "encoding/tensor_file.h"

namespace roost::jobs {

std::vector<Tensor> TensorHints::read(const Path& file) const {
  return read_tensors(file, encoding.empty() ? 0 : Encoding{encoding, {}}.form().layers);
}

Encoding TensorHints::encoding_of(const Path& file, const Tensor& tensor) const {
  std::optional<Family> preferred;
  if (!decoder.empty())
    preferred = find_named(decoders(), decoder, "decoder").for_elements ? Family::Element : Family::Visual;
  Encoding found = guess_encoding(tensor, file.filename().string(), preferred);
  if (const std::optional<Encoding> noted =
          file.empty() ? std::nullopt : read_encoding_note(file.parent_path())) {
    check_shape(tensor, *noted);
    found = *noted;
  }
  apply(found);
  return found;
}

void TensorHints::apply(Encoding& known) const {
  if (!encoding.empty()) known.name = find_named(layer_forms(), encoding, "encoding").name;
  if (!cell) return;
  known.raster.cell_width = cell->x;
  known.raster.cell_height = cell->y;
  check_raster(known.raster);
}

Json settings_of(const TensorHints& hints) {
  return {{"--encoding", hints.encoding.empty() ? Json() : Json(hints.encoding)},
          {"--cell", hints.cell ? Json(fmt::format("{}x{}", hints.cell->x, hints.cell->y)) : Json()}};
}

}  // namespace roost::jobs
