#include "train/loop.h"

#include <ATen/Parallel.h>
#include <c10/core/DeviceGuard.h>

#include <algorithm>
#include <cmath>
#include <future>

#include "core/parallel.h"
#include "core/place_lock.h"
#include "core/progress.h"
#include "core/text.h"
#include "inference/families.h"
#include "models/denormals.h"
#include "models/random_turn.h"
#include "train/checkpoint.h"
#include "train/device.h"
#include "train/fitting.h"
#include "train/kernel_choice.h"
#include "train/run_folder.h"
#include "train/run_log.h"

namespace roost {
namespace {

/// Adds losses up on the device; only reading the mean waits for it.
class LossMean {
 public:
  void add(const torch::Tensor& loss) {
    if (!loss.defined()) return;
    sum_ = count_++ == 0 ? loss : sum_ + loss;
  }
  std::optional<double> take() {
    if (count_ == 0) return std::nullopt;
    return sum_.item<double>() / std::exchange(count_, 0);
  }

 private:
  torch::Tensor sum_;
  int count_ = 0;
};

/// For the progress line.
std::string losses_text(const LogEntry& entry) {
  if (!entry.critic_loss)
    return entry.generator_loss ? fmt::format("loss {:.3g}; ", *entry.generator_loss) : "";
  return fmt::format(
      "critic loss {:.3g}{}; ", *entry.critic_loss,
      entry.generator_loss ? fmt::format(", generator loss {:.3g}", *entry.generator_loss) : "");
}

/// A check that is under way, and the rows of the log that must wait for it.
struct OpenCheck {
  LogEntry entry;
  Candidate candidate;
  std::future<CheckReport> report;
  std::vector<LogEntry> later;
};

class Run {
 public:
  Run(const Dataset& dataset, const TrainConfig& config, const RunOptions& options, const Ranks& ranks,
      torch::Device device)
      : dataset_(dataset),
        options_(options),
        folder_{options.folder},
        ranks_(ranks),
        device_(device),
        // Ranks must agree, and a timed trial might not.
        half_precision_(!ranks.any(!choose_half_precision(options.precision, device.str()))),
        resuming_(options.resume && std::filesystem::exists(folder_.checkpoint())),
        minutes_(options.fit ? 0 : options.minutes),
        learner_(new_learner(config)),
        progress_("training", 0, options.quiet || !ranks.leads()) {
    // No rank may look for a checkpoint after the leader has written a new one.
    if (ranks_.any(resuming_) != resuming_)
      throw Error("only some ranks see the checkpoint; use a shared folder");
    if (const std::string_view teacher = family_of_network(config.network.name).teacher;
        !teacher.empty() && !resuming_ && options.from.empty())
      throw UsageError("this preset learns from {}; name one with --from, such as --from {}",
                       family_of_network(teacher).noun, teacher);
    if (options.fit && !resuming_) fit(config);
    planned_ = planned_steps(learner_->config().training, learner_->size());
  }

  RunResult run() {
    start();
    bool interrupted = false;
    for (bool done = state_.step >= planned_; !done;) {
      const Losses losses = next_step();
      critic_loss_.add(losses.critic);
      generator_loss_.add(losses.generator);
      terms_.resize(std::max(terms_.size(), losses.terms.size()));
      for (size_t i = 0; i < losses.terms.size(); ++i) terms_[i].add(losses.terms[i]);
      // Asking other GPUs means waiting for this one, so it is not done on every step.
      if (device_.is_cpu() || ranks_.size() == 1 || state_.step % 10 == 0) {
        const bool signalled = options_.stop != nullptr && *options_.stop;
        done = ranks_.any(signalled || (minutes_ > 0 && clock_.seconds() >= 60 * minutes_));
        interrupted = done && ranks_.any(signalled);
      }
      done = done || state_.step >= planned_;
      after_step(done, interrupted);
    }
    return {state_.step,
            planned_,
            state_.seconds,
            state_.best_step < 0 ? state_.step : state_.best_step,
            state_.best_score,
            interrupted,
            ranks_.leads(),
            learner_->facts(),
            phase()};
  }

 private:
  [[nodiscard]] std::unique_ptr<Learner> new_learner(const TrainConfig& config) const {
    return make_learner({dataset_, config, device_, ranks_, half_precision_});
  }

  Losses next_step() {
    const RandomTurn turn;
    return learner_->train_step(state_.step++);
  }

  void fit(TrainConfig config) {
    if (!options_.from.empty()) learner_->start_from(options_.from);
    const Pace pace = time_learner(*learner_, ranks_, device_);
    // The ranks' clocks differ, and they must choose the same steps.
    const torch::Tensor spent = torch::full({}, clock_.seconds(), device_);
    ranks_.average({spent});
    const double left = std::max(60 * options_.minutes - spent.item<double>(), 0.0);
    config.training = fitted(config.training, planned_steps(config.training, learner_->size()), pace, left);
    learner_ = new_learner(config);
  }

