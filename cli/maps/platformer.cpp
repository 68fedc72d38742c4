#include "maps/platformer/platformer.h"
#include "cli/maps/makers.h"
#include "core/lines.h"
#include "core/statistics.h"
#include "maps/grammar/grammar_json.h"
#include "maps/platformer/playability.h"

namespace roost::cli {
namespace {

Json mean_metrics(const std::vector<Stage>& stages) {
  std::array<Moments, 3> means;
  for (const Stage& stage : stages) {
    const StageMetrics metrics = measure_stage(stage);
    means[0].add(metrics.linearity);
    means[1].add(metrics.leniency);
    means[2].add(metrics.density);
  }
  return {{"linearity", means[0].mean()}, {"leniency", means[1].mean()}, {"density", means[2].mean()}};
}

std::vector<Stage> read_examples(const Arguments& arguments) {
  if (!arguments.has("examples")) return example_stages();
  if (arguments.has("grammar")) throw UsageError("give --examples or --grammar, not both");
  std::vector<Stage> stages;
  for (const InputFile& file : find_files(arguments.all("examples"), ".txt"))
    stages.push_back(parse_stage(read_file(file.path, kMaxTextBytes), file.path));
  if (stages.empty()) throw Error("{}: no .txt files there; check the path", arguments.text("examples"));
  return stages;
}

MapOutput make_platformer(const Arguments& arguments, Random& random) {
  const std::vector<Stage> examples = read_examples(arguments);
  const SubdueOptions subdue{arguments.count("beam", 1, 20), whole(arguments, "extensions", 1, 8)};
  const GraphGrammar grammar = arguments.has("grammar")
                                   ? read_grammar(arguments.text("grammar"), "platformer")
                                   : learn_stage_grammar(examples, subdue);
  const GeneratedStage made = generate_stage(grammar, whole(arguments, "width", 16, 2000), random);
  Json facts = {{"non_terminals", grammar.productions.size()},
                {"mended_columns", made.mended},
                {"level", mean_metrics({made.stage})}};
  if (!arguments.has("grammar")) facts["examples"] = mean_metrics(examples);
  MapOutput output = tile_output("platformer", stage_tiles(made.stage, random), facts);
  add_file(output, ".txt", "the level as tile text", [=] { return to_text(made.stage); });
  add_file(output, "-grammar.json", "the grammar, for --grammar", [=] { return to_text(grammar); });
  output.description =
      fmt::format("A level from a grammar of {} non-terminals. {} columns were levelled to make it playable.",
                  grammar.productions.size(), made.mended);
  for (const auto& metric : facts["level"].items()) {
    output.description += fmt::format("\n  {:<10} {:.2f}", metric.key(), metric.value().get<double>());
    if (facts.contains("examples"))
      output.description +=
          fmt::format(", and {:.2f} in the examples", facts["examples"][metric.key()].get<double>());
  }
  return output;
}

}  // namespace

MapMaker platformer_maker() {
  return {"platformer",
          "a platformer level from a learnt graph grammar",
          {{"width", "N", "in cells", "100"},
           {"examples", "PATH", "levels as tile text to learn from; may be repeated (default: Roost's own)"},
           {"grammar", "FILE", "a grammar that an earlier run wrote"},
           {"beam", "N", "substructures in each round of learning", "3"},
           {"extensions", "N", "the most edges in one", "3"}},
          make_platformer};
}

}  // namespace roost::cli
