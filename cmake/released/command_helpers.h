#pragma once

// What cli/batch.h, cli/sharding.h and cli/full_levels.h offered, on top of the jobs. Roost itself uses none
// of it.

#include <optional>

#include "cli/common_options.h"
#include "cli/level_options.h"
#include "cli/running.h"
#include "cmake/released/source_helpers.h"
#include "core/progress.h"
#include "core/text.h"
#include "jobs/parts/game_folder.h"
#include "jobs/parts/inputs.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/shard_note.h"

namespace roost::cli {

using jobs::failure_note;
using jobs::LevelSeries;
using roost::counted;

inline std::vector<InputFile> find_inputs(const Arguments& arguments,
                                          const std::vector<std::string>& extensions) {
  return jobs::find_inputs(arguments.paths(), extensions);
}

inline Path output_for(const Arguments& arguments, const InputFile& file, const std::string& extension) {
  return jobs::output_for(arguments.text("out"), file, extension);
}

inline void check_outputs(const Arguments& arguments, const std::vector<InputFile>& files,
                          const std::string& extension) {
  jobs::check_distinct_outputs(arguments.text("out"), files, extension);
  for (const InputFile& file : files)
    refuse_overwrite(output_for(arguments, file, extension), arguments.force());
}

class FileBatch {
 public:
  FileBatch(const Arguments& arguments, const std::string& label, const std::vector<InputFile>& files)
      : files_(files), jobs_(arguments.jobs()), progress_(label, files.size(), arguments.quiet()) {}

  template <class Work, class Take>
  void run(const Work& work, const Take& take) {
    jobs::Context context{.jobs = jobs_};
    context.on_progress = [this](const jobs::Stage& stage) { progress_.advance(stage.done > 0 ? 1 : 0); };
    context.on_message = [this](jobs::Message /*kind*/, const std::string& text) {
      progress_.message("error: " + text);
    };
    failed_ += jobs::read_each(context, "", files_, work, take);
  }

  void warn(const InputFile& file, const std::string& text) {
    progress_.message("warning: " + about_file(file.path, text));
  }

  [[nodiscard]] size_t done() const { return files_.size() - failed_; }
  [[nodiscard]] size_t failed() const { return failed_; }
  [[nodiscard]] int status() const { return failed_ > 0 ? 1 : 0; }

 private:
  const std::vector<InputFile>& files_;
  int jobs_;
  Progress progress_;
  size_t failed_ = 0;
};

class OptionalCsv {
 public:
  OptionalCsv(const Arguments& arguments, const std::string& header) {
    if (!arguments.has("csv")) return;
    refuse_overwrite(arguments.text("csv"), arguments.force());
    file_.emplace(arguments.text("csv")).write(header + "\n");
  }
  void add_row(const std::string& row) {
    if (file_) file_->write(row + "\n");
  }
  void commit() {
    if (file_) file_->commit();
  }

 private:
  std::optional<AtomicFile> file_;
};

inline std::vector<InputFile> shard_of(const Arguments& arguments, std::vector<InputFile> files) {
  const Shard shard = read_shard(arguments);
  return {files.begin() + static_cast<ptrdiff_t>(shard.begin(files.size())),
          files.begin() + static_cast<ptrdiff_t>(shard.end(files.size()))};
}

inline void finish_shard(const Arguments& arguments, const std::string& command, const Path& results) {
  if (!arguments.has("shard")) return;
  Json given = arguments.given();
  for (const char* name :
       {"shard", "out", "csv", "tensors", "jobs", "json", "quiet", "force", "resume", "game-dir", "trace"})
    given.erase(name);
  for (Json& values : given) values = Json(values.back());
  write_shard_note(results, {read_shard(arguments),
                             {{"command", command}, {"operands", arguments.operands()}, {"options", given}}});
}

inline Options full_level_options() {
  return level_shape_options() + Options{{"tnt", "RANGE", "boxes of TNT", "0:2"}};
}

inline void connect_game(const Arguments& arguments, LevelFolder& folder, size_t count) {
  if (!arguments.has("game-dir")) return;
  const Shard shard = read_shard(arguments);
  folder.copy_to(find_game_levels(arguments.text("game-dir")), shard.begin(count), shard.end(count),
                 arguments.force());
}

inline int write_full_levels(const Arguments& arguments, const std::string& command,
                             const std::vector<LevelSeries>& all) {
  const jobs::LevelsWanted wanted{0, arguments.text("out"), arguments.seed(), read_shard(arguments),
                                  arguments.text_if_given("game-dir")};
  return carry_out(arguments, command, [&](const jobs::Context& context) {
    return jobs::write_full_levels(context, command, wanted, Json::object(), all);
  });
}

}  // namespace roost::cli
