// The work that is open in the page, which is kept as it changes.
#include "core/text.h"
#include "encoding/tensor_file.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr int kDraftVersion = 1;

Path draft_folder(const Studio& studio) {
  Path folder = studio.options.saves / ".draft";
  if (is_symlink(folder)) throw Error(".draft is a link that leads outside; remove it");
  return folder;
}

/// Empty if there is none.
Json read_draft(const Studio& studio) {
  const Path file = draft_folder(studio) / "draft.json";
  if (!exists(file)) return Json::object();
  Json draft = read_json(Workspace({studio.options.saves}).checked(file));
  if (draft.value("format_version", 0) > kDraftVersion)
    throw Error("the open work was kept by a newer Roost; upgrade this one, or give another --saves");
  return draft;
}

}  // namespace

Reply keep_call(Studio& studio, const Json& request) {
  const std::string stamp = request.at("stamp");
  const Json& level = request.at("level");
  if (!level.is_object()) throw Error("level must be an object");
  const std::lock_guard lock(studio.saving);
  Json draft = read_draft(studio);
  Json reply = Json::object();
  // Another page has written since this one last looked, and its work must not be lost.
  if (draft.contains("level") && draft["stamp"] != request.value("follows", "") && draft["level"] != level) {
    const Reply saved = save_call(studio, {{"level", draft["level"]}, {"title", "From another window"}});
    reply["displaced"] = Json::parse(saved.body)["name"];
  }
  if (request.contains("canvas")) {
    const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
    write_tensor(draft_folder(studio) / "tensor.npy", canvas->tensor);
    draft["encoding"] = to_json(canvas->encoding);
  }
  draft.update({{"format_version", kDraftVersion},
                {"stamp", stamp},
                {"level", level},
                {"page", request.value("page", Json::object())}});
  write_file(draft_folder(studio) / "draft.json", draft.dump(), true);
  return reply;
}

Reply kept_call(Studio& studio, const Json& /*request*/) {
  const std::lock_guard lock(studio.saving);
  Json draft = read_draft(studio);
  // Studios of different folders may follow each other on one port, and so share the browser's storage.
  draft["place"] =
      fmt::format("{:016x}", hash_bytes(1, weakly_canonical(absolute(studio.options.saves)).string()));
  if (!draft.contains("encoding")) return draft;
  try {
    const Encoding encoding = encoding_from_json(draft["encoding"], "draft.json");
    const Path file = Workspace({studio.options.saves}).checked(draft_folder(studio) / "tensor.npy");
    draft["canvas"] = studio.canvases.add({read_tensors(file, encoding.form().layers).front(), encoding});
  } catch (const Error& error) {
    draft["note"] = fmt::format("the tensor could not be read again: {}", error.what());
  }
  return draft;
}

}  // namespace roost::studio
