#include "jobs/parts/finds.h"

#include "core/text.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/numbered_levels.h"
#include "level/xml.h"

namespace roost::jobs {

void visit_finds(const Path& folder, const Visit& visit) {
  visit(folder / kResultsFile);
  visit_level_folder(folder, visit);
}

void write_finds(const Path& folder, const std::vector<Find>& finds) {
  if (finds.empty()) return;
  LevelFolder levels(folder, fmt::format("score,{},{}", kMetadataHeader, stability_header()), true);
  for (size_t i = 0; i < finds.size(); ++i) {
    const Sample& sample = finds[i].sample;
    levels.add(i, sample.level,
               fmt::format("{},{},{}", format_number(finds[i].score), csv_fields(sample.metadata),
                           csv_fields(simulate(sample.level))));
  }
  levels.finish();
}

std::vector<double> scores_of(const std::vector<Find>& finds) {
  if (finds.empty()) throw Error("no structure stood and kept to the ranges; search longer, or widen them");
  std::vector<double> scores;
  scores.reserve(finds.size());
  for (const Find& find : finds) scores.push_back(find.score);
  return scores;
}

Sample recorded_sample(const Json& xml) {
  Sample sample{parse_level(xml.get<std::string>())};
  sample.metadata = describe(sample.level.objects);
  return sample;
}

}  // namespace roost::jobs
