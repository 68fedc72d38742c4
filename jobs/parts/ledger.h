#pragma once

#include <optional>

#include "jobs/parts/item.h"
#include "jobs/parts/journal.h"
#include "jobs/parts/plan.h"

namespace roost::jobs {

/// What earlier runs of a batch have done, and the record of this one (docs/architecture.md).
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

  /// The next of the items that earlier runs have recorded, while their files are still there.
  std::optional<Item> recall();
  void record(const Item& item);
  /// Keeps the journal even if it has no item, so that `resume` may replace what is there.
  void keep() { worth_keeping_ = true; }
  /// Swaps the journal for a receipt.
  void close(const Report& report);

 private:
  bool find_earlier_run(const Context& context);
  void refuse_other_run(const std::optional<Json>& receipt) const;
  void open_journal();
  [[nodiscard]] size_t outputs_present() const;

  const Plan& plan_;
  Identity identity_;
  std::optional<Report> finished_;
  bool continues_ = false;
  bool worth_keeping_ = false;
  std::optional<Journal> journal_;
  std::optional<JournalReader> earlier_;
  size_t to_recall_ = 0;
};

}  // namespace roost::jobs
