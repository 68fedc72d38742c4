#include "jobs/parts/shard_note.h"

namespace roost {

Path shard_note_path(const Path& results) {
  return std::filesystem::is_directory(results) ? results / "shard.json"
                                                : Path(results.string() + ".shard.json");
}

void write_shard_note(const Path& results, const ShardNote& note) {
  write_file(shard_note_path(results), to_text(Json{{"index", note.shard.index},
                                                    {"count", note.shard.count},
                                                    {"batch", note.batch},
                                                    {"provenance", note.provenance},
                                                    {"failed", note.failed},
                                                    {"errors", note.errors},
                                                    {"items", note.items ? Json(*note.items) : Json()}}));
}

ShardNote read_shard_note(const Path& results) {
  const Path path = shard_note_path(results);
  if (!std::filesystem::exists(path)) {
    throw Error("{}: no finished shard, as {} is missing; run that shard to its end", results.string(),
                path.filename().string());
  }
  const Json json = read_json(path);
  if (!json.contains("batch"))
    throw Error("{}: damaged; delete it, and run that shard again with --resume", path.string());
  try {
    return {
        parse_shard(json.at("index").dump() + "/" + json.at("count").dump()),
        json.at("batch"),
        json.value("provenance", Json()),
        json.value("failed", size_t{0}),
        json.value("errors", std::vector<std::string>()),
        json.value("items", Json()).is_null() ? std::nullopt : std::optional(json["items"].get<size_t>())};
  } catch (const std::exception&) {
    throw Error("{}: damaged; delete it, and run that shard again with --resume", path.string());
  }
}

}  // namespace roost
