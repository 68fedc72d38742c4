#include "jobs/parts/outdated_journal.h"

#include "jobs/parts/journal.h"

namespace roost::jobs {

bool expect_outdated_files(const Path& journal, const Plan& plan, const Identity& identity,
                           EarlierFiles& files) {
  JournalReader reader(journal);
  const std::optional<Json> header = reader.next();
  if (!plan.files_of || !header || header->at("inputs_hash") != identity.inputs_hash) return false;
  const Json& settings = header->at("settings");
  for (const char* name : {"command", "--shard", "--count", "--seed"}) {
    if (settings.value(name, Json()) != identity.settings.value(name, Json())) return false;
  }
  bool is_outdated = settings.contains("the set of confidence parameters");
  while (const std::optional<Json> entry = reader.next()) {
    if (!entry->is_array()) continue;
    // Later releases give each item a Key.
    if (entry->size() > 2) return false;
    is_outdated = true;
    for (const Json& file : entry->at(1))
      files.expect(plan.place.resolve(file.at(0).get<std::string>()), file.at(1));
  }
  return is_outdated;
}

}  // namespace roost::jobs
