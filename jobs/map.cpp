#include "jobs/map.h"

#include "core/place_lock.h"
#include "core/progress.h"
#include "core/version.h"
#include "jobs/parts/provenance.h"

namespace roost::jobs {

Report run(const MapJob& job, const Context& context) {
  Random random(job.seed);
  const Stopwatch clock;
  const MapOutput output = job.make(random);
  Report report{output.facts};
  report.figures["seconds"] = clock.seconds();
  for (const auto& [name, value] : output.facts.items())
    report.text += fmt::format("{:<16}{}\n", name, value.dump());
  if (!output.description.empty()) report.text = output.description + "\n";
  const PlaceLock lock(job.out, true, !context.force);
  for (const auto& file : output.files) refuse_overwrite(job.out / (job.name + file.first), context.force);
  for (const auto& [ending, content] : output.files) {
    const Path path = job.out / (job.name + ending);
    write_file(path, content());
    report.figures["files"].push_back(path.string());
    const auto caption = output.captions.find(ending);
    report.text += fmt::format("wrote {}{}\n", path.string(),
                               caption == output.captions.end() ? "" : ": " + caption->second);
  }
  write_provenance({job.out},
                   {{"command", fmt::format("roost map {}{} --seed {}", job.name, job.options, job.seed)},
                    {"version", kVersion},
                    {"seed", job.seed},
                    {"model", nullptr}},
                   false);
  return report;
}

}  // namespace roost::jobs
