#include "options/common_options.h"

#include "core/table.h"
#include "core/text.h"
#include "level/game_builds.h"

namespace roost::options {

Options run_options() {
  return {{"j,jobs", "N", "threads to use (default: all cores)"},
          {"json", "", "print the summary as one JSON object"},
          {"q,quiet", "", "show no progress"},
          {"force", "", "replace earlier results"}};
}

Options batch_options() {
  return run_options() +
         Options{{"resume", "", "go on where the same command stopped; start if it has not run"}};
}

Option game_option() {
  return {"game", "BUILD", "whose sizes and rules hold: " + list_names(game_builds()), "original"};
}

GameBuild read_game(const Arguments& arguments) {
  return arguments.has("game") ? find_named(game_builds(), arguments.text("game"), "game").game
                               : GameBuild::Original;
}

Option engine_option() {
  return {"engine", "NAME", "wide, or box2d: the slower reference, with the same results", "wide"};
}

Options reading_options() {
  return {game_option(), {"skip-unknown", "", "leave out objects of other builds that Roost lacks"}};
}

ReadOptions read_reading(const Arguments& arguments) {
  return {read_game(arguments), arguments.has("skip-unknown")};
}

Option seed_option() { return {"seed", "N", "the same seed gives the same files", "0"}; }

Option shard_option() { return {"shard", "I/N", "do only part I of N; `roost merge` joins the parts"}; }

Shard read_shard(const Arguments& arguments) {
  return arguments.has("shard") ? parse_shard(arguments.text("shard")) : Shard();
}

Options control_options() {
  return {{"height", "RANGE", "in units, such as 3:5, 4: or :2; one number means within 0.25 of it"},
          {"width", "RANGE", "likewise"},
          {"blocks", "RANGE", "the number of blocks, such as 20:40"},
          {"pigs", "RANGE", "the number of pigs, such as 2 or 1:3"}};
}

Controls read_controls(const Arguments& arguments) {
  constexpr double kSlack = 0.25;
  return {arguments.range("height", kSlack), arguments.range("width", kSlack), arguments.range("blocks"),
          arguments.range("pigs")};
}

Options wish_options() {
  return control_options() +
         Options{
             {"materials", "LIST", "the materials to build with, such as wood,stone (default: all three)"},
             {"tnt", "RANGE", "boxes of TNT (default: none, or 0:2 in a full level)"},
             {"irregular", "[RANGE]", "triangles and circles among the blocks; alone, it means 1:3", "",
              "1:3"}};
}

Wishes read_wishes(const Arguments& arguments) {
  Wishes wishes{read_controls(arguments)};
  if (arguments.has("tnt")) wishes.tnt = arguments.range("tnt");
  if (arguments.has("irregular")) wishes.irregular = arguments.range("irregular");
  for (const std::string& name : split(arguments.text_if_given("materials"), ',')) {
    const Material material = find_material(name).value_or(Material::None);
    if (material == Material::None)
      throw UsageError("unknown material '{}'; use wood, stone or ice", excerpt(name));
    wishes.materials.push_back(material);
  }
  if (arguments.has("materials") && wishes.materials.empty())
    throw UsageError("--materials needs wood, stone or ice");
  return wishes;
}

Options source_options() {
  return Options{
             {"model", "FILE",
              "a model file, a run folder, builder for the bundled builder, or a `baseline` generator's name "
              "(default: the bundled GAN)"},
             {"style", "NAME", "builder: the manner of one `baseline` generator (default: mixed)"},
             {"guide", "NAME",
              "builder: none, support (no place that cannot hold a block) or physics (also undo what falls)",
              "support"},
             {"temperature", "T", "builder: below 1 is more cautious, above 1 wilder", "1"},
             {"complete", "LEVEL", "builder: keep this unfinished structure and build on it"},
             device_option()} +
         decoder_options();
}

jobs::ModelChoice read_source(const Arguments& arguments) {
  jobs::ModelChoice choice{.model = arguments.text_if_given("model"),
                           .decoder = read_decoder(arguments),
                           .decoding = read_decode_options(arguments),
                           .style = arguments.text_if_given("style"),
                           .complete = arguments.text_if_given("complete")};
  if (arguments.has("guide")) choice.guide = find_guide(arguments.text("guide"));
  if (arguments.has("temperature")) choice.temperature = arguments.number("temperature", 0.01, 10);
  return choice;
}

Option model_option() {
  return {"model", "FILE", "a GAN's model file or run folder (default: the bundled GAN)"};
}

Option device_option() { return {"device", "D", "where the network runs: cpu, auto, cuda or cuda:N", "cpu"}; }

}  // namespace roost::options
