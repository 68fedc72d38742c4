#pragma once

#include <span>

#include "jobs/shared_fields.h"
#include "play/playtest.h"

namespace roost::jobs {

Fields fields_of(PlaytestOptions& options);

struct PlaytestJob {
  std::vector<std::string> paths;
  /// Gets a row for each level.
  Path csv;
  /// Gets the same rows in `results.csv`, and `report.html`.
  Path out;
  PlaytestOptions options;
  Shard shard;
  ReadOptions reading = {};
  bool settle = false;
  /// Files and folders with the logs of a study of these levels.
  std::vector<std::string> logs = {};

  Fields fields() {
    return Fields{field::output_file(csv, "csv", "write one row for each level, with its solution"),
                  field::output_folder(out, "o,out", "for results.csv and report.html"), shard_field(shard),
                  settle_field(settle),
                  field::texts(logs, "logs", "PATH",
                               "set the people of a study beside the agents; see `roost publish`")
                      .excludes({"shard"})} +
           fields_of(options) + fields_of(reading);
  }
};

inline constexpr std::string_view kPlaytestPage = "report.html";

/// Measures how hard levels are for each agent, and finds solutions that hold.
Report run(const PlaytestJob& job, const Context& context = {});

/// The columns of its table, for levels in memory.
Json playtest_levels(const PlaytestJob& job, std::span<const Level> levels, const Context& context = {});
/// With a title for each level, it also writes the page into the job's folder.
Json playtest_levels(const PlaytestJob& job, std::span<const Level> levels,
                     std::span<const std::string> titles, const Context& context);

}  // namespace roost::jobs
