#include "cli/sharding.h"

#include <set>

#include "cli/common_options.h"
#include "jobs/parts/shard_note.h"

namespace roost::cli {

std::vector<InputFile> shard_of(const Arguments& arguments, std::vector<InputFile> files) {
  const Shard shard = read_shard(arguments);
  const auto begin = static_cast<ptrdiff_t>(shard.begin(files.size()));
  files.resize(shard.end(files.size()));
  files.erase(files.begin(), files.begin() + begin);
  return files;
}

void finish_shard(const Arguments& arguments, const std::string& command, const Path& results) {
  if (!arguments.has("shard")) return;
  const std::set<std::string> incidental = {"shard", "out",   "csv",    "tensors",  "jobs", "json",
                                            "quiet", "force", "resume", "game-dir", "trace"};
  Json batch = {{"command", command}, {"operands", arguments.operands()}, {"options", Json::object()}};
  for (const auto& [name, values] : arguments.given()) {
    if (!incidental.contains(name)) batch["options"][name] = values.back();
  }
  write_shard_note(results, {read_shard(arguments), batch});
}

}  // namespace roost::cli
