#include <algorithm>

#include "core/csv.h"
#include "core/text.h"
#include "inference/families.h"
#include "search/grid_folder.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

constexpr size_t kMostResultBytes = size_t{64} << 20U;

GridFolder grid_folder_in(const Studio& studio, const Json& request) {
  constexpr size_t kMostGridFiles = 4000;
  const Path root = studio.workspace.resolve(request.at("folder"));
  static_cast<void>(studio.workspace.checked(root / "search.json"));
  size_t files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(studio.workspace.checked(root / "tensors"))) {
    if (entry.is_symlink()) static_cast<void>(studio.workspace.checked(entry.path()));
    if (++files > kMostGridFiles)
      throw Error("this search has more than {} tensors; open its report.html", kMostGridFiles / 2);
  }
  return GridFolder(root);
}

/// A GAN's warm start trains a VAE, whose loss has the generator's column.
double vae_steps_of(const Studio& studio, const std::string& folder) {
  if (!exists(studio.workspace.resolve(folder) / "config.json")) return 0;
  const Json config = read_json(studio.workspace.resolve(folder + "/config.json"));
  const ModelFamily& family = family_of_network(config.value("/network/name"_json_pointer, ""));
  return family.has_warm_start ? config.value("/training/warm_steps"_json_pointer, 0.0) : 0;
}

Json scores_view(const GridScores& scores) {
  Json json;
  for (size_t i = 0; i < scores.size(); ++i) json[std::string(kGridMeasures[i])] = scores[i];
  return json;
}

}  // namespace

Reply run_call(Studio& studio, const Json& request) {
  const std::string folder = request.at("folder");
  const std::vector<CsvRow> rows = parse_csv(
      read_file(studio.workspace.resolve(folder + "/metrics.csv"), kMostResultBytes), "metrics.csv");
  Json json = {{"curves", Json::object()}, {"sheets", Json::array()}};
  const double vae_steps = vae_steps_of(studio, folder);
  for (size_t i = 1; i < rows.size(); ++i) {
    const std::vector<std::string>& fields = rows[i].fields;
    const double step = parse_number(fields[0]).value_or(0);
    for (size_t column = 2; column < std::min(fields.size(), rows[0].fields.size()); ++column) {
      const std::string& name = rows[0].fields[column];
      if (const std::optional<double> value = parse_number(fields[column]))
        json["curves"][name == "generator_loss" && step <= vae_steps ? "vae_loss" : name].push_back(
            {step, *value});
    }
  }
  if (is_directory(studio.workspace.resolve(folder) / "samples")) {
    for (const InputFile& file : find_files({studio.workspace.resolve(folder + "/samples")}, ".png"))
      json["sheets"].push_back(folder + "/samples/" + file.name());
  }
  return json;
}

Reply sheet_call(Studio& studio, const Json& request) {
  std::string bytes = read_file(studio.workspace.resolve(request.at("file")), kMostResultBytes);
  if (!bytes.starts_with("\x89PNG")) throw Error("this sample sheet is no PNG file");
  return {std::move(bytes), "image/png"};
}

Reply grid_call(Studio& studio, const Json& request) {
  const GridResults results = grid_folder_in(studio, request).read().results;
  Json json = {{"tensors", results.tensors.size()}, {"sets", Json::array()}, {"effects", Json::array()}};
  if (results.tensors.empty()) throw Error("this search has no results yet; let it run on");
  for (size_t set = 0; set < results.sets.size(); ++set)
    json["sets"].push_back(
        {{"parameters", settings_to_json(results.sets[set])}, {"scores", scores_view(results.mean_of(set))}});
  for (const ParameterEffects& parameter : parameter_effects(results)) {
    Json values = Json::array();
    for (size_t i = 0; i < parameter.values.size(); ++i) {
      GridScores means{};
      GridScores margins{};
      std::ranges::transform(parameter.effects[i], means.begin(), &Effect::mean);
      std::ranges::transform(parameter.effects[i], margins.begin(), &Effect::margin);
      values.push_back(
          {{"value", parameter.values[i]}, {"means", scores_view(means)}, {"margins", scores_view(margins)}});
    }
    json["effects"].push_back({{"name", parameter.name}, {"values", values}});
  }
  return json;
}

Reply grid_set_call(Studio& studio, const Json& request) {
  constexpr size_t kPage = 12;
  const SavedGrid grid = grid_folder_in(studio, request).read();
  const auto set =
      static_cast<size_t>(whole_in(request, "set", 0, static_cast<int>(grid.results.sets.size()) - 1));
  const auto first = static_cast<size_t>(whole_in(request, "first", 0, 1'000'000));
  Json structures = Json::array();
  for (size_t i = first; i < std::min(grid.sources.size(), first + kPage); ++i) {
    structures.push_back({{"index", i},
                          {"name", grid.results.names[i]},
                          {"scores", scores_view(grid.results.tensors[i].scores[set])},
                          {"objects", objects_view(grid.decoded(i, set))}});
  }
  return Json{{"structures", structures}};
}

Reply grid_tensor_call(Studio& studio, const Json& request) {
  const SavedGrid grid = grid_folder_in(studio, request).read();
  const auto index =
      static_cast<size_t>(whole_in(request, "index", 0, static_cast<int>(grid.sources.size()) - 1));
  return Json{{"canvas", studio.canvases.add({grid.tensor(index), grid.sources[index].second})}};
}

}  // namespace roost::studio
