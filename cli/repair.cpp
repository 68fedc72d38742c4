#include "decoding/repair.h"

#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/sharding.h"
#include "core/text.h"
#include "evaluation/summary.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

Repair repair_file(const Arguments& arguments, const InputFile& file, const StableOptions& options) {
  const std::string bytes = read_file(file.path, kMaxLevelBytes);
  Repair result = repair(parse_level(bytes, file.path), options);
  write_file(output_for(arguments, file, ""), result.stands && !result.stood ? to_xml(result.level) : bytes);
  return result;
}

int run_repair(const Arguments& arguments) {
  const StableOptions options = read_stable_options(arguments);
  const std::string out = arguments.text("out");
  const std::vector<InputFile> files = shard_of(arguments, find_inputs(arguments, {".xml"}));
  check_outputs(arguments, files, "");
  OptionalCsv csv(arguments, "file,stood,stands,overlap,added,removed,moved");

  Share stood;
  Share stands;
  Moments overlap;
  FileBatch batch(arguments, "repairing", files);
  batch.run([&](const InputFile& file) { return repair_file(arguments, file, options); },
            [&](const InputFile& file, const Repair& result) {
              stood.add(result.stood);
              stands.add(result.stands);
              overlap.add(result.overlap);
              csv.add_row(fmt::format("{},{:d},{:d},{},{},{},{}", csv_text(file.name()), result.stood,
                                      result.stands, format_number(result.overlap), result.added,
                                      result.removed, result.moved));
              if (!result.stands) {
                batch.warn(
                    file,
                    "no way was found to make it stand, so it is copied unchanged; try a higher --effort");
              } else if (!result.stood && !arguments.has("json") && !arguments.quiet()) {
                fmt::print("{}: {} added, {} removed, {} moved; overlap {:.2f}\n", file.name(), result.added,
                           result.removed, result.moved, result.overlap);
              }
            });
  csv.commit();
  finish_shard(arguments, "repair", out);
  if (arguments.has("csv")) finish_shard(arguments, "repair", arguments.text("csv"));

  print_summary(arguments,
                {{"levels", batch.done()},
                 {"failed", batch.failed()},
                 {"unchanged", stood.hits},
                 {"repaired", stands.hits - stood.hits},
                 {"unrepaired", stands.total - stands.hits},
                 {"stood", stood.value()},
                 {"stands", stands.value()},
                 {"overlap", to_json(overlap)}},
                fmt::format("{} in {}{}\n{}{}{}", counted(batch.done(), "level"), out,
                            failure_note(batch.failed()), share_line("stood", stood),
                            share_line("stands", stands), moments_line("overlap", overlap)));
  return batch.status();
}

}  // namespace

Command repair_command() {
  return {"repair",
          "make levels stand, changing them as little as possible",
          "PATH... --out DIR",
          "roost repair levels --out repaired --csv changes.csv",
          Options{{"o,out", "DIR", "where the levels go, under their own names"},
                  {"csv", "FILE", "write what was changed in each level"},
                  effort_option(),
                  shard_option()} +
              run_options(),
          run_repair};
}

}  // namespace roost::cli
