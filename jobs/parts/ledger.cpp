#include "jobs/parts/ledger.h"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "core/random.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/shard_note.h"

// A journal starts with the batch's Identity. Then a number is the id of a process that went on with it, and
// an object an input that failed. An array is an item, the paths of its files with their sizes or contents,
// and its Key; the first release to keep journals wrote items in order and without one.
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

Path path_of(const Json& file, const Place& place) {
  return (absolute(place.folder()) / file.at(0).get<std::string>()).lexically_normal();
}

enum class Files : uint8_t { Whole, Removed, Damaged };

Files state_of(const Json& files, const Place& place) {
  for (const Json& file : files) {
    std::error_code absent;
    if (file.at(1).is_number() && file_size(path_of(file, place), absent) != file.at(1).get<uintmax_t>())
      return absent ? Files::Removed : Files::Damaged;
  }
  return Files::Whole;
}

bool is_emptied(const Place& place) {
  std::error_code absent;
  return place.is_folder &&
         std::ranges::all_of(std::filesystem::directory_iterator(place.path, absent), [&](const Path& path) {
           return path.filename() == hidden_file(place.path, true, "lock").filename();
         });
}

}  // namespace

Ledger::Ledger(const Context& context, const Plan& plan) : plan_(plan) {
  lock_places(context);
  if (!plan.place.path.empty()) {
    fingerprints_ = fingerprints_of(plan.inputs, context.jobs);
    identity_ = identity_of(batch_settings(plan), plan.inputs, fingerprints_, false);
    continues_ = find_earlier_run(context);
  }
  if (finished_) return;
  if (!continues_) plan.for_each_output([&](const Path& path) { refuse_overwrite(path, context.force); });
  if (plan.place.path.empty()) return;
  if (!continues_) {
    if (context.force && (plan.shard.count == 1 || plan.owns_place || !plan.place.is_folder)) {
      for (const Path& other : plan.place.journals()) std::filesystem::remove(other);
    }
    std::error_code absent;
    std::filesystem::remove(journal_path_, absent);
    excused_.clear();
  }
  if (!continues_ || journal_path_.empty()) journal_path_ = plan.place.journal(identity_);
  open_journal();
  for (size_t i = 0; journal_ && i < fingerprints_.size(); ++i) {
    if (fingerprints_[i] == kUnreadable && excused_.emplace(i, kUnreadable).second)
      journal_->append({{"input", i}, {"fingerprint", kUnreadable}});
  }
}

Ledger::~Ledger() {
  std::error_code ignored;
  if (journal_ && !worth_keeping_) std::filesystem::remove(journal_->path(), ignored);
}

void Ledger::lock_places(const Context& context) {
  std::vector<Place> places = plan_.other_places;
  places.insert(places.begin(), plan_.place);
  for (const Table& table : plan_.tables) places.push_back(file_place(table.path));
  std::set<Path> locked;
  for (const Place& place : places) {
    if (place.path.empty() || !locked.insert(weakly_canonical(absolute(place.path) / ".") / "").second)
      continue;
    // Batches that replace nothing may share a folder, and so may the shards of one.
    const bool alone = !place.is_folder || (context.force && plan_.shard.count == 1) ||
                       (plan_.owns_place && place.path == plan_.place.path);
    locks_.emplace_back(place.path, place.is_folder, !alone);
  }
}

bool Ledger::is_own(const Path& journal) {
  JournalReader reader(journal);
  const std::optional<Json> header = reader.next();
  if (!header) return journal.filename() == plan_.place.journal(identity_).filename();
  if (!changed_settings(header->at("settings"), identity_.settings, plan_.usual_settings).empty())
    return false;
  std::map<size_t, uint64_t> excused;
  std::vector<uint64_t> first = fingerprints_;
  while (const std::optional<Json> entry = reader.next()) {
    const size_t input = entry->is_object() ? entry->at("input").get<size_t>() : SIZE_MAX;
    if (input < first.size()) first[input] = excused[input] = entry->at("fingerprint");
  }
  if (identity_of({}, plan_.inputs, first, false).inputs_hash != header->at("inputs_hash")) return false;
  excused_ = std::move(excused);
  return true;
}

