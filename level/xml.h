#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/files.h"
#include "level/level.h"

namespace roost {

/// Limits on level files, far above real use: the largest converted Angry Birds level has 10 kB of text.
inline constexpr size_t kMaxLevelBytes = size_t{16} << 20U;
inline constexpr size_t kMaxLevelObjects = 5000;
inline constexpr size_t kMaxLevelBirds = 1000;
/// Tags are read as a flat list, so this is also the only limit on nesting.
inline constexpr size_t kMaxLevelTags = 200'000;
inline constexpr double kMaxCoordinate = 1e4;

/// Reads Science Birds XML, including the ill-formed kinds that the game accepts (docs/formats.md).
/// Throws an Error that starts with "`source`:line:". A text that stops before </Level> is an error.
Level parse_level(std::string_view bytes, const std::string& source = "level");
Level read_level(const Path& path);

struct ReadOptions {
  GameBuild game = GameBuild::Original;
  /// Leaves out birds and solid objects that Roost lacks, which are an error otherwise. They are still
  /// written again.
  bool skip_unknown = false;
  /// The level is going to be written again, and the notes should say what becomes of those.
  bool is_copied = false;
};

/// A level, and what the reader has to say about its file.
struct LevelFile {
  Level level;
  /// Each starts with "source:line:".
  std::vector<std::string> notes;
  /// Solid objects that were skipped.
  int left_out = 0;
  /// The build that it seems to be made for, if it shows.
  std::optional<GameBuild> marks;
  /// The game could not load it as it is, but would after `to_xml`.
  bool needs_rewriting = false;
};

LevelFile parse_level_file(std::string_view bytes, const std::string& source, const ReadOptions& options);

/// Whether it is some other kind of XML: it has elements, and none of a level's.
bool is_other_xml(std::string_view bytes);

/// Well-formed XML in the order and spacing that the game's positional reader needs, with what was `foreign`
/// in its place. Parsing it gives exactly `level`, except that the width is rounded up, as the game needs a
/// whole one.
std::string to_xml(const Level& level);
void write_level(const Path& path, const Level& level);

/// The name of the element that holds objects of this kind.
std::string_view element_name(Kind kind);

}  // namespace roost
