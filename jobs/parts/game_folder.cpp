#include "jobs/parts/game_folder.h"

#include <vector>

#include "core/error.h"
#include "core/text.h"

namespace roost {

Path find_game_levels(const Path& game) {
  // A macOS build is the deepest: Game.app/Contents/Resources/Data/StreamingAssets/Levels.
  constexpr int kDeepest = 5;
  const auto holds_levels = [](const Path& folder) {
    return lower_case(folder.string()).ends_with("/streamingassets/levels") && is_directory(folder);
  };
  Path root = weakly_canonical(absolute(game));
  if (is_regular_file(root)) root = root.parent_path();
  if (holds_levels(root)) return root;
  std::vector<Path> found;
  std::error_code unreadable;
  using Walk = std::filesystem::recursive_directory_iterator;
  for (Walk entry(root, std::filesystem::directory_options::skip_permission_denied, unreadable);
       entry != Walk(); entry.increment(unreadable)) {
    if (entry.depth() >= kDeepest) entry.disable_recursion_pending();
    if (holds_levels(entry->path())) found.push_back(entry->path());
  }
  if (found.empty())
    throw Error("{}: has no StreamingAssets/Levels folder; name the folder of the game", game.string());
  if (found.size() > 1)
    throw Error("{}: holds both {} and {}; name one", game.string(), found[0].string(), found[1].string());
  return found[0];
}

}  // namespace roost
