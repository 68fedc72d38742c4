#include <algorithm>

#include "core/text.h"
#include "datasets/dataset.h"
#include "decoding/sketch.h"
#include "encoding/tensor_file.h"
#include "level/checks.h"
#include "level/structures.h"
#include "level/xml.h"
#include "render/level_picture.h"
#include "render/sketch_file.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr size_t kMostFileBytes = size_t{256} << 20U;

int last_index(size_t count) { return static_cast<int>(count) - 1; }

Reply open_sketch(const Json& request, std::string_view bytes) {
  const Decoded decoded = decode_sketch(parse_sketch(bytes), sketch_options_in(request));
  return Json{{"level", level_view(make_level(decoded.objects))},
              {"overlap", decoded.overlap.value_or(0)},
              {"note", decoded.note}};
}

Reply open_tensors(Studio& studio, const Json& request, const std::string& name, std::string_view bytes,
                   const std::optional<Encoding>& noted) {
  const std::vector<Tensor> tensors = parse_tensors(bytes);
  const Tensor& tensor = tensors[whole_in(request, "index", 0, last_index(tensors.size()))];
  const Family chosen = Encoding{request.value("encoding", "visual-air")}.form().family;
  return Json{
      {"canvas", studio.canvases.add({tensor, noted ? *noted : guess_encoding(tensor, name, chosen)})},
      {"count", tensors.size()}};
}

Reply open_dataset(Studio& studio, const Json& request, const Path& path) {
  const Dataset dataset = read_dataset(path);
  const Level level =
      dataset.entries.at(whole_in(request, "index", 0, last_index(dataset.entries.size()))).level();
  Json opened =
      dataset.has_whole_levels()
          ? open_level(studio, request, level, dataset.encoding)
          : Json{{"canvas", studio.canvases.add({encode(level.objects, dataset.encoding), dataset.encoding})},
                 {"level", level_view(level)}};
  opened["count"] = dataset.entries.size();
  return opened;
}

Reply open_bytes(Studio& studio, const Json& request, const std::string& name, std::string_view bytes,
                 const std::optional<Encoding>& noted) {
  if (lower_case(name).ends_with(".npy")) return open_tensors(studio, request, name, bytes, noted);
  if (has_picture_name(name)) return open_sketch(request, bytes);
  if (!lower_case(name).ends_with(".xml"))
    throw Error(
        "{}: choose a level (.xml), a tensor (.npy) or a sketch (.png or .jpg), or a dataset (.npz) from the "
        "studio's folders",
        excerpt(name));
  const LevelFile file = parse_level_file(bytes, name, reading_in(request));
  Json opened = open_level(studio, request, file.level, {request.value("encoding", "visual-air")});
  opened["notes"] = file.notes;
  return opened;
}

}  // namespace

SketchOptions sketch_options_in(const Json& request) {
  return {.width = number_in(request, "width", 0.25, kLargestSketch, SketchOptions().width),
          .material = named_object("RectBig", request.value("material", "wood")).material,
          .hollow = request.value("hollow", false),
          .pigs = whole_in(request, "pigs", 0, 100)};
}

/// A level that is too large for the canvas is shown there one structure at a time.
Json open_level(Studio& studio, const Json& request, const Level& level, const Encoding& encoding) {
  std::vector<Objects> parts =
      fits(level.objects, encoding.raster) ? std::vector<Objects>(1, level.objects) : split_structures(level);
  std::erase_if(parts, [&](const Objects& part) { return !fits(part, encoding.raster); });
  if (parts.empty()) parts.emplace_back();
  const Objects& part = parts[whole_in(request, "index", 0, last_index(parts.size()))];
  return Json{{"canvas", studio.canvases.add({encode(part, encoding), encoding})},
              {"level", level_view(level)},
              {"count", parts.size()}};
}

Reply encode_call(Studio& studio, const Json& request) {
  return open_level(studio, request, level_in(request), {request.value("encoding", "visual-air")});
}

Reply load_call(Studio& studio, const Json& request) {
  const Path path = studio.workspace.resolve(request.at("file"));
  if (lower_case(path.extension().string()) == ".npz") return open_dataset(studio, request, path);
  const Path note = path.parent_path() / kEncodingNote;
  if (exists(note)) static_cast<void>(studio.workspace.checked(note));
  return open_bytes(studio, request, path.filename(), read_file(path, kMostFileBytes),
                    read_encoding_note(path.parent_path()));
}

Reply open_upload(Studio& studio, const Json& request, std::string_view bytes) {
  return open_bytes(studio, request, request.at("file"), bytes, std::nullopt);
}

Reply previews_call(Studio& studio, const Json& request) {
  constexpr size_t kMostPreviews = 48;
  constexpr size_t kMostShown = 1000;
  const std::vector<std::string> names = request.at("files");
  if (names.size() > kMostPreviews) throw Error("ask for up to {} files at a time", kMostPreviews);
  Json previews = Json::array();
  for (const std::string& name : names) {
    try {
      const std::string bytes = read_file(studio.workspace.resolve(name), kMaxLevelBytes);
      Level level = parse_level_file(bytes, name, {reading_in(request).game, true}).level;
      level.objects.resize(std::min(level.objects.size(), kMostShown));
      previews.push_back({{"level", level_view(level)}});
    } catch (const Error& error) {
      previews.push_back({{"error", error.what()}});
    }
  }
  return Json{{"previews", previews}};
}

Reply export_call(Studio& studio, const Json& request) {
  const std::string format = request.at("format");
  if (format == "xml") return {to_xml(level_in(request)), "application/xml"};
  if (format == "png") return {to_png(render_level(level_in(request), 1024)), "image/png"};
  if (format != "npy") throw Error("format must be xml, npy or png");
  return {to_npy(studio.canvases.find(request)->tensor), "application/octet-stream"};
}

}  // namespace roost::studio
