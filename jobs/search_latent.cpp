#include "jobs/search_latent.h"

#include <mutex>

#include "core/parallel.h"
#include "core/random.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/finds.h"
#include "jobs/parts/models.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"

namespace roost::jobs {

Report run(const LatentSearchJob& job, const Context& context) {
  const Path model = model_file(job.model, context.networks);
  const std::shared_ptr<const Sampler> sampler = open_gan(model, context.networks, "a latent search");
  if (const Latent any = sampler->latent(0, 0, {});
      job.options.critic_weight > 0 && std::isnan(sampler->critic_scores({&any, 1}).front()))
    throw UsageError("this model has no critic; leave out --critic");
  Plan plan = plan_for(job, "search latent", {job.out}, context);
  plan.owns_place = true;
  plan.outputs = [&](const Visit& visit) { visit_finds(job.out, visit); };

  // The batch counts runs, which are long; so progress is told in simulations.
  Context in_runs = context;
  in_runs.on_progress = [](const Stage&) {};
  LatentOptions options = job.options;
  Stage stage{"searching", 0, job.runs * options.simulations};
  std::mutex mutex;
  options.on_simulation = [&] {
    const std::lock_guard lock(mutex);
    stage.done = std::min(stage.done + 1, stage.total);
    context.on_progress(stage);
  };
  Shortlist best(options.goal, job.runs);
  return run_batch(in_runs, plan, [&](Batch& batch) {
    batch.on_end = [&] { write_finds(job.out, best.finds(), batch.files()); };
    context.on_progress(stage);
    const auto search = [&](size_t run) {
      const auto find = context.networks.search_latent(*sampler, options, mix_hash(job.seed, run));
      return find ? Item{.figures = {{"score", find->score}}, .data = to_xml(find->sample.level)} : Item();
    };
    batch.run("searching", job.runs, search, [&](size_t run, const Item& item) {
      if (!item.data.is_null()) best.add(recorded_sample(item.data));
      const std::lock_guard lock(mutex);
      stage.done = std::max(stage.done, (run + 1) * options.simulations);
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
