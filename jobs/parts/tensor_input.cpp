#include "jobs/parts/tensor_input.h"

#include <set>

#include "core/table.h"
#include "decoding/decoder.h"
#include "encoding/tensor_file.h"
#include "jobs/parts/earlier_files.h"

namespace roost::jobs {

TensorReading TensorHints::reading() const {
  return {encoding.empty() ? 0 : Encoding{encoding, {}}.form().layers, top, air_is_last};
}

std::vector<Tensor> TensorHints::read(const Path& file, Item& item) const {
  std::vector<std::string> assumed;
  std::vector<Tensor> tensors = read_tensors(file, reading(), assumed);
  for (const std::string& text : assumed)
    item.messages.emplace_back(Message::Remark, about_file(file.string(), text));
  return tensors;
}

std::vector<Tensor> TensorHints::read(const Path& file) const {
  Item unsaid;
  return read(file, unsaid);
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
  const auto set_range = [&](field::Text range) {
    if (range != "-1:1" && range != "0:1" && range != "0:255")
      throw UsageError("--range takes -1:1, 0:1 or 0:255, not '{}'", excerpt(range));
    hints.top = range == "-1:1" ? 0 : range == "0:1" ? 1 : 255;
  };
  const auto is_last = [](field::Text place) {
    if (place != "first" && place != "last")
      throw UsageError("--air takes first or last, not '{}'", excerpt(place));
    return place == "last";
  };
  return {
      name_field(hints.encoding, layer_forms(), "encoding",
                 list_names(layer_forms()) + " (default: told from the file)"),
      field::size(
          "cell", "the cell in units (default: 0.1075x0.215 for a canvas of 64x32, else 0.07)",
          [&](double width, double height) {
            hints.cell = Point{width, height};
          },
          [&] { return hints.cell ? Json(fmt::format("{}x{}", hints.cell->x, hints.cell->y)) : Json(); }),
      {"range", "RANGE", "of the values: -1:1, 0:1 or 0:255 (default: told from the file)",
       Field::Kind::Range, set_range,
       [&] {
         return !hints.top ? Json() : hints.top == 0 ? Json("-1:1") : Json(fmt::format("0:{}", *hints.top));
       }},
      field::choice(hints.air_is_last, "air",
                    "the air layer's place: first or last (default: told from the file)", is_last,
                    [](std::optional<bool> last) { return last ? Json(*last ? "last" : "first") : Json(); })};
}

void note_encoding(const Path& folder, const Encoding& encoding, EarlierFiles& files) {
  if (!files.guards(folder / kEncodingNote)) return write_encoding_note(folder, encoding, files.is_forced);
  files.write(folder / kEncodingNote, to_text(roost::to_json(encoding)));
}

Json encoding_notes(const std::vector<InputFile>& files) {
  Json setting;
  std::set<Path> folders;
  for (const InputFile& file : files) {
    const Path note = Path(file.path).replace_filename(kEncodingNote);
    if (lower_case(file.path).ends_with(".npy") && folders.insert(note).second && is_regular_file(note))
      setting = fmt::format("the checksum {:016x}", hash_bytes(1, setting.dump() + fingerprint(note)));
  }
  return {{"encoding.json", setting}};
}

}  // namespace roost::jobs
