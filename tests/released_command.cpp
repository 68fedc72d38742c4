// A command as it was written against the first release's helpers. It must keep compiling as it is.
#include "cli/batch.h"
#include "cli/full_levels.h"
#include "cli/sharding.h"
#include "level/xml.h"
#include "physics/flock.h"
#include "physics/warm_start.h"

namespace roost::cli {

int count_objects(const Arguments& arguments) {
  const std::vector<InputFile> files = shard_of(arguments, find_inputs(arguments, {".xml"}));
  check_outputs(arguments, files, ".txt");
  OptionalCsv table(arguments, "objects");
  FileBatch batch(arguments, "counting", files);
  batch.run([](const InputFile& file) { return std::to_string(read_level(file.path).objects.size()); },
            [&](const InputFile& file, const std::string& objects) {
              write_file(output_for(arguments, file, ".txt"), objects);
              table.add_row(objects);
            });
  table.commit();
  finish_shard(arguments, "count", arguments.text("out"));
  print_summary(arguments, Json::object(), counted(batch.done(), "level") + failure_note(batch.failed()));
  return batch.status();
}

int write_one_full_level(const Arguments& arguments, const StructureSource& source) {
  return write_full_levels(arguments, "one",
                           {LevelSeries{1, source, read_full_level_options(arguments, true)}});
}

}  // namespace roost::cli
