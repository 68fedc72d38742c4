#pragma once

#include <fstream>
#include <map>
#include <mutex>
#include <optional>

#include "core/place_lock.h"
#include "core/statistics.h"
#include "jobs/job.h"
#include "level/schedule.h"
#include "level/xml.h"
#include "play/game.h"

namespace roost::jobs {

struct ServeJob {
  std::vector<std::string> paths;
  /// Gets a row for each attempt, as it ends.
  Path csv;
  std::string host = "127.0.0.1";
  int port = 2004;
  /// 0 means those of the schedule, or else one.
  int attempts = 0;
  /// Seconds; 0 means for ever.
  double timeout = 600;
  uint64_t seed = 0;
  ReadOptions reading = {};
  /// Pixels; 0 means that of the build.
  int window_width = 0;

  Fields fields() {
    return Fields{field::output_file(csv, "csv", "write one row for each attempt, with its shots"),
                  field::whole(port, "port", 0, 65535, "where agents connect; 0 takes any free port"),
                  field::text(host, "host", "ADDRESS", "listen there; anyone who can reach it may play"),
                  field::whole(attempts, "attempts", 1, 1'000'000,
                               "how often each level comes to an agent that asks for the next one (default: "
                               "as the schedule says, or once)"),
                  field::whole(
                      window_width, "window-width", 320, 1920,
                      "the pixels across the agents' window (default: 640 for phy-q and novphy, else 840)"),
                  field::number(timeout, "timeout", "SECONDS", 0, 1e6,
                                "end a connection that is silent for so long; 0 never does"),
                  field::seed(seed)} +
           fields_of(reading);
  }
};

/// One level as one agent played it.
struct Attempt {
  size_t level = 0;
  /// Both count from 1: the connections of the server, and this connection's attempts at the level.
  size_t connection = 0;
  size_t number = 0;
  /// What the agent calls itself.
  uint32_t agent = 0;
  /// False if it left while it still had birds and pigs.
  bool finished = false;
  PlayResult result = {};
};

/// The levels that are served, and the record of the attempts at them. Thread-safe.
class Tournament {
 public:
  /// Reports the files that it cannot read, which keep their numbers, and throws if none is left. It leaves
  /// the table alone.
  Tournament(const ServeJob& job, const Context& context);

  [[nodiscard]] const ServeJob& job() const { return job_; }
  [[nodiscard]] size_t size() const { return schedule_.size(); }
  [[nodiscard]] const std::string& file(size_t index) const { return schedule_.at(index).file; }
  /// Throws an Error if its file could not be read.
  [[nodiscard]] const Level& level(size_t index) const;
  [[nodiscard]] size_t attempts(size_t index) const;
  /// Whether a schedule limits the attempts at it, however an agent loads it.
  [[nodiscard]] bool is_scheduled(size_t index) const { return schedule_.at(index).attempts.has_value(); }
  [[nodiscard]] int window_width() const;

  /// Starts the table, in place of an earlier one.
  void open();
  /// If the row cannot be written, the tournament `has_failed`.
  void record(const Attempt& attempt);
  void say(Message kind, const std::string& text);
  [[nodiscard]] bool has_failed() const;
  [[nodiscard]] Report report() const;

 private:
  void write(const std::string& line);

  const ServeJob& job_;
  const Context& context_;
  Schedule schedule_;
  /// By file.
  std::map<std::string, Level> levels_;
  size_t unread_ = 0;
  std::optional<PlaceLock> lock_;

  mutable std::mutex mutex_;
  std::ofstream table_;
  std::string error_;
  Share won_;
  Moments score_;
};

}  // namespace roost::jobs
