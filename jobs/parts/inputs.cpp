#include "jobs/parts/inputs.h"

#include <fmt/format.h>

#include <map>

namespace roost::jobs {

std::vector<InputFile> find_inputs(const std::vector<std::string>& paths,
                                   const std::vector<std::string>& extensions, Shard shard) {
  if (paths.empty()) throw UsageError("name at least one file or folder");
  std::vector<InputFile> files = find_files(paths, extensions.front());
  for (size_t i = 1; i < extensions.size(); ++i) {
    for (const std::string& path : paths) {
      if (!std::filesystem::is_directory(path)) continue;
      for (InputFile& file : find_files({path}, extensions[i])) files.push_back(std::move(file));
    }
  }
  if (files.empty())
    throw Error("{}: no {} files there; check the path", fmt::join(paths, ", "),
                fmt::join(extensions, " or "));
  return shard_of(std::move(files), shard);
}

std::vector<InputFile> shard_of(std::vector<InputFile> files, Shard shard) {
  const auto begin = static_cast<ptrdiff_t>(shard.begin(files.size()));
  files.resize(shard.end(files.size()));
  files.erase(files.begin(), files.begin() + begin);
  return files;
}

Path output_for(const Path& out, const InputFile& file, const std::string& extension) {
  Path path = out / file.name();
  return extension.empty() ? path : path.replace_extension(extension);
}

void check_distinct_outputs(const Path& out, const std::vector<InputFile>& files,
                            const std::string& extension) {
  std::map<std::string, const InputFile*> writers;
  for (const InputFile& file : files) {
    const auto [earlier, is_new] = writers.emplace(output_for(out, file, extension).string(), &file);
    if (!is_new && earlier->second->path != file.path) {
      throw Error(
          "{} and {} would both be written to {}; give their common parent folder, or run them one at a time",
          earlier->second->path, file.path, earlier->first);
    }
  }
}

std::string failure_cause(const std::exception& error) {
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr
             ? "out of memory; use fewer --jobs, or raise the limit on memory"
             : error.what();
}

void plan_outputs(Plan& plan, const std::string& extension) {
  check_distinct_outputs(plan.place.path, plan.inputs, extension);
  plan.outputs = [&plan, extension](const Visit& visit) {
    for (const InputFile& file : plan.inputs) visit(output_for(plan.place.path, file, extension));
  };
  plan.items = plan.inputs.size();
  plan.files_of = [&plan, extension](size_t index, const Visit& visit) {
    visit(output_for(plan.place.path, plan.inputs[index], extension));
  };
}

}  // namespace roost::jobs
