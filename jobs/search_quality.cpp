#include "jobs/search_quality.h"

#include <algorithm>

#include "core/table.h"
#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/finds.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"

namespace roost::jobs {
namespace {

/// Only a sample that gets onto a list is recorded whole.
Item candidate_item(const QualitySearchJob& job, const Sample& sample, const std::vector<Shortlist>& lists) {
  const bool qualified = fulfils(sample, job.wishes);
  const auto takes = [&](const Shortlist& list) {
    return list.finds().size() < job.top || list.goal().score(sample.metadata) > list.finds().back().score;
  };
  Item item{.figures = {{"qualified", qualified}}};
  if (qualified && std::ranges::any_of(lists, takes)) item.data = to_xml(sample.level);
  return item;
}

Report shortlists_report(const QualitySearchJob& job, const std::vector<Shortlist>& lists, size_t qualified) {
  Report report{{{"samples", job.count}, {"standing", qualified}},
                fmt::format("{} of {} qualify; the best are in {}\n", qualified, counted(job.count, "sample"),
                            job.out.string())};
  for (const Shortlist& list : lists) {
    const std::vector<double> scores = scores_of(list.finds());
    report.figures["scores"][std::string(list.goal().name)] = scores;
    report.text += fmt::format("{:<12} {} to {}\n", list.goal().name, format_number(scores.front(), 2),
                               format_number(scores.back(), 2));
  }
  return report;
}

Report search_quality(const QualitySearchJob& job, const Context& context) {
  const bool all = job.goal == "all";
  std::vector<Shortlist> lists;
  for (const Goal& goal : all ? goals() : std::vector{find_named(goals(), job.goal, "goal")})
    lists.emplace_back(goal, job.top);
  const auto folder_of = [&](const Shortlist& list) { return all ? job.out / list.goal().name : job.out; };
  const auto source = sources::open_source(job.source, context.networks.loaders());
  check_decoding(job.source, *source, context);
  source->check(job.wishes);
  Plan plan = plan_for(with_decoder(job, *source), "search quality", {job.out}, context);
  describe_structures(plan, job.source.structures);
  plan.owns_place = true;
  plan.outputs = [&](const Visit& visit) {
    for (const Shortlist& list : lists) visit_finds(folder_of(list), visit);
  };
  return run_batch(context, plan, [&](Batch& batch) {
    batch.on_end = [&] {
      for (const Shortlist& list : lists) write_finds(folder_of(list), list.finds(), batch.files());
    };
    // The lists only get better, so those of now take all that those of an item's own turn will.
    std::mutex mutex;
    const auto draw = [&](std::vector<size_t> indices, const Batch::Give& give) {
      draw_samples(*source, {.seed = job.seed, .wishes = job.wishes, .standing_only = false},
                   std::move(indices), [&](size_t index, const Sample& sample) {
                     const std::lock_guard lock(mutex);
                     give(index, candidate_item(job, sample, lists));
                   });
    };
    batch.run_groups("searching", {0, job.count, source->batch(), batches_a_thread(*source)}, draw,
                     [&](size_t /*index*/, const Item& item) {
                       if (item.data.is_null()) return;
                       const Sample sample = recorded_sample(item.data);
                       const std::lock_guard lock(mutex);
                       for (Shortlist& list : lists) list.add(sample);
                     });
    return shortlists_report(job, lists, batch.tally().share("qualified").hits);
  });
}

}  // namespace

Report run(const QualitySearchJob& job, const Context& context) {
  if (job.top == 0) throw UsageError("--top must be at least 1");
  return run_cancellable(context, [&] {
    QualitySearchJob ready = job;
    const size_t failed = take_structures(job.given, ready.source, {}, context);
    // None is looked at twice.
    if (job.given.is_given()) ready.count = std::min(job.count, ready.source.structures.size());
    Report report = search_quality(ready, context);
    report.failed += failed;
    return report;
  });
}

}  // namespace roost::jobs
