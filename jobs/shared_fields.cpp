#include "jobs/shared_fields.h"

#include "core/text.h"
#include "generators/full_level/layout.h"
#include "generators/full_level/terrain.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/rows.h"
#include "level/game_builds.h"

namespace roost::jobs {

using field::flag;
using field::Text;

namespace {

Field puzzle_field(std::string& puzzle) {
  return field::text(puzzle, "puzzle", "KIND",
                     "scenes: a level for one bird: " + list_names(scene_puzzles()));
}

Field stretch_field(std::optional<std::pair<double, double>>& stretch) {
  const auto set = [&](Text text) {
    const std::vector<std::string> ends = split(text, ':');
    if (ends.size() != 2) throw UsageError("--stretch: write LEFT:RIGHT, such as -2:5");
    const double left = number_option("stretch", ends[0], -1000, 1000);
    stretch = {left, number_option("stretch", ends[1], left, 1000)};
  };
  return {"stretch",
          "LEFT:RIGHT",
          "architect, with --complete: the x between which it builds",
          Field::Kind::Text,
          set,
          [&] { return stretch ? Json(fmt::format("{}:{}", stretch->first, stretch->second)) : Json(); }};
}

Field links_field(std::optional<int>& links) {
  return {"links",
          "N",
          "--puzzle any: the objects between the bird and the pig (default: 2 to 4)",
          Field::Kind::Text,
          [&](Text text) { links = whole_option("links", text, 1, kMostLinks); },
          [&] { return or_null(links); }};
}

}  // namespace

Field game_field(GameBuild& game) {
  return {"game",
          "BUILD",
          "whose sizes and rules hold: " + list_names(game_builds()),
          Field::Kind::Text,
          [&](Text name) { game = find_named(game_builds(), name, "game").game; },
          [&] { return Json(table_of(game).name); }};
}

Field original_game_field() {
  return {"game", "BUILD", "only original", Field::Kind::Text,
          [](Text name) { need_original(find_named(game_builds(), name, "game").game, "a search"); }};
}

Field settle_field(bool& settle) {
  return flag(settle, "settle", "first let each level come to rest without damage, and go on from there");
}

Field shard_field(Shard& shard) {
  return Field{"shard", "I/N", "do only part I of N; `roost merge` joins the parts", Field::Kind::Text,
               [&](Text text) { shard = parse_shard(text); }}
      .as(Field::Role::Means)
      .local();
}

Field effort_field(StableOptions& options) {
  return field::number(options.effort, "effort", "X", 0, 1000, "stable: scales the length of the search")
      .local();
}

Field model_field(std::string& model, Text name, Text help) {
  return field::text(model, name, "FILE", help).as(Field::Role::Model);
}

Field gan_field(std::string& model) {
  return model_field(model, "model", "a GAN's model file or run folder (default: the bundled GAN)");
}

Fields fields_of(ReadOptions& reading) {
  return {game_field(reading.game),
          flag(reading.skip_unknown, "skip-unknown",
               "pass over birds and objects that Roost lacks; copies of a level keep them")};
}

Fields fields_of(Controls& controls) {
  constexpr double kSlack = 0.25;
  return {field::range(controls.height, "height",
                       "in units, such as 3:5, 4: or :2; one number means within 0.25 of it", kSlack),
          field::range(controls.width, "width", "likewise", kSlack),
          field::range(controls.blocks, "blocks", "the number of blocks, such as 20:40"),
          field::range(controls.pigs, "pigs", "the number of pigs, such as 2 or 1:3")};
}

Fields fields_of(Request& request) {
  const auto material_named = [](Text name) {
    const Material material = find_material(name).value_or(Material::None);
    if (material == Material::None)
      throw UsageError("unknown material '{}'; use wood, stone or ice", excerpt(name));
    return material;
  };
  return fields_of(request.controls) +
         Fields{list_field(request.materials, "materials",
                           "the materials to build with, such as wood,stone (default: all three)",
                           material_named),
                field::range(request.tnt, "tnt", "boxes of TNT (default: none, or 0:2 in a full level)"),
                field::range(request.irregular, "irregular",
                             "triangles and circles among the blocks; alone, it means 1:3")
                    .alone("1:3")};
}

Fields fields_of(Encoding& encoding) {
  Raster& raster = encoding.raster;
  const auto set_canvas = [&](double width, double height) {
    raster.width = static_cast<int>(std::lround(width));
    raster.height = static_cast<int>(std::lround(height));
  };
  const auto set_cell = [&, set_canvas](double width, double height) {
    const Raster usual;
    check_raster(raster = {width, height});
    set_canvas(usual.width * usual.cell_width / width, usual.height * usual.cell_height / height);
  };
  return {
      name_field(encoding.name, layer_forms(), "encoding", list_names(layer_forms())),
      field::choice(encoding.rasterisation, "rasterisation", "calculated or dot", find_rasterisation,
                    [&](Rasterisation) { return to_json(encoding)["rasterisation"]; }),
      field::size("cell", "the cell in units, such as 0.1 or 0.1075x0.215", set_cell,
                  [&] { return Json(fmt::format("{}x{}", raster.cell_width, raster.cell_height)); }),
      field::size("canvas", "the canvas in cells, such as 256 or 64x32 (default: as many as span 8.96 units)",
                  set_canvas, [&] { return Json(fmt::format("{}x{}", raster.width, raster.height)); })
          .unstated(),
      field::step([&] { check_raster(raster); })};
}

Fields decoder_fields(std::string& decoder, DecodeOptions& options) {
  ConfidenceOptions& confidence = options.confidence;
  const auto read_parameters = [&](Text file) {
    confidence = settings_from_json<ConfidenceOptions>(read_json(file), file);
    if (decoder.empty()) decoder = "confidence";
  };
  return {
      name_field(decoder, decoders(), "decoder",
                 list_names(decoders()) + " (default: stable, or element for its encodings)"),
      effort_field(options.stable),
      Field{"params", "FILE", "confidence parameters as JSON, such as a winning set of `search grid`",
            Field::Kind::Text, read_parameters}
          .as(Field::Role::Input),
      field::number(confidence.cutoff, "cutoff", "P", 0, 1, "confidence: the least hit probability"),
      field::number(confidence.negative_air, "negative-air", "V", -100, 0,
                    "confidence: what air adds to the size ranking"),
      flag(confidence.round, "no-round", "confidence: keep the tensor's values, do not round them", false),
      flag(confidence.block_scaling, "no-block-scaling", "confidence: do not favour long lying blocks",
           false),
      flag(confidence.minus_one_border, "minus-one-border", "confidence: favour blocks at an edge"),
      flag(confidence.combine_layers, "separate-layers", "confidence: decode each material by itself", false),
      flag(confidence.gaussian, "gaussian", "confidence: use a Gaussian hit kernel, not the mean"),
      flag(confidence.recalibrate, "no-recalibrate", "confidence: leave blocks at their cells' centres",
           false),
      field::whole(options.rectangles.budget, "budget", 1, 1'000'000'000,
                   "rectangles: how many it may try in one contour")
          .local(),
      field::number(options.element.threshold, "threshold", "P", 0, 1,
                    "element: weaker cells are air (default: 0.5, or none with an air layer)"),
      flag(options.element.suppress, "no-suppression", "element: keep picks that overlap a stronger one",
           false),
      field::step([&] { check_options(confidence); })};
}

Fields fields_of(sources::ModelChoice& choice) {
  return Fields{
             model_field(
                 choice.model, "model",
                 "a model file, a run folder, a bundled model (distilled, compact, builder, diffusion or "
                 "architect), scenes or another `baseline` generator (default: compact)"),
             field::text(choice.style, "style", "NAME",
                         "builder: the manner of one `baseline` generator (default: mixed)"),
             field::text(choice.theme, "theme", "NAME",
                         "architect, scenes: such as house, castle or bridge (default: mixed)"),
             puzzle_field(choice.puzzle),
             links_field(choice.links),
             field::choice(
                 choice.guide, "guide",
                 "builder: none, support (no place that cannot hold a block) or physics (also "
                 "undo what falls); architect: none, which is its default, or physics",
                 find_guide,
                 [](std::optional<Guide> guide) { return name_of(guide.value_or(BuilderOptions().guide)); }),
             stretch_field(choice.stretch),
             {"temperature", "T", "builder, architect: below 1 is more cautious, above 1 wilder",
              Field::Kind::Text,
              [&](Text text) { choice.temperature = number_option("temperature", text, 0.01, 10); },
              [&] { return Json(choice.temperature.value_or(BuilderOptions().temperature)); }},
             Field{
                 "steps", "N", "diffusion, distilled: passes through the network; more are slower and better",
                 Field::Kind::Text, [&](Text text) { choice.steps = whole_option("steps", text, 1, 10000); },
                 [&] { return Json(choice.steps.value_or(Steering().steps)); }}
                 .local(),
             field::input_file(choice.complete, "complete", "LEVEL",
                               "builder, diffusion, architect: keep this unfinished work and build on it")
                 .local(),
             flag(choice.skip_unknown, "skip-unknown", "pass over what Roost lacks in that level"),
             field::derived(
                 "the level to complete",
                 [&] { return choice.start ? Json(hash_bytes(1, to_xml(*choice.start))) : Json(); })} +
         decoder_fields(choice.decoder, choice.decoding);
}

Fields fields_of(SceneOptions& options) {
  const auto is_played = [](Text name) {
    if (name != "all" && name != "winnable" && name != "standing")
      throw UsageError("--keep takes all or winnable, not '{}'", excerpt(name));
    return name != "all";
  };
  return {field::text(options.theme, "theme", "NAME",
                      "scenes: " + list_names(scene_themes()) + " (default: mixed)"),
          puzzle_field(options.puzzle), links_field(options.links),
          field::choice(options.played, "keep", "scenes: winnable, or all to leave out the playing",
                        is_played, [](bool played) { return played ? "winnable" : "all"; })};
}

Fields level_fields(Request& request) {
  const FullLevelOptions usual;
  // Once a level is asked for, leaving an option out and giving its usual value make the same batch.
  const auto or_usual = [&](Field field, const Json& value) {
    field.usual = Field::typed_value(value);
    field.get = [&request, value, get = field.get] {
      return !request.asks_for_level()                                  ? Json()
             : get().is_boolean() || !Field::typed_value(get()).empty() ? get()
                                                                        : value;
    };
    return field;
  };
  const auto of_layout = [&](Field field, const Json& value) {
    return or_usual(std::move(field), value).needs({"full-level", "parameters"});
  };
  const auto difficulty_of = [](std::optional<int> spare) {
    for (const char* name : {"easy", "normal", "hard"}) {
      if (spare == spare_birds_for(name)) return std::string(name);
    }
    return spare ? fmt::format("{} spare birds", *spare) : "";
  };
  const auto set_win_rate = [&](Text text) {
    Range rates = range_option("win-rate", text, 0.1);
    if (parse_number(text).value_or(2) <= 1) rates.high = std::min(rates.high, 1.0);
    request.win_rate = rates;
  };
  const auto set_player = [&](Text name) {
    request.player =
        std::make_shared<NamedAgent>(NamedAgent{std::string(find_named(agents(), name, "agent").name)});
  };
  return {
      {"full-level", "", "make playable levels of several structures; --pigs then counts the whole level",
       Field::Kind::Flag, [&](Text) { request.full_level = true; },
       [&] { return request.asks_for_level() ? Json(true) : Json(); }},
      of_layout(
          field::range(request.structures, "structures", "structures on the ground of a full level, up to 5"),
          to_string(usual.structures)),
      of_layout(field::range(request.floating, "floating", "structures on floating platforms, up to 2"),
                to_string(usual.floating)),
      or_usual(field::choice(request.spare_birds, "difficulty",
                             "easy, normal or hard: 4, 2 or 0 birds more than the solution needs; unasked, "
                             "scenes and the architect choose their own",
                             spare_birds_for, difficulty_of),
               "normal")
          .excludes({"birds", "win-rate", "ramp"}),
      {"birds", "N", "exactly so many birds", Field::Kind::Text,
       [&](Text text) { request.birds = whole_option("birds", text, 1, 20); },
       [&] { return or_null(request.birds); }},
      {"win-rate", "RANGE",
       "edit each level until the player wins this share of its games, such as 0.35:0.55; one "
       "number means within 0.1 of it",
       Field::Kind::Range, set_win_rate,
       [&] { return request.win_rate ? Json(to_string(*request.win_rate)) : Json(); }},
      or_usual(flag(request.ramp, "ramp",
                    "run from the easy end of --win-rate (default: 0.1:0.9) to its hard end"),
               false),
      Field{"player", "AGENT", "whose win rate is meant: " + list_names(agents()) + " (default: naive)",
            Field::Kind::Text, set_player,
            [&] { return request.player ? Json(request.player->name) : Json(); }}
          .local(),
      of_layout(name_field(request.terrain, terrains(), "terrain", "the ground: " + list_names(terrains())),
                usual.terrain),
      of_layout(name_field(request.layout, layouts(), "layout",
                           "where the structures go: " + list_names(layouts())),
                usual.layout),
      field::derived("the placing of pigs and blocks",
                     [&] {
                       return !request.asks_for_level()
                                  ? Json()
                                  : Json{to_string(request.controls), to_string(with_defaults(request).tnt),
                                         request.rank_pigs, request.protect_weak_points, request.forbidden};
                     }),
      field::step([&] {
        if (request.asks_for_level()) check_request(request);
      })};
}

}  // namespace roost::jobs
