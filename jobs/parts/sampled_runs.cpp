#include "jobs/parts/sampled_runs.h"

#include <algorithm>
#include <set>

#include "core/csv.h"
#include "core/text.h"
#include "jobs/in_memory.h"
#include "jobs/parts/models.h"
#include "jobs/parts/provenance.h"
#include "sources/kinds.h"
#include "train/run_folder.h"

namespace roost::jobs {
namespace {

/// Student's t for a 95% interval of the mean of so many values.
double student_t(size_t count) {
  constexpr std::array kFew = {12.706, 4.303, 3.182, 2.776, 2.571};
  const auto freedom = static_cast<double>(count - 1);
  // Beyond those, the start of its expansion is within 0.005.
  return count - 2 < kFew.size()
             ? kFew[count - 2]
             : 1.96 + 2.372 / freedom + 2.823 / std::pow(freedom, 2) + 2.556 / std::pow(freedom, 3);
}

/// What the names share, without the numbers of the seeds.
std::string group_name(const std::vector<std::string>& names) {
  if (names.size() == 1) return names[0];
  std::string shared = names[0];
  for (const std::string& name : names) shared.erase(std::ranges::mismatch(shared, name).in1, shared.end());
  shared.erase(shared.find_last_not_of("0123456789-_. ") + 1);
  return shared.empty() || valid_utf8(shared) != shared ? fmt::format("{}", fmt::join(names, ", ")) : shared;
}

/// One number for each measure of the set.
Json measures_of(const Json& figures, size_t set, const std::vector<Json>& runs) {
  Json measures = Json::object();
  for (const auto& [key, value] : figures["sets"][set].items()) {
    if (value.is_number_float()) measures[key] = {{"mean", value}, {"is_share", true}};
    if (value.is_object() && value.contains("mean"))
      measures[key] = {{"mean", value["mean"]}, {"is_share", false}};
  }
  for (const Json& pair : figures["told_apart"]) {
    const size_t other = pair["sets"][pair["sets"][0] == set ? 1 : 0];
    if (std::ranges::count(pair["sets"], Json(set)) > 0 && runs[other].is_null() &&
        !pair["accuracy"].is_null())
      measures["told apart from " + figures["sets"][other]["name"].get<std::string>()] = {
          {"mean", pair["accuracy"]}, {"is_share", false}};
  }
  return measures;
}

}  // namespace

bool is_to_be_sampled(const Path& path) {
  if (!is_directory(path)) return lower_case(path.extension().string()) == ".safetensors";
  return exists(RunFolder{path}.model()) && find_files({path}, ".xml").empty();
}

std::vector<Level> samples_of(const Path& model, const CompareJob& job, const Context& context) {
  GenerateJob drawing{.standing_only = false};
  drawing.levels.count = job.count;
  drawing.levels.seed = job.seed;
  drawing.levels.build = job.reading.game;
  const sources::Loaders loaders = context.networks.loaders();
  drawing.source.model = loaders.own.contains(model) ? model : absolute(model_file(model, context.networks));
  const sources::SourceKind& kind = sources::kind_of(drawing.source, loaders);
  if (!job.repaired && kind.takes("guide")) drawing.source.guide = Guide::None;
  if (!job.repaired && kind.takes("decoder"))
    drawing.source.decoder = plain_decoder(sources::open_sampler(drawing.source.model, loaders)->encoding());
  return make_levels(drawing, context).levels;
}

Json run_facts(const Path& path) {
  if (!is_to_be_sampled(path) || !exists(RunFolder{path}.config())) return {};
  Json settings = read_json(RunFolder{path}.config());
  Json& training = settings["training"];
  Json facts = {{"seed", training["seed"]}, {"steps", training["steps"]}};
  if (exists(path / "metrics.csv")) {
    for_each_csv_row(read_file(path / "metrics.csv", size_t{1} << 30U), (path / "metrics.csv").string(),
                     [&](CsvRow& row) {
                       if (const auto step = parse_number(row.fields.at(0)))
                         facts["steps"] = std::llround(*step);
                     });
  }
  const Json record = exists(provenance_path({path})) ? read_json(provenance_path({path})) : Json::object();
  for (const char* name : {"seed", "steps"}) training.erase(name);
  if (record.value("command", "").find(" --fit") != std::string::npos) {
    // It sets these too by the machine's speed.
    for (const char* name : {"warm_steps", "cool_steps", "check_every", "early_checks"}) training.erase(name);
  }
  settings["dataset"] = record.value("/dataset/sha256"_json_pointer, "");
  settings["from"] = record.value("model", Json());
  facts["settings"] = settings;
  return facts;
}

Json grouped_sets(const Json& figures, const std::vector<Json>& runs) {
  std::vector<std::vector<size_t>> groups;
  for (size_t set = 0; set < runs.size(); ++set) {
    // Two runs of one seed are no repetitions, but differ in their steps on purpose.
    const auto repeats = [&](size_t other) {
      return !runs[set].is_null() && !runs[other].is_null() &&
             runs[set]["settings"] == runs[other]["settings"] && runs[set]["seed"] != runs[other]["seed"];
    };
    std::vector<size_t>* found = nullptr;
    for (std::vector<size_t>& group : groups) {
      if (std::ranges::all_of(group, repeats) &&
          (found == nullptr || runs[group[0]]["steps"] == runs[set]["steps"]))
        found = &group;
    }
    (found != nullptr ? *found : groups.emplace_back()).push_back(set);
  }
  Json columns = Json::array();
  for (const std::vector<size_t>& group : groups) {
    std::vector<std::string> names;
    std::map<std::string, Moments> moments;
    Json measures = Json::object();
    for (const size_t set : group) {
      names.push_back(figures["sets"][set]["name"]);
      const Json own = measures_of(figures, set, runs);
      for (const auto& [key, value] : own.items()) moments[key].add((measures[key] = value)["mean"]);
    }
    for (const auto& [key, values] : moments) {
      const size_t count = values.count();
      measures[key]["mean"] = values.mean();
      measures[key]["margin"] =
          count < 2 ? Json()
                    : Json(student_t(count) * values.deviation() / std::sqrt(static_cast<double>(count)));
    }
    const std::string name = group_name(names);
    const auto has_name = [&](const Json& other) { return other["name"] == name; };
    const bool is_taken =
        std::ranges::any_of(columns, has_name) || std::ranges::any_of(figures["sets"], has_name);
    columns.push_back({{"name", is_taken ? fmt::format("{}", fmt::join(names, ", ")) : name},
                       {"sets", group},
                       {"measures", measures}});
  }
  return columns;
}

std::string unequal_steps(const Json& figures) {
  std::set<Json> steps;
  std::vector<std::string> each;
  for (const Json& run : figures["runs"]) {
    steps.insert(run["steps"]);
    each.push_back(fmt::format("{} {}", run["name"].get<std::string>(), run["steps"].dump()));
  }
  if (steps.size() < 2) return "";
  return fmt::format(
      "the runs have taken different numbers of steps ({}), so they differ in more than their seeds and "
      "settings; train them to the same number of steps",
      fmt::join(each, ", "));
}

}  // namespace roost::jobs
