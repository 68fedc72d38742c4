// The work that is open in the page, which is kept as it changes.
#include "core/text.h"
#include "encoding/tensor_file.h"
#include "studio/calls.h"
#include "studio/saves.h"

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

Canvas draft_canvas(const Studio& studio, const Json& draft) {
  const Encoding encoding = encoding_from_json(draft["encoding"], "draft.json");
  const Path file = Workspace({studio.options.saves}).checked(draft_folder(studio) / "tensor.npy");
  return {read_tensors(file, encoding.form().layers).front(), encoding};
}

/// What a draft or a request holds that a save would.
Json work_in(const Json& draft) {
  const Json page = draft.value("page", Json::object());
  Json work = {{"level", draft.at("level")},
               {"title", page.value("title", "")},
               {"comment", page.value("comment", "")}};
  for (const char* list : {"strokes", "hills"}) work[list] = page.value(list, Json::array());
  return work;
}

/// Saves the work of another window, and returns the save's name; empty if nothing would be lost. Two windows
/// that take turns displace each other at every edit, so each one's level has a single such save.
std::string displace(Studio& studio, const Json& draft, const Json& newer) {
  Json work = work_in(draft);
  const Json page = draft.value("page", Json::object());
  if (page.value("is_saved", false) || (work == newer && !draft.contains("encoding"))) return "";
  std::optional<Canvas> canvas;
  std::optional<std::string> earlier;
  const std::string origin = draft.value("window", "") + " " + page.value("document", "");
  try {
    if (draft.contains("encoding")) canvas = draft_canvas(studio, draft);
  } catch (const Error&) {
    // The level is worth saving without it.
  }
  for (const std::string& name : names_in(studio.options.saves)) {
    try {
      if (origin != " " && read_entry(studio, name).value("displaced", "") == origin) earlier = name;
    } catch (const std::exception&) {
      // A damaged save is not this window's.
    }
  }
  if (work["title"].get<std::string>().empty()) work["title"] = "From another window";
  return write_save(studio, work, canvas ? &*canvas : nullptr, earlier, {{"displaced", origin}})["name"];
}

}  // namespace

Reply keep_call(Studio& studio, const Json& request) {
  const std::string stamp = request.at("stamp");
  const Json& level = request.at("level");
  if (!level.is_object()) throw Error("level must be an object");
  const Json work = work_in(request);
  const std::lock_guard lock(studio.saving);
  Json draft = read_draft(studio);
  Json reply = Json::object();
  const std::string window = draft.value("window", "");
  // Another page has written since this one last looked, and its work must not be lost.
  if (draft.contains("level") && draft["stamp"] != request.value("follows", "") &&
      (window.empty() || window != request.value("continues", ""))) {
    if (const std::string name = displace(studio, draft, work); !name.empty()) reply["displaced"] = name;
    reply["lacks_canvas"] = true;
    draft.erase("encoding");
  }
  if (request.contains("canvas")) {
    const std::shared_ptr<const Canvas> canvas = studio.canvases.find(request);
    write_tensor(draft_folder(studio) / "tensor.npy", canvas->tensor);
    draft["encoding"] = to_json(canvas->encoding);
  }
  draft.update({{"format_version", kDraftVersion},
                {"stamp", stamp},
                {"window", request.value("window", "")},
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
    draft["canvas"] = studio.canvases.add(draft_canvas(studio, draft));
  } catch (const Error& error) {
    draft["note"] = fmt::format("the tensor could not be read again: {}", error.what());
  }
  return draft;
}

}  // namespace roost::studio
