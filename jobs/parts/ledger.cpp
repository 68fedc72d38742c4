#include "jobs/parts/ledger.h"

#include <unistd.h>

#include <algorithm>
#include <set>
#include <thread>

#include "core/random.h"
#include "core/text.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/outdated_journal.h"
#include "jobs/parts/settings.h"
#include "jobs/parts/shard_note.h"

// A journal starts with the batch's Identity. Then a number is the id of a process that went on with it. An
// array is an item, its files, and its Key. A file is a path with a size and a hash, or with its content. An
// object is an "input" that failed, the hash of a summary that a run "wrote", or whether the first run was
// "forced", and "since" when.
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

EarlierFiles::Time time_of(const Json& count) {
  return EarlierFiles::Time(FileClock::duration(count.get<int64_t>()));
}

bool was_forced(const Path& journal) {
  JournalReader reader(journal);
  while (const std::optional<Json> entry = reader.next()) {
    if (entry->contains("forced")) return entry->at("forced");
  }
  return false;
}

bool is_emptied(const Place& place) {
  std::error_code absent;
  return place.is_folder &&
         std::ranges::all_of(std::filesystem::directory_iterator(place.path, absent), [&](const Path& path) {
           return path.filename() == hidden_file(place.path, true, "lock").filename();
         });
}

}  // namespace

Ledger::Ledger(const Context& context, const Plan& plan)
    : plan_(plan), files_(std::make_unique<EarlierFiles>()) {
  lock_places(context);
  if (!plan.place.path.empty()) {
    fingerprints_ = fingerprints_of(plan.inputs, context.jobs);
    identity_ = identity_of(batch_settings(plan), plan.inputs, fingerprints_, false);
    files_->resumes = continues_ = find_earlier_run(context);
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
  open_journal(context.force);
  files_->on_summary = [this](const Path& path) {
    // Only if the journal stays is the summary written again.
    if (!files_->is_complete || failures_ != 0) append({{"wrote", content_hash(path)}});
  };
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
    const size_t input = entry->contains("input") ? entry->at("input").get<size_t>() : SIZE_MAX;
    if (input < first.size()) first[input] = excused[input] = entry->at("fingerprint");
  }
  if (identity_of({}, plan_.inputs, first, false).inputs_hash != header->at("inputs_hash")) return false;
  excused_ = std::move(excused);
  return true;
}

bool Ledger::find_earlier_run(const Context& context) {
  const std::vector<Path> journals = plan_.place.journals();
  for (const Path& journal : journals) {
    if (journal_path_.empty() && is_own(journal)) journal_path_ = journal;
  }
  const bool unfinished = !journal_path_.empty();
  if (!context.resume) {
    if (!unfinished || context.force) return false;
    if (outputs_present() == 0) return true;
    throw Error("{}: already exists, unfinished; add --resume to go on, or --force to start again",
                plan_.place.path.string());
  }
  // A folder keeps its attributes when it is emptied.
  const std::optional<Json> receipt = is_emptied(plan_.place) ? std::nullopt : plan_.place.receipt();
  if (receipt && receipt->at("inputs_hash") == identity_.inputs_hash &&
      changed_settings(receipt->at("settings"), identity_.settings, plan_.usual_settings).empty() &&
      journals.size() == (unfinished ? 1 : 0) && !(unfinished && was_forced(journal_path_))) {
    take_receipt(context, *receipt);
    return true;
  }
  for (const Path& journal : journals) {
    if (journal != journal_path_ && !context.force &&
        expect_outdated_files(journal, plan_, identity_, *files_))
      outdated_ = journal;
  }
  if (unfinished || !outdated_.empty()) return true;
  if (!context.force) refuse_other_run(receipt);
  return false;
}

