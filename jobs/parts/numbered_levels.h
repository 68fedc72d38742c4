#pragma once

#include "jobs/parts/batch.h"
#include "jobs/parts/rows.h"

namespace roost::jobs {

/// What `generate` and `baseline` are asked for, whatever the source.
struct LevelsWanted {
  size_t count = 100;
  /// Gets the levels, `results.csv` and `gallery.png`.
  Path out;
  uint64_t seed = 0;
  Shard shard;
  /// If given, the levels also go into this copy of Science Birds.
  Path game;
  /// The structures are ported to it.
  GameBuild build = GameBuild::Original;

  Fields fields() {
    return {field::whole(count, "n,count", 1, 1'000'000'000, "how many levels"),
            field::output_folder(out, "o,out", "for the levels, results.csv and gallery.png").required(),
            field::seed(seed),
            shard_field(shard),
            game_field(build),
            field::output_folder(game, "game-dir", "also put the levels into this copy of Science Birds")};
  }
};

/// The folder of a batch that makes levels. A forced one removes the earlier levels that it does not replace.
class NumberedLevels {
 public:
  explicit NumberedLevels(const LevelsWanted& wanted);

  /// The indices of the shard's levels.
  [[nodiscard]] size_t first() const { return wanted_.shard.begin(wanted_.count); }
  [[nodiscard]] size_t end() const { return wanted_.shard.end(wanted_.count); }

  /// `header` names the columns after "file". The plan refers to this object.
  [[nodiscard]] Plan plan(Plan described, const std::string& header) const;
  /// For a job without fields.
  [[nodiscard]] Plan plan(const std::string& command, const Json& settings, const std::string& header) const;

  /// A level with the rest of its row, and its metadata's figures.
  [[nodiscard]] Item item(size_t index, const Level& level, const std::string& fields) const;
  /// Has the gallery drawn when the batch ends, and a warning given if the game cannot show all of its
  /// levels.
  void attach(Batch& batch, const Context& context) const;

 private:
  LevelsWanted wanted_;
  Path game_levels_;
};

/// The last columns of a batch whose structures may have TNT or irregular blocks.
Json extras_row(const Metadata& metadata);
inline constexpr std::string_view kExtraHeader = ",tnt,irregular";
inline std::string extra_fields(const Metadata& metadata) {
  return fmt::format(",{},{}", metadata.tnt, irregular_blocks(metadata));
}

/// Visits the files that a folder of numbered levels has, but for its table.
void visit_level_folder(const Path& folder, const Visit& visit);

/// The gallery of such a folder, from these of its levels as they were written. `first` is the first one's
/// index.
void write_gallery(EarlierFiles& files, const Path& folder, const std::vector<Path>& levels, size_t first,
                   GameBuild game);

}  // namespace roost::jobs
