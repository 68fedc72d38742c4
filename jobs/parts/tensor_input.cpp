#include "jobs/parts/tensor_input.h"

#include <set>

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

Fields fields_of(TensorHints& hints) {
  return {
      name_field(hints.encoding, layer_forms(), "encoding",
                 list_names(layer_forms()) + " (default: told from the file)"),
      field::size(
          "cell", "the cell in units (default: 0.1075x0.215 for a canvas of 64x32, else 0.07)",
          [&](double width, double height) {
            hints.cell = Point{width, height};
          },
          [&] { return hints.cell ? Json(fmt::format("{}x{}", hints.cell->x, hints.cell->y)) : Json(); })};
}

Json encoding_notes(const std::vector<InputFile>& files) {
  Json setting;
  std::set<Path> folders;
  for (const InputFile& file : files) {
    const Path note = Path(file.path).replace_filename("encoding.json");
    if (lower_case(file.path).ends_with(".npy") && folders.insert(note).second && is_regular_file(note))
      setting = fmt::format("the checksum {:016x}", hash_bytes(1, setting.dump() + fingerprint(note)));
  }
  return {{"encoding.json", setting}};
}

}  // namespace roost::jobs
