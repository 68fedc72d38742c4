#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <string>

#include "core/json.h"
#include "jobs/shared_fields.h"
#include "search/latent_search.h"
#include "train/loop.h"

// What every job is given and gives back. A job is one function: an options struct and a Context go in, and a
// Report comes out. It throws an Error if it cannot run, and prints nothing.
namespace roost::jobs {

/// How far a job is with one of its stages.
struct Stage {
  std::string label;
  size_t done = 0;
  size_t total = 0;
  /// Words in place of the count, if they say more.
  std::string status;
};

enum class Message : uint8_t {
  /// What the job is about to do.
  Status,
  /// What was done to one input.
  Note,
  Warning,
  /// One input failed, and the rest go on.
  Failure,
  /// Something about an input that changes nothing.
  Remark,
  /// An option that may be missing. A job gives at most one.
  Hint,
};

/// All that the jobs need from LibTorch, so that a program which uses no network need not load it.
/// `libtorch_networks` in jobs/networks.h fills it in.
struct Networks {
  std::function<std::unique_ptr<Sampler>(const Path&)> load_sampler;
  std::function<std::unique_ptr<BuilderModel>(const Path&)> load_builder;
  std::function<RunResult(const Dataset&, const TrainConfig&, const RunOptions&)> train;
  std::function<std::optional<Find>(const Sampler&, const LatentOptions&, uint64_t)> search_latent;
  /// The folder of the bundled models.
  Path bundled;
  /// The same table, with models that run on "auto", "cpu", "cuda" or "cuda:N". Throws if there is no such
  /// device.
  std::function<Networks(const std::string& device)> on_device = {};
  std::function<std::unique_ptr<ArchitectModel>(const Path&)> load_architect = {};
  sources::OwnModels own = {};

  /// Those that this table lacks are the ones that need no LibTorch.
  [[nodiscard]] sources::Loaders loaders() const;
};

/// How a job is carried out. None of it changes the results.
struct Context {  // NOLINT(bugprone-exception-escape): Json's destructor allocates.
  /// Threads; 0 means all cores.
  int jobs = 0;
  /// Replaces earlier results.
  bool force = false;
  /// Goes on from where a run with the same options and inputs stopped; starts if there was none.
  bool resume = false;
  /// Setting it, from any thread or a signal handler, makes the job save what is done and return.
  const std::atomic<bool>* stop = nullptr;
  /// Both are called from any thread, one call at a time. A stage's first call tells what was done earlier.
  std::function<void(const Stage&)> on_progress = [](const Stage&) {};
  std::function<void(Message, const std::string&)> on_message = [](Message, const std::string&) {};
  Networks networks;
  /// Unless it is null, a batch leaves a shard's note even when it is the only one. Unless it is empty,
  /// `merge`
  /// knows the shards of one batch by it, and not by the job's options.
  Json shard_batch;
};

struct Report {
  /// The summary, for programs and for people.
  Json figures = Json::object();
  std::string text;
  /// How many inputs failed.
  size_t failed = 0;
  /// It was stopped, and `resume` goes on.
  bool interrupted = false;
  /// Why it has no result, though there is a summary; usually empty.
  std::string error;
};

}  // namespace roost::jobs
