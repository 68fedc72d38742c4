#include "studio/workspace.h"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

#include "core/text.h"

namespace roost::studio {
namespace {

/// Sorted, without links and hidden ones.
std::vector<std::filesystem::directory_entry> first_entries(const Path& folder) {
  constexpr size_t kMostEntries = 3000;
  std::vector<std::filesystem::directory_entry> entries;
  std::error_code unreadable;
  for (std::filesystem::directory_iterator entry(folder, unreadable), end;
       entry != end && entries.size() < kMostEntries; entry.increment(unreadable)) {
    if (!entry->is_symlink(unreadable) && !entry->path().filename().string().starts_with('.'))
      entries.push_back(*entry);
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

}  // namespace

Workspace::Workspace(const std::vector<Path>& folders) {
  for (const Path& folder : folders) {
    if (!is_directory(folder))
      throw Error("{}: is no folder; name folders that the studio may read", folder.string());
    add_root(canonical(folder));
  }
}

Workspace::Workspace(const std::vector<Path>& folders, const Path& results) : Workspace(folders) {
  add_root(results_ = weakly_canonical(absolute(results)));
}

void Workspace::add_root(const Path& real) {
  Root root{valid_utf8(real.filename().string()), real};
  while (root.name.empty() || std::ranges::count(roots_, root.name, &Root::name) > 0) root.name += "+";
  roots_.push_back(root);
}

Path Workspace::resolve(const std::string& name) const {
  const size_t slash = std::min(name.find('/'), name.size());
  const auto root = std::ranges::find(roots_, name.substr(0, slash), &Root::name);
  if (root == roots_.end())
    throw Error("'{}' is outside the studio's folders; a name starts like {}/", excerpt(name),
                roots_.at(0).name);
  return checked(root->path.string() + name.substr(slash));
}

Path Workspace::checked(const Path& path) const {
  std::error_code absent;
  Path real = weakly_canonical(path, absent);
  const auto holds = [&](const Root& root) {
    return std::mismatch(root.path.begin(), root.path.end(), real.begin(), real.end()).first ==
           root.path.end();
  };
  if (absent || std::ranges::none_of(roots_, holds))
    throw Error("'{}' is outside the studio's folders; start it with that folder too",
                excerpt(path.filename().string()));
  if (!is_regular_file(real) && !is_directory(real))
    throw Error("there is no '{}'; check the name", excerpt(path.filename().string()));
  return real;
}

Json Workspace::survey() const {
  constexpr int kMostFolders = 600;
  constexpr size_t kMostFiles = 3000;
  Json found;
  for (const char* kind : {"models", "runs", "grids", "games", "folders", "files", "datasets"})
    found[kind] = Json::array();
  std::multimap<std::filesystem::file_time_type, std::string, std::greater<>> datasets;
  std::deque<Root> open(roots_.begin(), roots_.end());
  for (int visited = 0; !open.empty() && visited < kMostFolders; ++visited, open.pop_front()) {
    const Root folder = open.front();
    int listed = 0;
    bool has_levels = false;
    for (const std::filesystem::directory_entry& entry : first_entries(folder.path)) {
      const std::string file = entry.path().filename().string();
      const std::string name = folder.name + "/" + file;
      const std::string extension = lower_case(entry.path().extension().string());
      if (extension == ".xml" && !std::exchange(has_levels, true)) found["folders"].push_back(folder.name);
      if (std::error_code gone; extension == ".npz") datasets.emplace(entry.last_write_time(gone), name);
      if (entry.is_directory()) {
        if (lower_case(name).ends_with("/streamingassets/levels")) found["games"].push_back(name);
        if (file != "checkpoints" && entry.path() != results_) open.push_back({name, entry.path()});
      } else if (file == "metrics.csv" || file == "search.json") {
        found[file == "metrics.csv" ? "runs" : "grids"].push_back(folder.name);
      } else if (extension == ".safetensors") {
        found["models"].push_back(name);
      } else if ((extension == ".xml" || extension == ".npy" || extension == ".npz") && ++listed <= 200 &&
                 found["files"].size() < kMostFiles) {
        found["files"].push_back(name);
      }
    }
  }
  for (const auto& [time, name] : datasets) found["datasets"].push_back(name);
  return found;
}

}  // namespace roost::studio
