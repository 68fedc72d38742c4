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
                                                    {"errors", note.errors}}));
}

ShardNote read_shard_note(const Path& results) {
  const Path path = shard_note_path(results);
  if (!std::filesystem::exists(path)) {
    throw Error("{}: no finished shard, as {} is missing; run it with --shard to its end", results.string(),
                path.filename().string());
  }
  const Json json = read_json(path);
  if (!json.contains("batch")) throw Error("{}: damaged; run that shard again", path.string());
  try {
    return {parse_shard(json.at("index").dump() + "/" + json.at("count").dump()), json.at("batch"),
            json.value("provenance", Json()), json.value("failed", size_t{0}),
            json.value("errors", std::vector<std::string>())};
  } catch (const std::exception&) {
    throw Error("{}: damaged; run that shard again", path.string());
  }
}

}  // namespace roost
