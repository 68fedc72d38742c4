#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <optional>

#include "core/parallel.h"
#include "core/progress.h"
#include "jobs/parts/ledger.h"

namespace roost::jobs {

/// Takes the items of a batch in order: writes their files and rows, counts their figures, and records them
/// so that the batch can be resumed. It may have several stages, one after the other.
class Batch {
 public:
  using Take = std::function<void(size_t index, const Item& item)>;

  Batch(const Context& context, const Plan& plan, Ledger& ledger);

  /// A stage of `count` items. `work` runs on any thread, for those that no earlier run has done; `take` then
  /// sees every item that did not fail, in order.
  void run(const std::string& label, size_t count, const std::function<Item(size_t)>& work,
           const Take& take = {});
  /// The same for the plan's inputs. One that fails is reported, and the rest go on.
  void run_inputs(const std::string& label, const std::function<Item(const InputFile&)>& work,
                  const Take& take = {});

  /// The same for items that are cheaper in groups. `work` is given those of a group that are still to do.
  using Give = std::function<void(size_t index, Item item)>;
  void run_groups(const std::string& label, Groups groups,
                  const std::function<void(std::vector<size_t>, const Give&)>& work, const Take& take = {});
  /// For an input that has failed outside `run_inputs`. A resumed batch tries it again.
  void excuse(size_t input) { ledger_.excuse(input); }

  /// For a stage with a loop of its own. Returns how many items were done earlier; `add` is given the rest.
  size_t begin(const std::string& label, size_t count, Take take = {});
  void add(const Item& item);

  /// How many items `run` and `run_inputs` have under way on a thread.
  size_t width = kTasksAThread;
  /// Is called when the batch ends, finished or not. For a gallery and the like.
  std::function<void()> on_end = [] {};
  /// Calls that, and writes the tables.
  void end() { end(true); }
  void end(bool is_complete);
  /// Records the items that are finished but wait for an earlier one.
  void save_waiting();

  [[nodiscard]] const Tally& tally() const { return tally_; }
  [[nodiscard]] const Stage& stage() const { return stage_; }
  /// The items of this stage that did not fail.
  [[nodiscard]] size_t done() const { return stage_.done - failures_; }
  [[nodiscard]] size_t failed() const { return failures_; }
  /// Every input failed, and there is not even a table or a shard's note to show for it.
  [[nodiscard]] bool made_nothing() const;
  /// The first few of their errors.
  [[nodiscard]] const std::vector<std::string>& errors() const { return errors_; }
  /// Whether files that the plan could not foresee may be replaced.
  [[nodiscard]] bool replaces() const { return context_.force || ledger_.continues(); }
  /// For files besides the items' and the tables.
  [[nodiscard]] EarlierFiles& files() const { return ledger_.files(); }

 private:
  /// A table goes to its file, unless it will have to be compared with one that is there.
  struct OpenTable {
    Path path;
    std::optional<AtomicFile> file = {};
    std::string text = {};

    void write(std::string_view rows) { file ? file->write(rows) : void(text += rows); }
  };

  void write_files(const Item& item) const;
  [[nodiscard]] Ledger::Key key_of(size_t index) const;
  void add_recalled();
  void add_written(const Item& item);
  void take_in(const Item& item, bool is_new);

  const Context& context_;
  const Plan& plan_;
  Ledger& ledger_;
  std::list<OpenTable> tables_;
  Stage stage_;
  Take take_;
  Tally tally_;
  Messenger messenger_{context_};
  size_t failures_ = 0;
  std::vector<std::string> errors_;
  /// The items of the earlier stages, and what this one's are made from.
  uint64_t earlier_items_ = 0;
  uint64_t version_ = 0;
  /// This stage's items are the inputs, and whether they write their files as soon as they are made.
  bool of_inputs_ = false;
  bool writes_at_once_ = false;

  /// Guards the journal, and what follows.
  std::mutex mutex_;
  std::map<size_t, std::shared_ptr<const Item>> waiting_;
  Stopwatch since_last_taken_;
};

/// Runs `body` unless an earlier run has left nothing to do. If it is cancelled or throws, the tables are
/// written as far as they have come.
Report run_batch(const Context& context, const Plan& plan, const std::function<Report(Batch&)>& body);

/// The report of a job that was cancelled at `stage`.
Report stopped_at(const Stage& stage);

/// Runs a job that keeps no journal, or the part of one before its batch, so that the context can stop it.
Report run_cancellable(const Context& context, const std::function<Report()>& body);

/// Marks `results`, a folder or a table, as a finished shard for `merge`, if the batch is one.
void note_shard(const Context& context, const Plan& plan, const Path& results, const Report& report = {},
                const std::vector<std::string>& errors = {}, std::optional<size_t> items = std::nullopt);

}  // namespace roost::jobs
