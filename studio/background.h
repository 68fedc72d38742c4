#pragma once

#include <mutex>
#include <thread>

#include "jobs/job.h"

namespace roost::studio {

/// Runs one job at a time beside the calls, and keeps a record of each in a folder, so that it can be resumed
/// after a restart. Thread-safe.
class Background {
 public:
  using Work = std::function<jobs::Report(const jobs::Context&)>;

  explicit Background(Path folder) : folder_(std::move(folder)) {}
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  /// Stops the job, and waits until it has saved.
  ~Background();

  /// Where the results of a job go. Throws unless `name` is a plain one.
  [[nodiscard]] Path place_of(const std::string& name) const;
  /// The request that started a job. Throws if there is none.
  [[nodiscard]] Json request_of(const std::string& name) const;

  /// Throws if a job is running, or if the name is taken and the context does not resume.
  void start(const std::string& name, const Json& request, Work work, jobs::Context context);
  void stop(const std::string& name);

  /// The records, newest first: `name`, `request`, `state`, `text`, `messages`, and a running one's `stage`.
  [[nodiscard]] Json list() const;

 private:
  [[nodiscard]] Path record_path(const std::string& name) const;
  void run(const Work& work, jobs::Context context);

  Path folder_;
  mutable std::mutex mutex_;
  /// The record of the job that runs; null if none does.
  Json running_;
  std::atomic<bool> stop_ = false;
  std::thread thread_;
};

}  // namespace roost::studio