  void start() {
    state_.fingerprint = learner_->fingerprint();
    if (resuming_) {
      state_ = read_checkpoint(folder_.checkpoint(), *learner_);
      if (state_.fingerprint != learner_->fingerprint()) {
        throw Error("{}: made from another dataset; resume with the same one", folder_.checkpoint().string());
      }
      if (!std::filesystem::exists(folder_.model())) state_.best_step = -1;
      if (std::exchange(state_.scored_after_repair, false) && state_.best_step >= 0)
        state_.best_score = learner_->score_of(folder_.model()).value_or(state_.best_score);
      adopt_later_model();
    } else if (!options_.from.empty()) {
      learner_->start_from(options_.from);
    }
    first_step_ = state_.step;
    earlier_seconds_ = state_.seconds;
    if (!ranks_.leads()) return;
    if (!resuming_) {
      folder_.clear(options_.force);
      // Before the settings, as a resumed run that finds those must find this too.
      folder_.remember_start(options_.from);
    }
    write_file(folder_.config(), to_text(to_json(learner_->config())));
    if (!options_.dataset.empty()) folder_.remember_dataset(options_.dataset);
    options_.on_folder();
    log_.emplace(options_.folder, state_.step - (state_.owes_check ? 1 : 0), learner_->figure_names(),
                 learner_->term_names());
    if (options_.on_start) {
      options_.on_start(description());
    } else if (!options_.quiet) {
      progress_.message(description());
    }
    if (!resuming_) {
      const CheckReport report = learner_->check(Sampler::kBatch);
      last_check_ = report.brief;
      log_->add({}, report);
    }
    if (!state_.owes_check) return;
    open_check({state_.step, state_.seconds});
    save();
  }

  /// A run that was killed may have found a better model since its checkpoint. It will come to that one
  /// again.
  void adopt_later_model() {
    const FileMetadata metadata = stored_metadata(folder_.model());
    if (!metadata.contains("training")) return;
    const Json record = metadata_json(metadata, "training");
    const Json score = record.value("/check/score"_json_pointer, Json());
    if (record.value("step", int64_t{0}) <= state_.step || !score.is_number()) return;
    state_.best_step = record["step"];
    state_.best_score = score;
  }

  [[nodiscard]] std::string description() const {
    const std::string unused = options_.device == "auto" && device_.is_cpu() ? unused_gpu_advice() : "";
    return fmt::format("{}training '{}' on {}{} in {}: {}, steps {} to {}",
                       unused.empty() ? "" : "warning: this machine's GPU is not used, as " + unused + "\n",
                       learner_->config().preset, device_.str(),
                       device_.is_cpu() ? " (" + counted(at::get_num_threads(), "thread") + ")" : "",
                       half_precision_ ? "bfloat16" : "float32", learner_->description(), state_.step,
                       planned_);
  }

  [[nodiscard]] std::string phase() const {
    if (state_.step < learner_->preliminary_steps()) return "still in its warm start";
    if (state_.step >= planned_ || learner_->config().training.cool_steps == 0) return "";
    return planned_ - state_.step >= learner_->config().training.cool_steps
               ? "before its learning rate began to fall"
               : "while its learning rate was falling";
  }

  void after_step(bool done, bool interrupted) {
    const TrainSettings& settings = learner_->config().training;
    const int64_t every = learner_->steps_between_checks();
    state_.seconds = earlier_seconds_ + clock_.seconds();
    if (open_ && open_->report.wait_for(std::chrono::seconds(0)) == std::future_status::ready) close_check();
    // A model without a checkpoint would look like a finished run.
    const bool save_due = clock_.seconds() - last_saved_ > options_.checkpoint_seconds ||
                          (!has_checkpoint_ && state_.best_step >= 0);
    const bool early =
        settings.early_checks && state_.step < every && state_.step % std::max(every / 4, kEarliest) == 0;
    // A stop adds no check, so that the run picks the model that an unbroken one would.
    const bool check_due = state_.step % every == 0 || early || state_.step >= planned_;
    show_progress();
    // The warm start's loss is of another kind, so it shares no row with what follows.
    const bool warmed = state_.step == learner_->preliminary_steps();
    if (!done && !warmed && !check_due && !(save_due && ranks_.leads()) &&
        state_.step % settings.log_every != 0)
      return;

    LogEntry entry{state_.step, state_.seconds, critic_loss_.take(), generator_loss_.take(), {}};
    for (LossMean& term : terms_) entry.terms.push_back(term.take());
    last_losses_ = losses_text(entry);
    if (!std::isfinite(entry.critic_loss.value_or(0) + entry.generator_loss.value_or(0)) ||
        !learner_->is_finite()) {
      close_check();
      throw Error(
          "a loss became NaN or infinite by step {}; the last good checkpoint, if any, is kept. Continue "
          "with "
          "--resume and a lower rate (--set learning_rate={:.2g}), or with --precision float32",
          state_.step, settings.learning_rate / 4);
    }
    if (!log_) return;
    // After a signal the time may be short, so the checkpoint comes before everything else.
    state_.owes_check = check_due;
    if (interrupted && (check_due || open_)) write_checkpoint(folder_.checkpoint(), *learner_, state_);
    if (check_due) {
      open_check(entry);
    } else if (open_) {
      open_->later.push_back(entry);
    } else {
      log_->add(entry, std::nullopt);
    }
    if (done || save_due) save();
    // This one gives way to the first that is checked.
    if (done && state_.best_step < 0) learner_->write_model(folder_.model(), record_of(entry, nullptr));
  }

