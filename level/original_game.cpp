#include "level/original_game.h"

#include "core/error.h"

namespace roost {

void refuse_original_game(std::string_view text, const std::string& source) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  const bool is_json = has("\"world\"") && (has("\"bird_") || has("\"block_") || has("\"pig_"));
  const bool is_lua = (has("world =") || has("world=")) && (has("definition") || has("Block") || has("Bird"));
  // The game ships its Lua levels compiled.
  if (!is_json && !is_lua && !text.starts_with("\033Lua") && !source.ends_with(".lua")) return;
  throw Error(
      "{}: looks like a level of the original game, Angry Birds, {}; Roost reads only the XML levels of "
      "Science Birds",
      source, is_json ? "in the JSON of its Chrome version, as the AIBIRDS competition uses them" : "in Lua");
}

}  // namespace roost
