#include "jobs/search_latent.h"

#include <mutex>

#include "core/parallel.h"
#include "core/random.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/finds.h"
#include "jobs/parts/model_source.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"

namespace roost::jobs {
namespace {

Json latent_settings(const LatentSearchJob& job, const Path& model) {
  const LatentOptions& options = job.options;
  const Json own = {{"--model", file_setting(model)},
                    {"--goal", options.goal.name},
                    {"--runs", job.runs},
                    {"--simulations", options.simulations},
                    {"--critic", options.critic_weight},
                    {"--random", options.random},
                    {"--seed", job.seed}};
  return joined({own, settings_of(Wishes{options.controls}), settings_of(options.decoder, options.decoding)});
}

}  // namespace

Report run(const LatentSearchJob& job, const Context& context) {
  const Path model = model_file(job.model, context.networks);
  const std::shared_ptr<const Sampler> sampler = open_gan(model, context.networks, "a latent search");
  const Plan plan{.command = "search latent",
                  .place = {job.out},
                  .settings = latent_settings(job, model),
                  .outputs = [&](const Visit& visit) { visit_finds(job.out, visit); }};

  // The batch counts runs, which are long; so progress is told in simulations.
  Context in_runs = context;
  in_runs.on_progress = [](const Stage&) {};
  LatentOptions options = job.options;
  Stage stage{"searching", 0, job.runs * options.simulations};
  std::mutex mutex;
  options.on_simulation = [&] {
    const std::lock_guard lock(mutex);
    ++stage.done;
    context.on_progress(stage);
  };
  Shortlist best(options.goal, job.runs);
  return run_batch(in_runs, plan, [&](Batch& batch) {
    batch.on_end = [&] { write_finds(job.out, best.finds()); };
    const size_t next = batch.begin("searching", job.runs, [&](size_t /*run*/, const Item& item) {
      if (!item.data.is_null()) best.add(recorded_sample(item.data));
    });
    stage.done = next * options.simulations;
    context.on_progress(stage);
    interleaved_in_order(
        job.runs - next, context.jobs,
        [&](size_t i) {
          return context.networks.search_latent(*sampler, options, mix_hash(job.seed, next + i));
        },
        [&](size_t /*run*/, const std::optional<Find>& find) {
          batch.add(find ? Item{.figures = {{"score", find->score}}, .data = to_xml(find->sample.level)}
                         : Item());
        });
    const Moments scores = batch.tally().moments("score");
    return Report{{{"goal", options.goal.name},
                   {"runs", job.runs},
                   {"simulations", stage.total},
                   {"scores", scores_of(best.finds())},
                   {"score", roost::to_json(scores)}},
                  fmt::format("the best of each of {} in {}\n{}", counted(scores.count(), "run"),
                              job.out.string(), moments_line(options.goal.name, scores))};
  });
}

}  // namespace roost::jobs
