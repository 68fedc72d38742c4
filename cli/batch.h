#pragma once

#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "cli/arguments.h"
#include "core/json.h"
#include "core/parallel.h"
#include "core/progress.h"

namespace roost::cli {

/// The files under the command's paths that have one of the extensions. Throws if there are none.
std::vector<InputFile> find_inputs(const Arguments& arguments, const std::vector<std::string>& extensions);

/// Where the result for a file goes: under --out, with the same name and this extension; an empty one keeps
/// its own.
Path output_for(const Arguments& arguments, const InputFile& file, const std::string& extension);

/// Throws before any work is done if two files would have the same result, or one exists without --force.
void check_outputs(const Arguments& arguments, const std::vector<InputFile>& files,
                   const std::string& extension);

/// Prints `json` under --json, and else `text`.
void print_summary(const Arguments& arguments, const Json& json, const std::string& text);

/// "1 level" or "2 levels".
std::string counted(size_t count, const std::string& noun);
/// ", 2 failed", or nothing.
std::string failure_note(size_t failed);

/// Works through files on all cores. A file that fails is reported, and the rest go on.
class FileBatch {
 public:
  FileBatch(const Arguments& arguments, const std::string& label, const std::vector<InputFile>& files)
      : files_(files), jobs_(arguments.jobs()), progress_(label, files.size(), arguments.quiet()) {}

  /// Calls `work(file)` on any thread, then `take(file, result)` in the files' order.
  template <class Work, class Take>
  void run(const Work& work, const Take& take) {
    struct Outcome {
      std::optional<std::invoke_result_t<Work, const InputFile&>> result;
      std::string error;
    };
    const auto attempt = [&](size_t i) {
      try {
        return Outcome{work(files_[i]), ""};
      } catch (const UsageError&) {
        throw;
      } catch (const std::exception& error) {
        return Outcome{std::nullopt, error.what()};
      }
    };
    parallel_in_order(files_.size(), jobs_, attempt, [&](size_t i, Outcome& outcome) {
      if (outcome.result) {
        take(files_[i], *outcome.result);
      } else {
        ++failed_;
        progress_.message("error: " + about_file(files_[i].path, outcome.error));
      }
      progress_.advance();
    });
  }

  void warn(const InputFile& file, const std::string& text) {
    progress_.message("warning: " + about_file(file.path, text));
  }

  [[nodiscard]] size_t done() const { return files_.size() - failed_; }
  [[nodiscard]] size_t failed() const { return failed_; }
  /// The exit status.
  [[nodiscard]] int status() const { return failed_ > 0 ? 1 : 0; }

 private:
  const std::vector<InputFile>& files_;
  int jobs_;
  Progress progress_;
  size_t failed_ = 0;
};

/// The CSV file of an option such as --csv; does nothing if that is absent.
class OptionalCsv {
 public:
  OptionalCsv(const Arguments& arguments, const std::string& header);
  void add_row(const std::string& row);
  void commit();

 private:
  std::optional<AtomicFile> file_;
};

}  // namespace roost::cli