void Ledger::take_receipt(const Context& context, const Json& receipt) {
  files_->were_finished = true;
  std::set<Path> kept;
  for (const Json& path : receipt.value("kept", Json::array())) kept.insert(path.get<std::string>());
  const EarlierFiles::Time ended = time_of(receipt.at("ended"));
  const auto is_as_it_was = [&](const Path& path) {
    std::error_code absent;
    const bool is_newer = last_write_time(path, absent) > ended;
    if (absent || is_stream(path)) return false;
    if (!is_newer && (kept.empty() || !kept.contains(plan_.from_place(path)))) return true;
    files_->note_changed(path);
    return false;
  };
  plan_.for_each_output(is_as_it_was);
  for (size_t index = 0; index < plan_.items; ++index) {
    plan_.files_of(index, [&](const Path& path) {
      if (!is_as_it_was(path)) lacking_.insert(index);
    });
  }
  if (receipt.at("failed") != 0) return;
  const Report report{receipt.at("figures"), receipt.at("text")};
  const auto has_note = [&](const Path& results) {
    return !is_shard(context, plan_) || exists(shard_note_path(results));
  };
  const auto is_written = [](const Table& table) {
    return table.path.empty() || is_regular_file(table.path);
  };
  if (lacking_.empty() && journal_path_.empty() && outputs_present() >= receipt.at("outputs").get<size_t>() &&
      std::ranges::all_of(plan_.mergeable, has_note)) {
    finished_ = report;
  } else if (plan_.files_of && std::ranges::all_of(plan_.tables, is_written)) {
    refilled_ = report;
  }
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
  refuse(difference(earlier, identity_of(identity_.settings, plan_.inputs, fingerprints_, true), ended));
}

void Ledger::refuse(const std::string& cause) const {
  const auto named = [](const Path& path) { return path.has_filename() ? path : path.parent_path(); };
  const Path place = free_path(named(plan_.place.path), "");
  std::map<std::string, std::string> elsewhere = {{plan_.place.path, place}};
  for (const Place& other : plan_.other_places) {
    const Path within = plan_.from_place(other.path);
    elsewhere[other.path] =
        plan_.place.is_folder && *within.begin() != ".." ? place / within : free_path(named(other.path), "");
  }
  throw CannotResume(fmt::format("{}: cannot be resumed, as {}. Its files are kept; choose another place, or "
                                 "add --force to replace them",
                                 plan_.place.path.string(), cause),
                     std::move(elsewhere));
}

void Ledger::take_entry(const Json& entry, uint64_t start, bool& is_trusted) {
  // The first release to keep journals wrote items in order, and without a Key.
  const Key key = entry.size() > 2 ? entry.at(2).get<Key>() : Key(next_++, 0);
  bool is_whole = true;
  for (const Json& file : entry.at(1)) {
    if (!file.at(1).is_number()) continue;
    const Path path = plan_.place.resolve(file.at(0).get<std::string>());
    std::error_code absent;
    const uintmax_t size = file_size(path, absent);
    if (size == file.at(1).get<uintmax_t>() && (file.size() < 3 || content_hash(path) == file.at(2))) {
      files_->note_unchanged(path);
      // An input that has failed may change, and then its file must.
      if (excused_.contains(key.first)) files_->note_own(content_hash(path));
      continue;
    }
    is_whole = false;
    if (!absent) files_->note_changed(path);
    // The machine went down, so later files may not have reached the disk either.
    if (size == 0) is_trusted = false;
  }
  if (is_trusted && is_whole && !item_from_json(entry.at(0)).failed()) recorded_[key] = start;
}

