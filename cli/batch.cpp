#include "cli/batch.h"

#include <fmt/format.h>

#include <map>

namespace roost::cli {

std::vector<InputFile> find_inputs(const Arguments& arguments, const std::vector<std::string>& extensions) {
  std::vector<InputFile> files = find_files(arguments.paths(), extensions.front());
  for (size_t i = 1; i < extensions.size(); ++i) {
    for (const std::string& path : arguments.paths()) {
      if (!std::filesystem::is_directory(path)) continue;
      for (InputFile& file : find_files({path}, extensions[i])) files.push_back(std::move(file));
    }
  }
  if (files.empty()) {
    throw Error("{}: no {} files there; check the path", fmt::join(arguments.paths(), ", "),
                fmt::join(extensions, " or "));
  }
  return files;
}

Path output_for(const Arguments& arguments, const InputFile& file, const std::string& extension) {
  Path path = Path(arguments.text("out")) / file.name();
  return extension.empty() ? path : path.replace_extension(extension);
}

void check_outputs(const Arguments& arguments, const std::vector<InputFile>& files,
                   const std::string& extension) {
  std::map<std::string, const InputFile*> writers;
  for (const InputFile& file : files) {
    const Path path = output_for(arguments, file, extension);
    const auto [earlier, is_new] = writers.emplace(path.string(), &file);
    if (!is_new && earlier->second->path != file.path) {
      throw Error(
          "{} and {} would both be written to {}; give their common parent folder, or run them one at a time",
          earlier->second->path, file.path, path.string());
    }
    refuse_overwrite(path, arguments.force());
  }
}

void print_summary(const Arguments& arguments, const Json& json, const std::string& text) {
  fmt::print("{}", arguments.has("json") ? to_text(json) : text);
}

std::string counted(size_t count, const std::string& noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string failure_note(size_t failed) { return failed == 0 ? "" : fmt::format(", {} failed", failed); }

OptionalCsv::OptionalCsv(const Arguments& arguments, const std::string& header) {
  if (!arguments.has("csv")) return;
  refuse_overwrite(arguments.text("csv"), arguments.force());
  file_.emplace(arguments.text("csv"));
  add_row(header);
}

void OptionalCsv::add_row(const std::string& row) {
  if (file_) file_->write(row + "\n");
}

void OptionalCsv::commit() {
  if (file_) file_->commit();
}

}  // namespace roost::cli
