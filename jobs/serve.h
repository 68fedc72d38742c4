#pragma once

#include <fstream>
#include <mutex>
#include <optional>

#include "core/place_lock.h"
#include "core/statistics.h"
#include "jobs/job.h"
#include "level/xml.h"
#include "play/game.h"

namespace roost::jobs {

struct ServeJob {
  std::vector<std::string> paths;
  /// Gets a row for each attempt, as it ends.
  Path csv;
  std::string host = "127.0.0.1";
  int port = 2004;
  int attempts = 1;
  /// Seconds; 0 means for ever.
  double timeout = 600;
  uint64_t seed = 0;
  ReadOptions reading = {};

  Fields fields() {
    return Fields{field::output_file(csv, "csv", "write one row for each attempt, with its shots"),
                  field::whole(port, "port", 0, 65535, "where agents connect; 0 takes any free port"),
                  field::text(host, "host", "ADDRESS", "listen there; anyone who can reach it may play"),
                  field::whole(attempts, "attempts", 1, 1'000'000,
                               "how often each level comes to an agent that asks for the next one"),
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
  /// Reports the files that it cannot read, and throws if none is left. It leaves the table alone.
  Tournament(const ServeJob& job, const Context& context);

  [[nodiscard]] const ServeJob& job() const { return job_; }
  [[nodiscard]] size_t size() const { return levels_.size(); }
  [[nodiscard]] const std::string& file(size_t index) const { return levels_.at(index).first; }
  [[nodiscard]] const Level& level(size_t index) const { return levels_.at(index).second; }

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
  std::vector<std::pair<std::string, Level>> levels_;
  size_t unread_ = 0;
  std::optional<PlaceLock> lock_;

  mutable std::mutex mutex_;
  std::ofstream table_;
  std::string error_;
  Share won_;
  Moments score_;
};

}  // namespace roost::jobs
