#pragma once

#include <map>
#include <string>
#include <vector>

#include "evaluation/summary.h"
#include "jobs/job.h"
#include "physics/settling.h"

namespace roost::jobs {

/// All that comes of one item of a batch. A resumed batch gets it back from the journal, without `files`.
struct Item {  // NOLINT(bugprone-exception-escape): Json's destructor allocates.
  /// Paths and contents.
  std::vector<std::pair<Path, std::string>> files;
  /// Whole lines for each of the batch's tables.
  std::vector<std::string> rows;
  /// Truths and numbers for the Tally. A name may come several times.
  std::vector<std::pair<std::string, Json>> figures;
  std::vector<std::pair<Message, std::string>> messages;
  /// Whatever else the job needs of it.
  Json data;

  void count(std::string name, Json value) { figures.emplace_back(std::move(name), std::move(value)); }
  /// What `Tally::summary` needs.
  void count(const Metadata& metadata);
  void count(const Stability& stability);
  void count(const Settled& settled);

  [[nodiscard]] bool failed() const;
};

/// An item that is nothing but this error.
Item failed_item(const std::string& file, const std::string& error);

Json to_json(const Item& item);
Item item_from_json(const Json& json);

/// The figures of a batch's items, by name, in constant memory.
class Tally {
 public:
  void add(const Item& item);

  [[nodiscard]] Share share(const std::string& name) const;
  [[nodiscard]] Moments moments(const std::string& name) const;
  /// Of whole numbers.
  [[nodiscard]] size_t sum(const std::string& name) const;
  [[nodiscard]] Summary summary() const;

 private:
  struct Totals {
    Share share;
    Moments moments;
    double sum = 0;
  };
  [[nodiscard]] Totals totals(const std::string& name) const;

  std::map<std::string, Totals> totals_;
};

/// Passes a job's messages on, but only its first hint and its first few remarks.
class Messenger {
 public:
  explicit Messenger(const Context& context) : context_(context) {}
  void say(Message kind, const std::string& text);

 private:
  const Context& context_;
  size_t remarks_ = 0;
  bool has_hinted_ = false;
};

/// Adds how far the levels settled, if they were let.
void add_settling(Report& report, const Tally& tally);

/// ", 2 failed", or nothing.
std::string failure_note(size_t failed);

}  // namespace roost::jobs
