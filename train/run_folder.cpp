#include "train/run_folder.h"

#include "core/error.h"
#include "core/text.h"

namespace roost {

namespace {

std::string both_paths(const Path& file, const Path& root) {
  const Path full = weakly_canonical(absolute(file));
  return full.lexically_relative(weakly_canonical(absolute(root))).string() + "\n" + full.string() + "\n";
}

/// The path that a note starts with, and its last line.
std::pair<Path, std::string> read_note(const Path& root, const char* name) {
  const Path note = root / "checkpoints" / name;
  const auto lines = split(exists(note) ? read_file(note, size_t{1} << 20U) : "", '\n');
  if (lines.empty()) return {};
  return {root / lines[lines.size() > 1 && !exists(root / lines[0]) ? 1 : 0], lines.back()};
}

}  // namespace

void RunFolder::remember_dataset(const Path& dataset) const {
  write_file(root / "checkpoints" / "dataset.txt", both_paths(dataset, root));
}

std::optional<Path> RunFolder::remembered_dataset() const {
  const Path dataset = read_note(root, "dataset.txt").first;
  return dataset.empty() ? std::nullopt : std::optional(dataset);
}

void RunFolder::remember_start(const Path& model) const {
  const Path note = root / "checkpoints" / "from.txt";
  std::error_code absent;
  if (model.empty()) return void(std::filesystem::remove(note, absent));
  write_file(note, both_paths(model, root) + sha256_of(model) + "\n", true);
}

Path RunFolder::remembered_start() const {
  const auto [model, checksum] = read_note(root, "from.txt");
  if (!model.empty() && (!exists(model) || sha256_of(model) != checksum))
    throw Error("{}: the model that the run started from is gone or has changed; name it with --from",
                model.string());
  return model;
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
  std::vector<Path> stale = {config(), model(), checkpoint(), root / "metrics.csv"};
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