  /// The training goes on beside it, unless that has all the cores.
  void open_check(const LogEntry& entry) {
    close_check();
    {
      const RandomTurn turn;
      open_.emplace(OpenCheck{entry, learner_->candidate()});
    }
    const bool is_beside = !device_.is_cpu() || at::get_num_threads() < available_cores();
    open_->report = std::async(is_beside ? std::launch::async : std::launch::deferred,
                               [this, check = open_->candidate.check] {
                                 at::internal::lazy_init_num_threads();
                                 const FlushDenormals flush;
                                 return check(static_cast<size_t>(learner_->config().training.check_samples));
                               });
    if (!is_beside) close_check();
  }

  void close_check() {
    if (!open_) return;
    OpenCheck check = *std::exchange(open_, std::nullopt);
    const CheckReport report = check.report.get();
    last_check_ = report.brief;
    const bool is_ahead = state_.best_step > check.entry.step;
    if (!is_ahead &&
        (state_.best_step <= learner_->preliminary_steps() || report.score > state_.best_score)) {
      check.candidate.write(folder_.model(), record_of(check.entry, &report));
      state_.best_step = check.entry.step;
      state_.best_score = report.score;
    }
    log_->add(check.entry, report);
    for (const LogEntry& entry : check.later) log_->add(entry, std::nullopt);
  }

  void show_progress() {
    const double rate = static_cast<double>(state_.step - first_step_) / clock_.seconds();
    double left = static_cast<double>(planned_ - state_.step) / rate;
    if (minutes_ > 0) left = std::clamp(60 * minutes_ - clock_.seconds(), 0.0, left);
    const std::string status = fmt::format("step {}{}, {:.1f} steps/s, {} left; {}{}", state_.step,
                                           state_.step < learner_->preliminary_steps() ? " (warm start)" : "",
                                           rate, format_duration(left), last_losses_, last_check_);
    if (options_.on_progress && ranks_.leads()) return options_.on_progress(state_.step, planned_, status);
    progress_.show(status);
  }

  [[nodiscard]] Json record_of(const LogEntry& entry, const CheckReport* report) const {
    Json training = {{"config", to_json(learner_->config())},
                     {"step", entry.step},
                     {"seconds", std::round(entry.seconds)},
                     {"structures", learner_->size()},
                     {"dataset", dataset_.record}};
    training.update(learner_->facts());
    const std::vector<std::string> names = learner_->figure_names();
    for (size_t i = 0; report != nullptr && i < names.size(); ++i)
      training["check"][names[i]] = report->figures[i];
    return training;
  }

  /// A checkpoint knows of every check up to its step.
  void save() {
    close_check();
    state_.owes_check = false;
    write_checkpoint(folder_.checkpoint(), *learner_, state_);
    last_saved_ = clock_.seconds();
    has_checkpoint_ = true;
  }

  static constexpr int64_t kEarliest = 100;

  Stopwatch clock_;
  const Dataset& dataset_;
  const RunOptions& options_;
  RunFolder folder_;
  const Ranks& ranks_;
  torch::Device device_;
  bool half_precision_;
  bool resuming_;
  /// The time limit, or 0.
  double minutes_;
  std::unique_ptr<Learner> learner_;
  Progress progress_;
  /// The leader's only.
  std::optional<RunLog> log_;
  /// It uses the learner, and so must end before that.
  std::optional<OpenCheck> open_;
  RunState state_;
  bool has_checkpoint_ = resuming_;
  LossMean critic_loss_;
  LossMean generator_loss_;
  std::vector<LossMean> terms_;
  int64_t planned_ = 0;
  int64_t first_step_ = 0;
  double earlier_seconds_ = 0;
  double last_saved_ = 0;
  std::string last_losses_;
  std::string last_check_ = "not checked yet";
};

}  // namespace

RunResult train(const Dataset& dataset, const TrainConfig& config, const RunOptions& options) {
  if (family_of_network(config.network.name).is_for_levels != dataset.has_whole_levels()) {
    throw UsageError(
        dataset.has_whole_levels()
            ? "the dataset holds whole levels; add --preset architect, or make it with a plain `roost "
              "dataset`"
            : "the architect learns from whole levels; make the dataset with `roost dataset --whole`");
  }
  const RankPlace place = RankPlace::from_environment();
  const torch::Device device(choose_device(options.device, place.local_rank));
  std::optional<PlaceLock> lock;
  if (place.rank == 0) lock.emplace(options.folder, true);
  const c10::DeviceGuard on_device(device);
  const FlushDenormals flush;
  at::set_num_threads(training_threads(options.jobs));
  const KernelChoice kernels(options.deterministic);
  Ranks ranks(place, device);
  RunResult result = Run(dataset, config, options, ranks, device).run();
  ranks.finish();
  return result;
}

}  // namespace roost
