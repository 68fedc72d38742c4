#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/parallel.h"
#include "jobs/job.h"
#include "jobs/parts/plan.h"

namespace roost::jobs {

/// The files under `paths` that have one of the extensions, or one shard of them. Throws if there are none.
std::vector<InputFile> find_inputs(const std::vector<std::string>& paths,
                                   const std::vector<std::string>& extensions, Shard shard = {});

std::vector<InputFile> shard_of(std::vector<InputFile> files, Shard shard);

/// Where the result for a file goes: under `out`, with the same name and this extension; an empty one keeps
/// its own.
Path output_for(const Path& out, const InputFile& file, const std::string& extension);

/// Throws if two files would have the same result.
void check_distinct_outputs(const Path& out, const std::vector<InputFile>& files,
                            const std::string& extension);

/// Gives `plan` one output in its place for each of its inputs. It must then stay where it is.
void plan_outputs(Plan& plan, const std::string& extension);

/// What to tell the user of an input that has thrown this.
std::string failure_cause(const std::exception& error);

/// For a stage that costs too little to be recorded: calls `work(file)` on any thread, then `take(file,
/// result)` in order. A file that fails is reported, and the rest go on. Returns how many failed.
template <class Work, class Take>
size_t read_each(const Context& context, const std::string& label, const std::vector<InputFile>& files,
                 const Work& work, const Take& take) {
  struct Outcome {
    std::optional<std::invoke_result_t<Work, const InputFile&>> result;
    std::string error;
  };
  const auto attempt = [&](size_t i) {
    try {
      return Outcome{work(files[i]), ""};
    } catch (const UsageError&) {
      throw;
    } catch (const std::exception& error) {
      return Outcome{std::nullopt, failure_cause(error)};
    }
  };
  size_t failed = 0;
  context.on_progress({label, 0, files.size()});
  interleaved_in_order(files.size(), context.jobs, attempt, [&](size_t i, Outcome& outcome) {
    if (outcome.result) {
      take(files[i], *outcome.result);
    } else {
      ++failed;
      context.on_message(Message::Failure, about_file(files[i].path, outcome.error));
    }
    context.on_progress({label, i + 1, files.size()});
  });
  return failed;
}

}  // namespace roost::jobs
