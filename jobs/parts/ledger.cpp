#include "jobs/parts/ledger.h"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "jobs/parts/shard_note.h"

// A journal starts with the batch's Identity. Then a number is the id of a process that went on with it, and
// an array is an item with the paths and sizes of its files.
namespace roost::jobs {
namespace {

using FileClock = std::filesystem::file_time_type::clock;

Json batch_settings(const Plan& plan) {
  Json settings = {{"command", plan.command},
                   {"--shard", fmt::format("{}/{}", plan.shard.index, plan.shard.count)}};
  settings.update(plan.settings);
  for (const Table& table : plan.tables) settings["the header"].push_back(table.header);
  return settings;
}

bool files_are_there(const Json& files, const Path& folder) {
  return std::all_of(files.begin(), files.end(), [&](const Json& file) {
    std::error_code absent;
    const Path path = (absolute(folder) / file.at(0).get<std::string>()).lexically_normal();
    return file_size(path, absent) == file.at(1).get<uintmax_t>();
  });
}

}  // namespace

Ledger::Ledger(const Context& context, const Plan& plan) : plan_(plan) {
  if (!plan.place.path.empty()) {
    identity_ = identify(batch_settings(plan), plan.inputs, context.jobs, false);
    continues_ = find_earlier_run(context);
  }
  if (finished_) return;
  if (!continues_) plan.for_each_output([&](const Path& path) { refuse_overwrite(path, context.force); });
  if (plan.place.path.empty()) return;
  if (context.force && !continues_) {
    for (const Path& other : plan.place.journals()) std::filesystem::remove(other);
  }
  open_journal();
}

Ledger::~Ledger() {
  std::error_code ignored;
  if (journal_ && !worth_keeping_) std::filesystem::remove(journal_->path(), ignored);
}

bool Ledger::find_earlier_run(const Context& context) {
  std::error_code absent;
  const bool unfinished = exists(plan_.place.journal(identity_), absent);
  if (!context.resume) {
    if (!unfinished || context.force) return false;
    if (outputs_present() == 0) return true;
    throw Error("{}: already exists, unfinished; add --resume to go on, or --force to start again",
                plan_.place.path.string());
  }
  if (unfinished) return true;
  // A folder keeps its attributes when it is emptied.
  const bool emptied = plan_.place.is_folder && is_empty(plan_.place.path, absent);
  const std::optional<Json> receipt = emptied ? std::nullopt : plan_.place.receipt();
  if (!receipt || receipt->value("hash", uint64_t{0}) != identity_.hash() ||
      !plan_.place.journals().empty()) {
    if (!context.force) refuse_other_run(receipt);
    return false;
  }
  if (outputs_present() >= receipt->at("outputs").get<size_t>())
    finished_ = Report{receipt->at("figures"), receipt->at("text"), receipt->at("failed")};
  return true;
}

void Ledger::refuse_other_run(const std::optional<Json>& receipt) const {
  std::optional<Json> other = receipt;
  for (const Path& journal : plan_.place.journals()) {
    if (std::optional<Json> header = JournalReader(journal).next()) other = std::move(header);
    if (other && !other->contains("ended"))
      (*other)["ended"] = last_write_time(journal).time_since_epoch().count();
  }
  if (!other) return;
  const FileClock::time_point ended(FileClock::duration(other->value("ended", int64_t{0})));
  throw Error(
      "{}: cannot be resumed, as {}; run it as before, choose another place, or add --force to replace it",
      plan_.place.path.string(),
      difference(identity_from_json(*other), identify(identity_.settings, plan_.inputs, 0), ended));
}

void Ledger::open_journal() {
  const Path folder = plan_.place.folder();
  Journal& journal = journal_.emplace(plan_.place.journal(identity_), plan_.place.path);
  JournalReader reader(journal.path());
  worth_keeping_ = reader.next().has_value();
  uint64_t sound = reader.offset();
  bool unbroken = true;
  std::set<int> processes;
  while (const std::optional<Json> entry = worth_keeping_ ? reader.next() : std::nullopt) {
    if (entry->is_number()) processes.insert(entry->get<int>());
    unbroken = unbroken && (entry->is_number() || files_are_there(entry->at(1), folder));
    if (!unbroken) continue;
    sound = reader.offset();
    to_recall_ += entry->is_number() ? 0 : 1;
  }
  if (!processes.empty()) {
    std::set<Path> folders = {folder};
    plan_.for_each_output([&](const Path& path) { folders.insert(path.parent_path()); });
    for (const Path& each : folders)
      remove_unfinished_files(each, [&](int id) { return processes.contains(id); });
  }
  journal.cut(sound);
  if (sound == 0) journal.append(to_json(identity_));
  journal.append(getpid());
  earlier_.emplace(journal.path());
}

std::optional<Item> Ledger::recall() {
  while (const std::optional<Json> entry = to_recall_ > 0 && earlier_ ? earlier_->next() : std::nullopt) {
    if (!entry->is_array()) continue;
    --to_recall_;
    return item_from_json(entry->at(0));
  }
  return std::nullopt;
}

void Ledger::record(const Item& item) {
  if (!journal_) return;
  if (!std::exchange(worth_keeping_, true)) {
    // From here on, what an earlier batch left is no longer whole.
    plan_.place.remove_receipt();
    for (const Path& results : plan_.mergeable) std::filesystem::remove(shard_note_path(results));
  }
  Json files = Json::array();
  for (const auto& [path, content] : item.files) files.push_back({plan_.from_place(path), content.size()});
  journal_->append(Json::array({to_json(item), std::move(files)}));
}

void Ledger::close(const Report& report) {
  if (!journal_) return;
  if (report.error.empty()) {
    Json receipt = to_json(Identity{identity_.settings, "", identity_.inputs_hash});
    receipt.update({{"hash", identity_.hash()},
                    {"ended", FileClock::now().time_since_epoch().count()},
                    {"outputs", outputs_present()},
                    {"figures", report.figures},
                    {"text", report.text},
                    {"failed", report.failed}});
    plan_.place.leave_receipt(receipt);
  }
  worth_keeping_ = false;
}

size_t Ledger::outputs_present() const {
  size_t count = 0;
  std::error_code absent;
  plan_.for_each_output([&](const Path& path) { count += is_regular_file(path, absent) ? 1 : 0; });
  return count;
}

}  // namespace roost::jobs
