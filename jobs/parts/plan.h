#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/fields.h"
#include "core/shard.h"
#include "jobs/job.h"
#include "jobs/parts/place.h"

namespace roost::jobs {

struct Table {
  /// With an empty path, its rows are dropped.
  Path path;
  std::string header;
};

using Visit = std::function<void(const Path&)>;

/// What a batch is going to read and write.
struct Plan {
  std::string command;
  Place place;
  /// Each option that changes the results, under its name on the command line.
  Json settings = Json::object();
  std::vector<InputFile> inputs;
  std::vector<Table> tables;
  /// Visits every other file that would be replaced if it existed.
  std::function<void(const Visit&)> outputs = [](const Visit&) {};
  Shard shard;
  /// The folders and tables that `merge` takes.
  std::vector<Path> mergeable;
  /// The settings of a job with no options, for those that an earlier release lacked.
  Json usual_settings = Json::object();
  /// How its results are made; null leaves no record.
  Json provenance = {};
  /// Where else it writes, and those options' names.
  std::vector<Place> other_places = {};
  std::vector<std::string> output_options = {};
  /// It removes what other batches have left in its place.
  bool owns_place = false;
  /// Changes with the names of all shards' inputs.
  uint64_t all_inputs = 0;
  /// For a batch of one stage that can end without its items' figures: how many items it has, and the files
  /// of each. Once it has finished, it then makes only those again whose files are missing.
  size_t items = 0;
  std::function<void(size_t index, const Visit&)> files_of = {};

  /// Takes the settings, the provenance and the other places from a job's fields and those of a default one.
  void describe(const Fields& fields, const Fields& usual, const std::vector<std::string>& operands,
                const Path& bundled);
  /// For an option that has its usual value, and would change the results if it were given.
  void leave_out_of_command(const std::string& words);
  /// Sets `inputs` and `shard`.
  void take_shard(std::vector<InputFile> all, Shard part);

  void for_each_output(const Visit& visit) const {
    for (const Table& table : tables) {
      if (!table.path.empty()) visit(table.path);
    }
    outputs(visit);
  }

  /// A path as it is seen from the place, so that the two can be moved together.
  [[nodiscard]] std::string from_place(const Path& path) const {
    return absolute(path)
        .lexically_normal()
        .lexically_relative(absolute(place.folder()).lexically_normal())
        .string();
  }
  /// Makes the path of an output besides the place a setting.
  void also_writes(const std::string& option, const Path& path) {
    if (path.empty() || place.path.empty()) return;
    settings[option] = from_place(path);
    output_options.push_back(option);
  }
};

/// Whether the batch leaves a note for `merge`.
inline bool is_shard(const Context& context, const Plan& plan) {
  return !context.shard_batch.is_null() || plan.shard.count > 1;
}

/// The command that makes the same results again, Roost's version, the seed and the model's checksum.
Json provenance_of(const std::string& command, const std::vector<std::string>& operands, const Fields& fields,
                   const Fields& usual, const Path& bundled);

template <class Job>
Plan plan_for(Job job, const std::string& command, const Place& place, const Context& context) {
  Plan plan{.command = command, .place = place};
  Job usual;
  std::vector<std::string> operands;
  if constexpr (requires { job.paths; }) operands = job.paths;
  if constexpr (requires { job.generator; }) operands = {job.generator};
  plan.describe(job.fields(), usual.fields(), operands, context.networks.bundled);
  if constexpr (requires { job.full_level; }) {
    if (!job.wishes.spare_birds) plan.leave_out_of_command(" --difficulty normal");
  }
  return plan;
}

}  // namespace roost::jobs