void Ledger::open_journal(bool force) {
  Journal& journal = journal_.emplace(journal_path_, plan_.place.path);
  JournalReader reader(journal.path());
  worth_keeping_ = reader.next().has_value();
  std::set<int> processes;
  Json began;
  bool is_trusted = true;
  bool has_items = false;
  for (uint64_t start = reader.offset();
       const std::optional<Json> entry = worth_keeping_ ? reader.next() : std::nullopt;
       start = reader.offset()) {
    if (entry->is_number()) processes.insert(entry->get<int>());
    has_items = has_items || entry->is_array();
    if (entry->is_array()) take_entry(*entry, start, is_trusted);
    if (entry->contains("wrote")) files_->note_own(entry->at("wrote"));
    if (entry->contains("forced")) began = *entry;
  }
  next_ = 0;
  if (!processes.empty()) {
    std::set<Path> folders = {plan_.place.folder()};
    plan_.for_each_output([&](const Path& path) { folders.insert(path.parent_path()); });
    for (const Path& each : folders)
      remove_unfinished_files(each, [&](int id) { return processes.contains(id); });
  }
  const bool begins = began.is_null();
  if (begins) began = {{"forced", force && !continues_}};
  if (begins && !files_->were_finished && (has_items || !outdated_.empty())) {
    // Earlier releases did not record their summaries, which they wrote just after their last entry.
    constexpr std::chrono::seconds kStopping(10);
    began["since"] = (last_write_time(outdated_.empty() ? journal.path() : outdated_) + kStopping)
                         .time_since_epoch()
                         .count();
  }
  journal.cut(reader.offset());
  if (!worth_keeping_) journal.append(to_json(identity_));
  journal.append(getpid());
  if (begins && began["forced"]) began["since"] = file_time();
  if (begins) journal.append(began);
  files_->is_forced = began["forced"];
  if (began.contains("since")) files_->replaces_until = time_of(began["since"]);
  earlier_.emplace(journal.path());
}

int64_t Ledger::file_time() {
  journal_.value().append(getpid());
  const int64_t time = last_write_time(journal_.value().path()).time_since_epoch().count();
  // Files that are written within one tick get the same time.
  timespec tick{};
  clock_getres(CLOCK_REALTIME_COARSE, &tick);
  std::this_thread::sleep_for(std::chrono::nanoseconds(2 * tick.tv_nsec));
  return time;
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
  if (!recorded_.contains(key)) return {};
  earlier_.value().seek(recorded_.at(key));
  const Json entry = earlier_.value().next().value();
  Item item = item_from_json(entry.at(0));
  for (const Json& file : entry.at(1)) {
    if (file.at(1).is_binary())
      item.files.emplace_back(plan_.place.resolve(file.at(0).get<std::string>()),
                              std::string(file.at(1).get_binary().begin(), file.at(1).get_binary().end()));
  }
  return item;
}

void Ledger::append(const Json& entry) {
  worth_keeping_ = true;
  if (!files_->were_finished && !std::exchange(has_begun_, true)) {
    // From here on, what an earlier batch left is no longer whole.
    plan_.place.remove_receipt();
    for (const Path& results : plan_.mergeable) std::filesystem::remove(shard_note_path(results));
  }
  journal_.value().append(entry);
}

void Ledger::record(Key key, const Item& item, bool files_written) {
  if (!journal_) return;
  Json files = Json::array();
  for (const auto& [path, content] : item.files) {
    files.push_back(
        files_written
            ? Json::array({plan_.from_place(path), content.size(), hash_bytes(1, content)})
            : Json::array({plan_.from_place(path), Json::binary({content.begin(), content.end()})}));
  }
  append(Json::array({to_json(item), std::move(files), key}));
}

void Ledger::excuse(size_t input) {
  failures_ = mix_hash(failures_, input + 1);
  if (journal_)
    append({{"input", input},
            {"fingerprint", excused_.contains(input) ? excused_.at(input) : fingerprints_[input]}});
}

void Ledger::close(const Report& report) {
  if (!outdated_.empty()) std::filesystem::remove(outdated_);
  if (!journal_ || failures_ != 0) return;
  if (report.error.empty()) {
    Json receipt = to_json(Identity{identity_.settings, "", identity_.inputs_hash});
    // They are older than the end, but will need looking at again. A receipt has little room.
    constexpr size_t kMostKept = 100;
    for (const Path& path : files_->changed()) {
      if (receipt["kept"].size() < kMostKept) receipt["kept"].push_back(plan_.from_place(path));
    }
    receipt.update({{"ended", file_time()},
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
