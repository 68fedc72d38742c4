#include "jobs/parts/batch.h"

#include "core/cancel.h"
#include "core/parallel.h"
#include "jobs/parts/shard_note.h"

namespace roost::jobs {
namespace {

bool has_content(const Path& path, const std::string& content) {
  std::error_code absent;
  return file_size(path, absent) == content.size() && read_file(path, SIZE_MAX) == content;
}

}  // namespace

Batch::Batch(const Context& context, const Plan& plan, Ledger& ledger)
    : context_(context), plan_(plan), ledger_(ledger) {
  for (const Table& table : plan.tables) {
    std::optional<AtomicFile>& file = tables_.emplace_back();
    if (!table.path.empty()) file.emplace(table.path).write(table.header + "\n");
  }
}

size_t Batch::begin(const std::string& label, size_t count, Take take) {
  stage_ = {label, 0, count};
  failed_ = 0;
  take_ = std::move(take);
  while (const std::optional<Item> item = stage_.done < count ? ledger_.recall() : std::nullopt)
    take_in(*item, false);
  context_.on_progress(stage_);
  return stage_.done;
}

void Batch::write_files(const Item& item) const {
  for (const auto& [path, content] : item.files) {
    if (!ledger_.continues() || !has_content(path, content)) write_file(path, content);
  }
}

void Batch::add(const Item& item) {
  write_files(item);
  add_written(item);
}

void Batch::add_written(const Item& item) {
  ledger_.record(item);
  take_in(item, true);
  context_.on_progress(stage_);
}

void Batch::take_in(const Item& item, bool is_new) {
  auto table = tables_.begin();
  for (const std::string& rows : item.rows) {
    if (std::optional<AtomicFile>& file = *table++) file->write(rows);
  }
  for (const auto& [kind, text] : item.messages) {
    if (is_new || kind != Message::Note) messenger_.say(kind, text);
  }
  tally_.add(item);
  const size_t index = stage_.done++;
  if (item.failed()) {
    ++failed_;
  } else if (take_) {
    take_(index, item);
  }
}

void Batch::run(const std::string& label, size_t count, const std::function<Item(size_t)>& work,
                const Take& take) {
  const size_t first = begin(label, count, take);
  interleaved_in_order(
      count - first, context_.jobs, [&](size_t i) { return work(first + i); },
      [&](size_t /*index*/, const Item& item) { add(item); });
}

void Batch::run_inputs(const std::string& label, const std::function<Item(const InputFile&)>& work,
                       const Take& take) {
  const auto attempt = [&](size_t i) {
    const InputFile& file = plan_.inputs[i];
    try {
      Item item = work(file);
      write_files(item);
      return item;
    } catch (const UsageError&) {
      throw;
    } catch (const NoRoom&) {
      throw;
    } catch (const std::exception& error) {
      return failed_item(file.path, error.what());
    }
  };
  const size_t first = begin(label, plan_.inputs.size(), take);
  interleaved_in_order(
      plan_.inputs.size() - first, context_.jobs, [&](size_t i) { return attempt(first + i); },
      [&](size_t /*index*/, const Item& item) { add_written(item); });
}

void Batch::end() {
  on_end();
  for (std::optional<AtomicFile>& table : tables_) {
    if (table) table->commit();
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

void note_shard(const Context& context, const Plan& plan, const Path& results) {
  if (!context.shard_batch.is_null()) {
    write_shard_note(results, {plan.shard, context.shard_batch});
  } else if (plan.shard.count > 1) {
    Json options = plan.settings;
    for (const char* output : {"--csv", "--tensors", "--game-dir", "--trace"}) options.erase(output);
    write_shard_note(results, {plan.shard, {{"command", plan.command}, {"options", options}}});
  }
}

Report run_batch(const Context& context, const Plan& plan, const std::function<Report(Batch&)>& body) {
  return run_cancellable(context, [&] {
    Ledger ledger(context, plan);
    if (const std::optional<Report>& finished = ledger.finished()) return *finished;
    Batch batch(context, plan, ledger);
    const auto end = [&] {
      const CancelScope uncancellable(nullptr);
      batch.end();
    };
    Report report;
    try {
      report = body(batch);
    } catch (const Cancelled&) {
      ledger.keep();
      // With nothing to show, results that `force` was to replace stay as they are.
      if (batch.stage().done > 0 || !context.force) end();
      return stopped_at(batch.stage());
    } catch (const NoRoom& error) {
      ledger.keep();
      throw NoRoom("{}, and go on with --resume", error.what());
    } catch (const Error&) {
      if (batch.done() > 0) end();
      throw;
    }
    end();
    for (const Path& results : plan.mergeable) note_shard(context, plan, results);
    report.failed += batch.failed();
    ledger.close(report);
    return report;
  });
}

}  // namespace roost::jobs