bool Ledger::find_earlier_run(const Context& context) {
  for (const Path& journal : plan_.place.journals()) {
    if (journal_path_.empty() && is_own(journal)) journal_path_ = journal;
  }
  const bool unfinished = !journal_path_.empty();
  if (!context.resume) {
    if (!unfinished || context.force) return false;
    if (outputs_present() == 0) return true;
    throw Error("{}: already exists, unfinished; add --resume to go on, or --force to start again",
                plan_.place.path.string());
  }
  if (unfinished) return true;
  // A folder keeps its attributes when it is emptied.
  const std::optional<Json> receipt = is_emptied(plan_.place) ? std::nullopt : plan_.place.receipt();
  if (!receipt || receipt->at("inputs_hash") != identity_.inputs_hash ||
      !changed_settings(receipt->at("settings"), identity_.settings, plan_.usual_settings).empty() ||
      !plan_.place.journals().empty()) {
    if (!context.force) refuse_other_run(receipt);
    return false;
  }
  if (receipt->at("failed") == 0 && outputs_present() >= receipt->at("outputs").get<size_t>())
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
  Identity earlier = identity_from_json(*other);
  earlier.settings = joined({plan_.usual_settings, earlier.settings});
  throw Error(
      "{}: cannot be resumed, as {}; run it as before, choose another place, or add --force to replace it",
      plan_.place.path.string(),
      difference(earlier, identity_of(identity_.settings, plan_.inputs, fingerprints_, true), ended));
}

void Ledger::open_journal() {
  Journal& journal = journal_.emplace(journal_path_, plan_.place.path);
  JournalReader reader(journal.path());
  worth_keeping_ = reader.next().has_value();
  uint64_t sound = reader.offset();
  std::set<int> processes;
  bool unbroken = true;
  for (uint64_t start = sound, position = 0;
       const std::optional<Json> entry = worth_keeping_ ? reader.next() : std::nullopt;
       start = reader.offset()) {
    if (entry->is_number()) processes.insert(entry->get<int>());
    const Files files = entry->is_array() ? state_of(entry->at(1), plan_.place) : Files::Whole;
    // A file that is cut short means that the machine went down, and later ones may not have reached the
    // disk.
    unbroken = unbroken && files != Files::Damaged;
    if (unbroken) sound = reader.offset();
    if (!unbroken || !entry->is_array()) continue;
    const Key key = entry->size() > 2 ? entry->at(2).get<Key>() : Key(position++, 0);
    if (files == Files::Whole && !item_from_json(entry->at(0)).failed()) recorded_[key] = start;
  }
  if (!processes.empty()) {
    std::set<Path> folders = {plan_.place.folder()};
    plan_.for_each_output([&](const Path& path) { folders.insert(path.parent_path()); });
    for (const Path& each : folders)
      remove_unfinished_files(each, [&](int id) { return processes.contains(id); });
  }
  journal.cut(sound);
  if (sound == 0) journal.append(to_json(identity_));
  journal.append(getpid());
  earlier_.emplace(journal.path());
}

uint64_t Ledger::version_of_input(size_t index) const {
  return excused_.contains(index) && excused_.at(index) != fingerprints_[index] ? fingerprints_[index] : 0;
}

uint64_t Ledger::version_of_inputs() const {
  uint64_t version = failures_;
  for (const auto& [index, first] : excused_) version ^= version_of_input(index);
  return version;
}

Item Ledger::recall(Key key) {
  earlier_.value().seek(recorded_.at(key));
  const Json entry = earlier_.value().next().value();
  Item item = item_from_json(entry.at(0));
  for (const Json& file : entry.at(1)) {
    if (file.at(1).is_binary())
      item.files.emplace_back(path_of(file, plan_.place),
                              std::string(file.at(1).get_binary().begin(), file.at(1).get_binary().end()));
  }
  return item;
}

void Ledger::append(const Json& entry) {
  if (!std::exchange(worth_keeping_, true)) {
    // From here on, what an earlier batch left is no longer whole.
    plan_.place.remove_receipt();
    for (const Path& results : plan_.mergeable) std::filesystem::remove(shard_note_path(results));
  }
  journal_.value().append(entry);
}

void Ledger::record(Key key, const Item& item, bool files_written) {
  if (!journal_) return;
  Json files = Json::array();
  for (const auto& [path, content] : item.files)
    files.push_back({plan_.from_place(path),
                     files_written ? Json(content.size()) : Json::binary({content.begin(), content.end()})});
  append(Json::array({to_json(item), std::move(files), key}));
}

void Ledger::excuse(size_t input) {
  failures_ = mix_hash(failures_, input + 1);
  if (journal_)
    append({{"input", input},
            {"fingerprint", excused_.contains(input) ? excused_.at(input) : fingerprints_[input]}});
}

void Ledger::close(const Report& report) {
  if (!journal_ || failures_ != 0) return;
  if (report.error.empty()) {
    Json receipt = to_json(Identity{identity_.settings, "", identity_.inputs_hash});
    receipt.update({{"ended", FileClock::now().time_since_epoch().count()},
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
