#include "jobs/parts/finds.h"

#include "core/text.h"
#include "jobs/parts/earlier_files.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/numbered_levels.h"
#include "level/xml.h"

namespace roost::jobs {

void visit_finds(const Path& folder, const Visit& visit) {
  visit(folder / kResultsFile);
  visit_level_folder(folder, visit);
}

void write_finds(const Path& folder, const std::vector<Find>& finds) {
  EarlierFiles files;
  files.is_forced = true;
  write_finds(folder, finds, files);
}

void write_finds(const Path& folder, const std::vector<Find>& finds, EarlierFiles& files) {
  if (finds.empty()) return;
  std::string table = fmt::format("file,score,{},{}\n", kMetadataHeader, stability_header());
  std::vector<GalleryItem> gallery;
  for (size_t i = 0; i < finds.size(); ++i) {
    const Sample& sample = finds[i].sample;
    const std::string name = level_stem(i) + ".xml";
    files.write_summary(folder / name, to_xml(sample.level));
    table += fmt::format("{},{},{},{}\n", name, format_number(finds[i].score), csv_fields(sample.metadata),
                         csv_fields(simulate(sample.level)));
    if (i < kGallerySize) gallery.push_back(gallery_item(sample.level, std::to_string(i + 1)));
  }
  files.write_summary(folder / kResultsFile, table);
  files.write_summary(folder / kGalleryFile, to_png(render_gallery(gallery)));
  for_each_numbered_level(folder, [&](const Path& path, size_t index) {
    if (index >= finds.size()) files.remove_leftover(path);
  });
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
