#include "cli/running.h"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <optional>

#include "cli/command.h"
#include "cli/neural.h"
#include "cli/signals.h"
#include "core/progress.h"
#include "core/text.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/models.h"
#include "physics/world.h"

namespace roost::cli {
namespace {

class Console {
 public:
  explicit Console(const Arguments& arguments) : quiet_(arguments.quiet()), json_(arguments.has("json")) {}

  void show(const jobs::Stage& stage) {
    if (!progress_ || stage.label != last_.label || stage.done < last_.done) {
      progress_.emplace(stage.label, stage.total, quiet_).skip(stage.done);
    } else if (stage.status.empty()) {
      progress_->advance(stage.done - last_.done);
    } else {
      progress_->show(stage.status);
    }
    last_ = stage;
  }

  void say(jobs::Message kind, const std::string& text) {
    if (kind == jobs::Message::Note) {
      if (!quiet_ && !json_) print_text(stdout, text + "\n");
    } else if (kind == jobs::Message::Status) {
      if (!quiet_) error_line(text);
    } else {
      error_line((kind == jobs::Message::Warning   ? "warning: "
                  : kind == jobs::Message::Failure ? "error: "
                                                   : "note: ") +
                 text);
    }
  }

 private:
  void error_line(const std::string& text) {
    if (progress_) return progress_->message(text);
    print_text(stderr, text + "\n");
  }

  bool quiet_;
  bool json_;
  std::optional<Progress> progress_;
  jobs::Stage last_;
};

/// The program is named as it was called, since it need not be on the PATH. `moves` gives other outputs.
std::string continuing_command(const Arguments& arguments, const std::string& command,
                               const jobs::CannotResume::Moves& moves = {}) {
  std::string line = shell_word(program_invocation_name) + " " + command;
  bool resumes = arguments.has("resume");
  bool is_value = false;
  for (std::string word : arguments.words()) {
    const bool is_option = word.starts_with('-') && word != "--";
    const size_t start = is_option ? word.find('=') + 1 : 0;
    const auto move = moves.find(word.substr(start));
    if ((is_value || start > 0) && move != moves.end()) word.replace(start, std::string::npos, move->second);
    is_value = is_option && start == 0;
    if (word == "--" && !std::exchange(resumes, true)) line += " --resume";
    if (word != "--force") line += " " + shell_word(word);
  }
  return resumes ? line : line + " --resume";
}

}  // namespace

void print_text(std::FILE* stream, std::string_view text) {
  std::fwrite(text.data(), 1, text.size(), stream);
}

void print_summary(const Arguments& arguments, const Json& json, const std::string& text) {
  print_text(stdout, arguments.has("json") ? to_text(json) : text);
}

jobs::Networks& networks() {
  const char* named = std::getenv("ROOST_MODELS");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  static jobs::Networks table = jobs::on_the_cpu(
      {open_model,
       {},
       run_training,
       run_latent_search,
       named != nullptr
           ? Path(named)
           : std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() / "share/roost"});
  return table;
}

Path model_path(const Arguments& arguments) {
  return jobs::model_file(arguments.text_if_given("model"), networks());
}

jobs::Context read_context(const Arguments& arguments, const std::string& command) {
  jobs::Context context{.jobs = arguments.jobs(),
                        .force = arguments.force(),
                        .resume = arguments.has("resume"),
                        .networks = networks()};
  if (arguments.has("device") && arguments.text("device") != "cpu") {
    need_libtorch();
    // Training chooses for itself, by its rank.
    if (command != "train") context.networks = networks().on_device(arguments.text("device"));
  }
  if (arguments.has("shard")) context.shard_batch = Json::object();
  return context;
}

int carry_out(const Arguments& arguments, const std::string& command,
              const std::function<jobs::Report(const jobs::Context&)>& job) {
  if (arguments.has("engine")) use_engine(find_engine(arguments.text("engine")));
  const jobs::Report report = [&] {
    Console console(arguments);
    jobs::Context context = read_context(arguments, command);
    context.stop = &catch_stop_signals();
    context.on_progress = [&](const jobs::Stage& stage) { console.show(stage); };
    context.on_message = [&](jobs::Message kind, const std::string& text) { console.say(kind, text); };
    try {
      return job(context);
    } catch (const jobs::CannotResume& error) {
      throw Error("{}\nTo make it in another place, run:\n  {}", error.what(),
                  continuing_command(arguments, command, *error.elsewhere));
    }
  }();
  if (!report.text.empty()) print_summary(arguments, report.figures, report.text);
  if (!report.error.empty()) throw Error(report.error);
  if (report.interrupted && !report.text.empty() && (arguments.has("out") || arguments.has("csv"))) {
    std::fflush(stdout);
    print_text(stderr, fmt::format("To go on, run:\n  {}\n", continuing_command(arguments, command)));
  }
  return report.interrupted || report.failed > 0 ? kFailed : kDone;
}

}  // namespace roost::cli
