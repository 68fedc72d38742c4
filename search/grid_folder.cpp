#include "search/grid_folder.h"

#include <fmt/format.h>

#include <csignal>

#include "core/text.h"
#include "encoding/tensor_file.h"
#include "search/grid_report.h"
#include "search/grid_retest.h"

namespace roost {
namespace {

std::string set_fields(size_t index, const ConfidenceOptions& set) {
  std::string fields = std::to_string(index);
  ConfidenceOptions::fields(
      set, [&](const char* /*name*/, double value) { fields += "," + format_number(value, 6); });
  return fields;
}

std::string score_fields(const GridScores& scores) {
  std::string fields;
  for (const double score : scores) fields += "," + format_number(score);
  return fields + "\n";
}

void write_tables(const Path& root, const GridResults& results, const GridFolder::Write& write) {
  std::string header = "set";
  ConfidenceOptions::fields(results.sets.front(),
                            [&](const char* name, double /*value*/) { header.append(",").append(name); });
  header += fmt::format(",{}\n", fmt::join(kGridMeasures, ","));
  std::string means = header;
  std::string all = "tensor," + header;
  for (size_t set = 0; set < results.sets.size(); ++set)
    means += set_fields(set, results.sets[set]) + score_fields(results.mean_of(set));
  for (size_t tensor = 0; tensor < results.tensors.size(); ++tensor) {
    for (size_t set = 0; set < results.sets.size(); ++set) {
      all += csv_text(results.names[tensor]) + "," + set_fields(set, results.sets[set]) +
             score_fields(results.tensors[tensor].scores[set]);
    }
  }
  write(root / "sets.csv", means);
  write(root / "results.csv", all);
}

}  // namespace

Path GridFolder::part(size_t index, std::string_view extension) const {
  return root_ / "tensors" / fmt::format("tensor-{:05}{}", index + 1, extension);
}

Path GridFolder::fresh_part(size_t index) const {
  return root_ / "fresh" / fmt::format("tensor-{:05}.npy", index + 1);
}

std::vector<Path> GridFolder::fresh_parts() const {
  std::vector<Path> parts;
  for (const InputFile& file : find_files({root_ / "fresh"}, ".npy")) {
    if (file.name().starts_with("tensor-")) parts.emplace_back(file.path);
  }
  return parts;
}

void GridFolder::open(const Json& search, bool resume, bool force) const {
  const Path note = root_ / "search.json";
  if (force) {
    for (const char* extension : {".json", ".npy"}) {
      for (const InputFile& file : find_files({root_ / "tensors"}, extension)) {
        if (file.name().starts_with("tensor-")) std::filesystem::remove(file.path);
      }
    }
    for (const Path& file : fresh_parts()) std::filesystem::remove(file);
    std::filesystem::remove(root_ / "report.html");
    for (const std::string_view measure : kGridMeasures)
      std::filesystem::remove(root_ / "best" / fmt::format("{}.json", measure));
  } else if (!is_search()) {
    for (const char* name : {"results.csv", "sets.csv", "report.html"}) refuse_overwrite(root_ / name, false);
  } else if (const Json earlier = read_json(note); earlier != search) {
    const auto differs = [&](const char* key) {
      return earlier.value(key, Json()) != search.value(key, Json());
    };
    const char* count_or_content =
        differs("tensors") ? "the number of tensors" : "the seed, the model or the tensor files";
    throw Error(
        "{}: holds a search with other settings ({}); choose another folder, or replace it with --force",
        root_.string(), differs("grid") ? "the grid" : count_or_content);
  } else {
    refuse_overwrite(root_ / "report.html", resume);
  }
  for (const Path& folder : {root_, root_ / "tensors", root_ / "fresh"})
    remove_unfinished_files(folder, [](int process) { return kill(process, 0) != 0; });
  if (force || !is_search()) write_file(note, to_text(search));
}

bool GridFolder::has(size_t index) const {
  return exists(part(index, ".json")) && exists(part(index, ".npy"));
}

void GridFolder::save(size_t index, const std::string& name, const Tensor& tensor, const Encoding& encoding,
                      const TensorScores& scores) const {
  if (!exists(part(index, ".npy"))) write_tensor(part(index, ".npy"), tensor);
  const Json json = {{"name", valid_utf8(name)},
                     {"encoding", to_json(encoding)},
                     {"simulations", scores.simulations},
                     {"scores", scores.scores}};
  if (!exists(part(index, ".json"))) write_file(part(index, ".json"), json.dump() + "\n");
}

bool GridFolder::has_fresh(size_t index) const { return std::filesystem::exists(fresh_part(index)); }

void GridFolder::save_fresh(size_t index, const Tensor& tensor) const {
  write_tensor(fresh_part(index), tensor);
}

Tensor SavedGrid::tensor(size_t index) const {
  return read_tensors(sources.at(index).first, sources[index].second.form().layers).front();
}

Objects SavedGrid::decoded(size_t index, size_t set) const {
  return decode_confidence(read_picture(tensor(index), sources.at(index).second), results.sets.at(set));
}

SavedGrid GridFolder::read() const {
  GridResults results{parameter_sets(read_json(root_ / "search.json").at("grid")), {}, {}};
  std::vector<std::pair<Path, Encoding>> sources;
  for (const InputFile& file : find_files({root_ / "tensors"}, ".json")) {
    if (!file.name().starts_with("tensor-")) continue;
    try {
      const Json json = read_json(file.path);
      results.names.push_back(json.at("name"));
      results.tensors.push_back({json.at("scores").get<std::vector<GridScores>>(), json.at("simulations")});
      sources.emplace_back(Path(file.path).replace_extension(".npy"),
                           encoding_from_json(json.at("encoding"), file.path));
      if (results.tensors.back().scores.size() != results.sets.size()) throw Error("of another grid");
    } catch (const std::exception&) {
      throw Error("{}: damaged; delete it and run the search again with --resume", file.path);
    }
  }
  return {std::move(results), std::move(sources), fresh_parts()};
}

void GridFolder::write_tables_so_far(const Write& write) const {
  if (const GridResults results = read().results; !results.tensors.empty())
    write_tables(root_, results, write);
}

GridResults GridFolder::finish(int jobs, const Write& write) const {
  SavedGrid saved = read();
  GridResults& results = saved.results;
  if (results.tensors.empty()) return results;
  write_tables(root_, results, write);
  results.retest = retest(saved, jobs);
  for (const BestSet& best : best_sets(results)) {
    write(root_ / "best" / fmt::format("{}.json", best.name),
          to_text(settings_to_json(results.sets[best.set])));
  }
  write(root_ / "report.html",
        grid_report(results, [&](size_t tensor, size_t set) { return saved.decoded(tensor, set); }));
  return results;
}

}  // namespace roost
