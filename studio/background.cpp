#include "studio/background.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/cancel.h"
#include "core/text.h"

namespace roost::studio {
namespace {

constexpr int kRecordVersion = 1;

Json read_record(const Path& path) {
  Json record = read_json(path);
  if (record.at("format_version") > kRecordVersion)
    throw Error("{} was started by a newer Roost; upgrade this one", path.stem().string());
  return record;
}

}  // namespace

Background::~Background() {
  stop_ = true;
  if (thread_.joinable()) thread_.join();
}

Path Background::place_of(const std::string& name) const {
  const auto is_plain = [](unsigned char c) {
    return c >= 128 || std::isalnum(c) != 0 || c == '-' || c == '_' || c == ' ';
  };
  if (name.empty() || name.size() > 80 || !std::ranges::all_of(name, is_plain))
    throw Error("a job's name has up to 80 letters, digits, spaces, - and _, unlike '{}'", excerpt(name));
  if (is_symlink(folder_ / name))
    throw Error("'{}' is a link, which leads outside the studio's folders", name);
  return folder_ / name;
}

Path Background::record_path(const std::string& name) const {
  return folder_ / (place_of(name).filename().string() + ".json");
}

Json Background::request_of(const std::string& name) const {
  if (!exists(record_path(name))) throw Error("there is no job '{}'", name);
  return read_record(record_path(name)).at("request");
}

void Background::start(const std::string& name, const Json& request, Work work, jobs::Context context) {
  const std::lock_guard lock(mutex_);
  if (!running_.is_null())
    throw Error("'{}' is still running; wait for it, or stop it", running_["name"].get<std::string>());
  if (!context.resume && (exists(record_path(name)) || exists(place_of(name))))
    throw Error("there is a job '{}' already; choose another name", name);
  if (thread_.joinable()) thread_.join();
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  // If the studio is killed, this is what remains.
  Json record = {{"format_version", kRecordVersion},
                 {"name", name},
                 {"request", request},
                 {"started", std::chrono::duration<double>(now).count()},
                 {"state", "stopped"},
                 {"text", ""},
                 {"messages", Json::array()}};
  write_file(record_path(name), to_text(record));
  running_ = std::move(record);
  running_["state"] = "running";
  stop_ = false;
  thread_ = std::thread([this, work = std::move(work), context = std::move(context)] { run(work, context); });
}

void Background::run(const Work& work, jobs::Context context) {
  constexpr size_t kMostMessages = 20;
  context.stop = &stop_;
  context.on_progress = [&](const jobs::Stage& stage) {
    const std::lock_guard lock(mutex_);
    running_["stage"] = {
        {"label", stage.label}, {"done", stage.done}, {"total", stage.total}, {"status", stage.status}};
  };
  context.on_message = [&](jobs::Message /*kind*/, const std::string& text) {
    const std::lock_guard lock(mutex_);
    if (running_["messages"].size() < kMostMessages) running_["messages"].push_back(valid_utf8(text));
  };
  jobs::Report report;
  try {
    report = work(context);
  } catch (const Cancelled&) {
    report.interrupted = true;
  } catch (const std::exception& error) {
    report.error = error.what();
  }
  const bool unfinished = report.interrupted || !report.figures.value("finished", true);
  const std::lock_guard lock(mutex_);
  Json record = std::exchange(running_, Json());
  record.erase("stage");
  record["state"] = !report.error.empty() ? "failed" : unfinished ? "stopped" : "finished";
  record["text"] = valid_utf8(report.text + report.error);
  try {
    write_file(record_path(record["name"]), to_text(record));
  } catch (const Error&) {
    // The disk is full. The first record says that the job has stopped, and resuming it tells the cause.
  }
}

void Background::stop(const std::string& name) {
  const std::lock_guard lock(mutex_);
  if (running_.is_null() || running_["name"] != name) return;
  stop_ = true;
  running_["state"] = "stopping";
}

Json Background::list() const {
  const std::lock_guard lock(mutex_);
  std::vector<Json> records;
  std::error_code absent;
  for (const auto& file : std::filesystem::directory_iterator(folder_, absent)) {
    if (file.path().extension() != ".json" || file.is_symlink()) continue;
    const std::string name = file.path().stem();
    try {
      records.push_back(!running_.is_null() && running_["name"] == name ? running_
                                                                        : read_record(file.path()));
    } catch (const std::exception& error) {
      records.push_back({{"name", name}, {"state", "failed"}, {"text", error.what()}});
    }
  }
  std::ranges::sort(records, std::greater(), [](const Json& record) { return record.value("started", 0.0); });
  return records;
}

}  // namespace roost::studio
