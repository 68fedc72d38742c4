#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/sharding.h"
#include "core/text.h"
#include "evaluation/summary.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

int run_evaluate(const Arguments& arguments) {
  const bool fast = arguments.has("fast");
  const std::vector<InputFile> files = shard_of(arguments, find_inputs(arguments, {".xml"}));
  OptionalCsv csv(arguments,
                  fmt::format("file,{},{}", kMetadataHeader, fast ? "stands" : stability_header()));
  Summary summary;
  FileBatch batch(arguments, "evaluating", files);
  batch.run(
      [&](const InputFile& file) {
        const Level level = read_level(file.path);
        Stability stability;
        if (fast) {
          stability.stands = stands_fast(level);
        } else {
          stability = simulate(level);
        }
        return std::pair(describe(level.objects), stability);
      },
      [&](const InputFile& file, const std::pair<Metadata, Stability>& result) {
        const auto& [metadata, stability] = result;
        summary.add(metadata);
        if (fast) {
          summary.stands.add(stability.stands);
        } else {
          summary.add(stability);
        }
        csv.add_row(fmt::format("{},{},{}", csv_text(file.path), csv_fields(metadata),
                                fast ? std::to_string(stability.stands ? 1 : 0) : csv_fields(stability)));
      });
  csv.commit();
  if (arguments.has("csv")) finish_shard(arguments, "evaluate", arguments.text("csv"));

  Json json = {{"levels", batch.done()}, {"failed", batch.failed()}};
  json.update(to_json(summary));
  print_summary(arguments, json,
                counted(batch.done(), "level") + failure_note(batch.failed()) + "\n" + to_text(summary));
  return batch.status();
}

}  // namespace

Command evaluate_command() {
  return {"evaluate",
          "simulate levels and score their stability",
          "PATH... [--csv FILE] [--fast]",
          "roost evaluate levels --csv scores.csv",
          Options{{"csv", "FILE", "write one row for each level"},
                  {"fast", "", "estimate only whether each level stands"},
                  shard_option()} +
              run_options(),
          run_evaluate};
}

}  // namespace roost::cli
