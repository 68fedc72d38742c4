#include "jobs/rehearsals.h"

#include <cstdlib>

#include "inference/families.h"
#include "jobs/in_memory.h"
#include "level/structures.h"
#include "train/device.h"

namespace roost::jobs {
namespace {

Dataset made_dataset(bool whole_levels) {
  GenerateJob job{.standing_only = false};
  job.source.model = whole_levels ? "scenes" : "iratus";
  job.levels.count = 64;
  Dataset dataset;
  for (Level& level : make_levels(job).levels) {
    Objects objects = std::exchange(level.objects, {});
    dataset.entries.push_back(
        whole_levels ? DatasetEntry{.objects = std::move(objects), .frame = std::make_shared<Level>(level)}
                     : DatasetEntry{grounded(encodable(objects))});
  }
  return dataset;
}

}  // namespace

void rehearse_presets(const std::string& preset,
                      const std::function<void(const std::string& name, const Rehearsal& result)>& done) {
  std::vector<std::string> names = {preset};
  if (preset.empty()) {
    names = {"thesis"};
    for (const ModelFamily& family : kModelFamilies) names.emplace_back(family.bundled);
  }
  const std::string device = choose_device("auto");
  std::string scratch = std::filesystem::temp_directory_path() / "roost-XXXXXX";
  if (mkdtemp(scratch.data()) == nullptr)
    throw Error("{}: cannot make this folder; set TMPDIR to another", scratch);
  const std::shared_ptr<void> tidy(nullptr, [&](void*) {
    std::error_code ignored;
    std::filesystem::remove_all(scratch, ignored);
  });
  for (const std::string& name : names) {
    TrainConfig config = preset_config(name);
    // At full size, a CPU takes many seconds for a step.
    const bool is_small = preset.empty() && name == "thesis" && device == "cpu";
    if (is_small) config = small_config(config);
    const Dataset dataset = made_dataset(family_of_network(config.network.name).is_for_levels);
    suit_to_data(config, dataset, false);
    done(is_small ? name + " (small)" : name, rehearse(dataset, config, device, scratch));
  }
}

}  // namespace roost::jobs
