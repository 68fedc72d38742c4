#pragma once

#include <optional>

#include "studio/studio.h"

// The folders of saved levels, for the calls that read and write them.
namespace roost::studio {

inline constexpr const char* kTrash = ".trash";

/// Throws unless it exists, inside the folder of the saves.
Path saved_file(const Studio& studio, const std::string& name, const char* file);
/// The newest first.
std::vector<std::string> names_in(const Path& saves);
Json read_entry(const Studio& studio, const std::string& name);
Level saved_level(const Studio& studio, const std::string& name);
/// The entry with its "name" and "level", or with an "error".
Json listed_entry(const Studio& studio, const std::string& name);
Json entry_view(const Studio& studio, const std::string& name);

/// The request's "title". Throws if it is too long.
std::string title_in(const Json& request);

/// Writes the "level", "title", "comment", "decoding", "strokes" and "hills" of `work`, over the save `name`
/// or else as a new one. Returns its "name" and "revision". The caller holds `studio.saving`.
Json write_save(Studio& studio, const Json& work, const Canvas* canvas, std::optional<std::string> name,
                const Json& more = Json::object());

/// The levels' folder of the game that the request names, or else of --game-dir.
Path game_levels_in(const Studio& studio, const Json& request);

}  // namespace roost::studio
