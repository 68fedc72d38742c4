#include "jobs/parts/batch.h"

#include "core/cancel.h"
#include "core/parallel.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/inputs.h"
#include "jobs/parts/provenance.h"
#include "jobs/parts/shard_note.h"

// A batch keeps a hidden journal beside its results while it is unfinished, or while some of its inputs have
// failed. A finished one keeps a receipt in an extended attribute, or in a hidden file where that does not
// fit. If its table is missing then, all items are computed again for their rows. An unfinished run of the
// first release makes its items again, and goes on if they come out the same. Batches that only add files to
// a folder may share it, as long as none has --force.
namespace roost::jobs {

Batch::Batch(const Context& context, const Plan& plan, Ledger& ledger)
    : context_(context), plan_(plan), ledger_(ledger) {
  for (const Table& table : plan.tables) {
    OpenTable& open = tables_.emplace_back();
    if (table.path.empty() || ledger.refilled()) continue;
    open.path = table.path;
    if (!files().guards(table.path)) open.file.emplace(table.path);
    open.write(table.header + "\n");
  }
}

size_t Batch::begin(const std::string& label, size_t count, Take take) {
  earlier_items_ += stage_.total;
  version_ = ledger_.version_of_inputs();
  stage_ = {label, 0, count};
  failures_ = 0;
  take_ = std::move(take);
  while (stage_.done < count && ledger_.has(key_of(stage_.done))) add_recalled();
  context_.on_progress(stage_);
  return stage_.done;
}

Ledger::Key Batch::key_of(size_t index) const {
  return {earlier_items_ + index, of_inputs_ ? ledger_.version_of_input(index) : version_};
}

void Batch::add_recalled() {
  const Item item = ledger_.recall(key_of(stage_.done));
  write_files(item);
  take_in(item, false);
}

void Batch::write_files(const Item& item) const {
  for (const auto& [path, content] : item.files) files().write(path, content);
}

void Batch::add(const Item& item) {
  write_files(item);
  add_written(item);
}

void Batch::add_written(const Item& item) {
  std::unique_lock lock(mutex_);
  waiting_.erase(stage_.done);
  since_last_taken_ = {};
  if (!item.failed()) {
    ledger_.record(key_of(stage_.done), item, true);
  } else if (of_inputs_) {
    ledger_.excuse(stage_.done);
  }
  lock.unlock();
  take_in(item, true);
  context_.on_progress(stage_);
}

void Batch::take_in(const Item& item, bool is_new) {
  constexpr size_t kMostErrors = 10;
  auto table = tables_.begin();
  for (const std::string& rows : item.rows) {
    if (OpenTable& open = *table++; !open.path.empty()) open.write(rows);
  }
  for (const auto& [kind, text] : item.messages) {
    if (is_new || kind != Message::Note) messenger_.say(kind, text);
    if (kind == Message::Failure && errors_.size() < kMostErrors) errors_.push_back(text);
  }
  tally_.add(item);
  const size_t index = stage_.done++;
  if (item.failed()) {
    ++failures_;
  } else if (take_) {
    take_(index, item);
  }
}

void Batch::run(const std::string& label, size_t count, const std::function<Item(size_t)>& work,
                const Take& take) {
  run_groups(
      label, {.end = count, .width = width},
      [&](const std::vector<size_t>& one, const Give& give) { give(one[0], work(one[0])); }, take);
}

void Batch::run_groups(const std::string& label, Groups groups,
                       const std::function<void(std::vector<size_t>, const Give&)>& work, const Take& take) {
  // Most items get their turn sooner than this, and need no second entry in the journal.
  constexpr double kSecondsOfWaiting = 1;
  using Made = std::shared_ptr<const Item>;
  const size_t first = groups.first;
  groups.first += begin(label, groups.end - first, take);
  bool is_first = true;
  const auto make = [&](std::vector<size_t> indices, const auto& give) {
    std::erase_if(indices, [&](size_t index) {
      return ledger_.has(key_of(index - first)) && (give(index, nullptr), true);
    });
    if (indices.empty()) return;
    work(std::move(indices), [&](size_t index, Item item) {
      const Made made = std::make_shared<const Item>(std::move(item));
      give(index, made);
      std::unique_lock lock(mutex_);
      // Before the first item, nothing was waiting.
      if (std::exchange(is_first, false)) since_last_taken_ = {};
      if (!made->failed()) waiting_.emplace(index - first, made);
      if (since_last_taken_.seconds() < kSecondsOfWaiting) return;
      lock.unlock();
      save_waiting();
    });
  };
  groups_in_order<Made>(groups, context_.jobs, make, [&](size_t /*index*/, const Made& made) {
    if (made) return writes_at_once_ ? add_written(*made) : add(*made);
    add_recalled();
    context_.on_progress(stage_);
  });
}

void Batch::save_waiting() {
  const std::lock_guard lock(mutex_);
  for (const auto& [index, item] : std::exchange(waiting_, {}))
    ledger_.record(key_of(index), *item, writes_at_once_);
}

void Batch::run_inputs(const std::string& label, const std::function<Item(const InputFile&)>& work,
                       const Take& take) {
  const auto attempt = [&](size_t i) {
    const InputFile& file = plan_.inputs[i];
    try {
      Item item = work(file);
      if (writes_at_once_) write_files(item);
      return item;
    } catch (const UsageError&) {
      throw;
    } catch (const NoRoom&) {
      throw;
    } catch (const std::exception& error) {
      return failed_item(file.path, failure_cause(error));
    }
  };
  of_inputs_ = true;
  // No file is added to another release's before all of those are checked.
  writes_at_once_ = !files().expects_more();
  run(label, plan_.inputs.size(), attempt, take);
  of_inputs_ = writes_at_once_ = false;
}

bool Batch::made_nothing() const {
  return failures_ > 0 && earlier_items_ + done() == 0 && plan_.shard.count == 1 &&
         std::ranges::all_of(tables_, [](const OpenTable& table) { return table.path.empty(); });
}

void Batch::end(bool is_complete) {
  EarlierFiles& earlier = files();
  earlier.is_complete = is_complete && !(earlier.were_finished && failures_ > 0);
  if (!earlier.is_complete && (earlier.were_finished || earlier.expects_more())) return;
  on_end();
  if (made_nothing()) return;
  for (OpenTable& table : tables_) {
    if (table.file) {
      table.file->commit();
      earlier.on_summary(table.path);
    } else if (!table.path.empty()) {
      earlier.write_summary(table.path, table.text);
    }
  }
  Json record = plan_.provenance;
  if (plan_.shard.count > 1 && !record.is_null())
    record["shard"] = fmt::format("{}/{}", plan_.shard.index, plan_.shard.count);
  std::vector<Place> places = plan_.other_places;
  places.push_back(plan_.place);
  for (const Place& place : places) {
    // Datasets hold their own, and pictures need none.
    const bool is_table =
        std::ranges::count(plan_.tables, place.path, &Table::path) > 0 || place.path.extension() == ".csv";
    if ((place.is_folder || is_table) && earlier.needs(provenance_path(place)))
      write_provenance(place, record, plan_.owns_place && place.path == plan_.place.path);
  }
}

Report stopped_at(const Stage& stage) {
  return {.figures = {{"interrupted", true}, {"done", stage.done}, {"total", stage.total}},
          .text = stage.label.empty()
                      ? "stopped\n"
                      : fmt::format("stopped {} after {} of {}\n", stage.label, stage.done, stage.total),
          .interrupted = true};
}

Report run_cancellable(const Context& context, const std::function<Report()>& body) {
  try {
    const CancelScope scope(context.stop);
    return body();
  } catch (const Cancelled&) {
    return stopped_at({});
  }
}

void note_shard(const Context& context, const Plan& plan, const Path& results, const Report& report,
                const std::vector<std::string>& errors, std::optional<size_t> items) {
  if (!is_shard(context, plan)) return;
  Json batch = {{"command", plan.command}, {"options", plan.settings}, {"inputs", plan.all_inputs}};
  for (const std::string& output : plan.output_options) batch["options"].erase(output);
  write_shard_note(results, {plan.shard, context.shard_batch.empty() ? batch : context.shard_batch,
                             plan.provenance, report.failed, errors, items});
}

Report run_batch(const Context& context, const Plan& plan, const std::function<Report(Batch&)>& body) {
  return run_cancellable(context, [&] {
    Ledger ledger(context, plan);
    if (const std::optional<Report>& finished = ledger.finished()) {
      ledger.files().report(context);
      return *finished;
    }
    Batch batch(context, plan, ledger);
    const auto end = [&](bool is_complete) {
      const CancelScope uncancellable(nullptr);
      batch.end(is_complete);
      ledger.files().report(context);
    };
    Report report;
    try {
      report = body(batch);
    } catch (const Cancelled&) {
      batch.save_waiting();
      ledger.keep();
      // With nothing to show, results that `force` was to replace stay as they are.
      if (batch.stage().done > 0 || !ledger.files().is_forced) end(false);
      return stopped_at(batch.stage());
    } catch (const CannotResume& error) {
      ledger.discard();
      ledger.refuse(error.what());
    } catch (const NoRoom& error) {
      ledger.keep();
      throw NoRoom("{}, and go on with --resume", error.what());
    } catch (const Error&) {
      if (batch.done() > 0) {
        batch.save_waiting();
        end(false);
      }
      throw;
    }
    end(true);
    if (const std::optional<Report>& refilled = ledger.refilled()) report = *refilled;
    report.failed += batch.failed();
    for (const Path& results : plan.mergeable) {
      if (ledger.files().needs(shard_note_path(results)))
        note_shard(context, plan, results, report, batch.errors(), batch.done());
    }
    ledger.close(report);
    if (batch.made_nothing()) ledger.discard();
    return report;
  });
}

}  // namespace roost::jobs
