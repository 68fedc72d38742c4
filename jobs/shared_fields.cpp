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

Fields fields_of(Wishes& wishes) {
  const auto material_named = [](Text name) {
    const Material material = find_material(name).value_or(Material::None);
    if (material == Material::None)
      throw UsageError("unknown material '{}'; use wood, stone or ice", excerpt(name));
    return material;
  };
  return fields_of(wishes.controls) +
         Fields{list_field(wishes.materials, "materials",
                           "the materials to build with, such as wood,stone (default: all three)",
                           material_named),
                field::range(wishes.tnt, "tnt", "boxes of TNT (default: none, or 0:2 in a full level)"),
                field::range(wishes.irregular, "irregular",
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
             model_field(choice.model, "model",
                         "a model file, a run folder, a bundled model (compact, builder, diffusion or "
                         "architect) or a "
                         "`baseline` generator (default: compact, the bundled GAN)"),
             field::text(choice.style, "style", "NAME",
                         "builder: the manner of one `baseline` generator (default: mixed)"),
             field::text(choice.theme, "theme", "NAME",
                         "architect: such as house, castle or bridge (default: mixed)"),
             field::choice(
                 choice.guide, "guide",
                 "builder: none, support (no place that cannot hold a block) or physics (also "
                 "undo what falls)",
                 find_guide,
                 [](std::optional<Guide> guide) { return name_of(guide.value_or(BuilderOptions().guide)); }),
             {"temperature", "T", "builder, architect: below 1 is more cautious, above 1 wilder",
              Field::Kind::Text,
              [&](Text text) { choice.temperature = number_option("temperature", text, 0.01, 10); },
              [&] { return Json(choice.temperature.value_or(BuilderOptions().temperature)); }},
             Field{"steps", "N", "diffusion: more take longer, and give better structures", Field::Kind::Text,
                   [&](Text text) { choice.steps = whole_option("steps", text, 2, 10000); },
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

Fields fields_of(FullLevelOptions& options) {
  const auto difficulty_of = [](int spare) {
    for (const char* name : {"easy", "normal", "hard"}) {
      if (spare == spare_birds_for(name)) return std::string(name);
    }
    return fmt::format("{} spare birds", spare);
  };
  return {
      field::range(options.structures, "structures", "structures on the ground of a full level, up to 5"),
      field::range(options.floating, "floating", "structures on floating platforms, up to 2"),
      field::choice(options.spare_birds, "difficulty",
                    "easy, normal or hard: 4, 2 or 0 birds more than the solution needs", spare_birds_for,
                    difficulty_of)
          .excludes({"birds", "win-rate", "ramp"})
          .then([&] { options.names_difficulty = true; }),
      Field{"birds", "N", "exactly so many birds", Field::Kind::Text,
            [&](Text text) { options.birds = whole_option("birds", text, 1, 20); },
            [&] { return or_null(options.birds); }},
      Field{"win-rate", "RANGE",
            "edit each level until the naive agent wins this share of its games, such as 0.35:0.55; one "
            "number means within 0.1 of it",
            Field::Kind::Text,
            [&](Text text) {
              options.win_rate = range_option("win-rate", text, 0.1);
              if (parse_number(text).value_or(2) <= 1)
                options.win_rate->high = std::min(options.win_rate->high, 1.0);
            },
            [&] { return options.win_rate ? Json(to_string(*options.win_rate)) : Json(); }},
      flag(options.ramp, "ramp", "run from the easy end of --win-rate (default: 0.1:0.9) to its hard end"),
      name_field(options.terrain, terrains(), "terrain", "the ground: " + list_names(terrains())),
      name_field(options.layout, layouts(), "layout", "where the structures go: " + list_names(layouts())),
      field::derived("the placing of pigs and blocks", [&] {
        return Json{to_string(options.controls), to_string(options.tnt), options.rank_pigs,
                    options.protect_weak_points, options.forbidden};
      })};
}

Fields fields_of(SceneOptions& options) {
  const auto is_played = [](Text name) {
    if (name != "all" && name != "winnable" && name != "standing")
      throw UsageError("--keep takes all or winnable, not '{}'", excerpt(name));
    return name != "all";
  };
  return {field::text(options.theme, "theme", "NAME",
                      "scenes: " + list_names(scene_themes()) + " (default: mixed)"),
          field::text(options.puzzle, "puzzle", "KIND",
                      "scenes: a level for one bird: " + list_names(scene_puzzles())),
          field::choice(options.played, "keep", "scenes: winnable, or all to leave out the playing",
                        is_played, [](bool played) { return played ? "winnable" : "all"; })};
}

Fields full_level_fields(std::optional<FullLevelOptions>& level, const Wishes& wishes) {
  return field::optional(level, [&](FullLevelOptions& options) {
    constexpr std::array<std::string_view, 4> kLayoutOptions = {"structures", "floating", "terrain",
                                                                "layout"};
    const auto asked = std::make_shared<bool>(level.has_value());
    Fields shaping = fields_of(options);
    for (Field& each : shaping) {
      // The others shape any whole level, and ask for one.
      if (std::ranges::count(kLayoutOptions, each.long_name()) > 0)
        each.needed = {"full-level", "parameters"};
      if (each.is_option() && each.long_name() != "difficulty")
        each = std::move(each).then([asked] { *asked = true; });
    }
    const auto take_wishes = [&, asked] {
      options.is_unasked = !*asked;
      options.controls = wishes.controls;
      options.tnt = wishes.tnt.value_or(options.tnt);
      options.names_tnt = wishes.tnt.has_value();
      check_options(options);
    };
    return Fields{{"full-level", "",
                   "make playable levels of several structures; --pigs then counts the whole level",
                   Field::Kind::Flag, [asked](Text) { *asked = true; }, [] { return Json(true); }}} +
           shaping + Fields{field::step(take_wishes)};
  });
}

}  // namespace roost::jobs
