#pragma once

#include <optional>

#include "core/files.h"
#include "core/json.h"
#include "core/shard.h"

namespace roost {

/// A small file beside a shard's results. It is written last, so it also says that the shard finished.
struct ShardNote {
  Shard shard;
  /// The command and whatever decides its results. All shards of one batch have the same.
  Json batch;
  Json provenance = {};
  /// How many inputs failed, and the first few errors.
  size_t failed = 0;
  std::vector<std::string> errors = {};
  /// How many levels or rows it has. Earlier releases did not record that.
  std::optional<size_t> items = std::nullopt;
};

/// `shard.json` in a folder of results, or `NAME.shard.json` beside a CSV file.
Path shard_note_path(const Path& results);

void write_shard_note(const Path& results, const ShardNote& note);
ShardNote read_shard_note(const Path& results);

}  // namespace roost
