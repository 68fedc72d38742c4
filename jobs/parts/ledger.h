#pragma once

#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>

#include "core/place_lock.h"
#include "jobs/parts/item.h"
#include "jobs/parts/journal.h"
#include "jobs/parts/plan.h"

namespace roost::jobs {

class EarlierFiles;

/// What earlier runs of a batch have done, and the record of this one (docs/architecture.md). It locks the
/// batch's places while it lives.
class Ledger {
 public:
  /// Throws, before it writes, if the batch would replace results without `force`, or resume another batch.
  Ledger(const Context& context, const Plan& plan);
  Ledger(const Ledger&) = delete;
  Ledger& operator=(const Ledger&) = delete;
  ~Ledger();

  /// The report of a run that left nothing to do.
  [[nodiscard]] const std::optional<Report>& finished() const { return finished_; }
  /// Whether files that exist may be this batch's own.
  [[nodiscard]] bool continues() const { return continues_; }
  /// The report of the finished run whose missing files this one makes, if it passes over the other items.
  [[nodiscard]] const std::optional<Report>& refilled() const { return refilled_; }
  /// All files are written through this.
  [[nodiscard]] EarlierFiles& files() const { return *files_; }

  /// An item's number, counted through all stages, and what it was made from if that may change.
  using Key = std::pair<uint64_t, uint64_t>;
  [[nodiscard]] uint64_t version_of_input(size_t index) const;
  [[nodiscard]] uint64_t version_of_inputs() const;

  /// Whether an earlier run has recorded the item, and its files are still there. Thread-safe.
  [[nodiscard]] bool has(Key key) const {
    return recorded_.contains(key) || (refilled_ && !lacking_.contains(key.first));
  }
  /// It has `files` only if those were not written. One that a refill passes over is empty.
  Item recall(Key key);
  void record(Key key, const Item& item, bool files_written);
  /// The same, item after item.
  std::optional<Item> recall() {
    return has({next_, 0}) ? std::optional(recall({next_++, 0})) : std::nullopt;
  }
  void record(const Item& item) { record({next_++, 0}, item, true); }

  /// Notes that an input has failed. A resumed batch tries it again, and lets it have changed.
  void excuse(size_t input);
  /// Keeps the journal even if it has no item, so that `resume` may replace what is there.
  void keep() { worth_keeping_ = true; }
  void discard() { worth_keeping_ = false; }
  /// Swaps the journal for a receipt, unless some input is to be tried again.
  void close(const Report& report);
  /// Throws CannotResume.
  [[noreturn]] void refuse(const std::string& cause) const;

 private:
  void lock_places(const Context& context);
  bool is_own(const Path& journal);
  bool find_earlier_run(const Context& context);
  void take_receipt(const Context& context, const Json& receipt);
  void refuse_other_run(const std::optional<Json>& receipt) const;
  void open_journal(bool force);
  void take_entry(const Json& entry, uint64_t start, bool& is_trusted);
  /// The time by the clock of the journal's file system. Whatever is written from now on is newer.
  int64_t file_time();
  void append(const Json& entry);
  [[nodiscard]] size_t outputs_present() const;

  const Plan& plan_;
  std::list<PlaceLock> locks_;
  Identity identity_;
  std::vector<uint64_t> fingerprints_;
  /// The inputs that have failed in any run, with their fingerprints in the first; and in this one.
  std::map<size_t, uint64_t> excused_;
  uint64_t failures_ = 0;
  Path journal_path_;
  /// The journal of an earlier release whose files this run checks.
  Path outdated_;
  std::unique_ptr<EarlierFiles> files_;
  std::optional<Report> finished_;
  std::optional<Report> refilled_;
  /// The items of a refill that have a missing or changed file.
  std::set<uint64_t> lacking_;
  bool continues_ = false;
  bool worth_keeping_ = false;
  bool has_begun_ = false;
  std::optional<Journal> journal_;
  std::optional<JournalReader> earlier_;
  /// Where each item starts in the journal.
  std::map<Key, uint64_t> recorded_;
  uint64_t next_ = 0;
};

}  // namespace roost::jobs
