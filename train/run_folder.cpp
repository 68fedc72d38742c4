#include "train/run_folder.h"

#include "core/error.h"
#include "core/text.h"

namespace roost {

void RunFolder::remember_dataset(const Path& dataset) const {
  const Path full = weakly_canonical(absolute(dataset));
  write_file(
      root / "checkpoints" / "dataset.txt",
      full.lexically_relative(weakly_canonical(absolute(root))).string() + "\n" + full.string() + "\n");
}

std::optional<Path> RunFolder::remembered_dataset() const {
  const Path note = root / "checkpoints" / "dataset.txt";
  std::optional<Path> dataset;
  if (!exists(note)) return dataset;
  for (const std::string& line : split(read_file(note, size_t{1} << 20U), '\n')) {
    if (!dataset || !exists(*dataset)) dataset = root / line;
  }
  return dataset;
}

void RunFolder::clear(bool force) const {
  namespace fs = std::filesystem;
  if (!force && (fs::exists(model()) || fs::exists(checkpoint()))) {
    throw Error(
        "{}: holds an earlier run; continue it with --resume, replace it with --force, or choose another "
        "folder",
        root.string());
  }
  if (!force) return;
  std::vector<Path> stale = {model(), checkpoint(), root / "metrics.csv"};
  std::error_code absent;
  for (const auto& [folder, prefix] :
       {std::pair{root, "events.out.tfevents."}, {root / "samples", "step-"}}) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
      if (entry.path().filename().string().starts_with(prefix)) stale.push_back(entry.path());
    }
  }
  for (const Path& path : stale) fs::remove(path);
}

}  // namespace roost
