#include "jobs/parts/plan.h"

#include "core/text.h"
#include "core/version.h"
#include "jobs/parts/inputs.h"
#include "jobs/parts/settings.h"
#include "sources/open_source.h"

namespace roost::jobs {
namespace {

/// What decides the results, with each file known by its content.
Json results_settings(const Fields& fields, const Path& bundled) {
  Json settings = Json::object();
  for (const Field& field : fields) {
    if (field.role == Field::Role::Means || field.is_output()) continue;
    Json value = field.get();
    if (field.role == Field::Role::Input && value.is_string()) value = file_setting(value.get<std::string>());
    if (field.role == Field::Role::Model && is_regular_file(sources::model_file(value, bundled)))
      value = file_setting(sources::model_file(value, bundled));
    settings[field.is_option() ? "--" + field.long_name() : field.name] = value;
  }
  return settings;
}

}  // namespace

Json settings_of(const Fields& fields) { return results_settings(fields, {}); }

Json provenance_of(const std::string& command, const std::vector<std::string>& operands, const Fields& fields,
                   const Fields& usual, const Path& bundled) {
  Json record = {{"command", ""}, {"version", kVersion}, {"seed", nullptr}, {"model", nullptr}};
  std::string line = "roost " + command;
  // A shell's wildcard can make thousands.
  constexpr size_t kMostOperands = 20;
  for (size_t i = 0; i < std::min(operands.size(), kMostOperands); ++i) line += " " + shell_word(operands[i]);
  if (operands.size() > kMostOperands) record["more_paths"] = operands.size() - kMostOperands;
  for (size_t i = 0; i < fields.size(); ++i) {
    const Field& field = fields[i];
    if (!field.is_option() || field.role == Field::Role::Means || field.is_output()) continue;
    const Json value = field.get();
    if (field.name == "seed") record["seed"] = value;
    if (field.role == Field::Role::Model) {
      const Path file = sources::model_file(value, bundled);
      const bool is_used = field.name == "model" ? operands.empty() : !value.get<std::string>().empty();
      if (is_used && is_regular_file(file))
        record["model"] = {{"file", file.filename()}, {"sha256", sha256_of(file)}};
    }
    if (value == usual[i].get() || value.is_null() || value == false) continue;
    for (const Json& each : field.kind == Field::Kind::Repeated ? value : Json::array({value}))
      line +=
          " --" + field.long_name() + (each.is_boolean() ? "" : " " + shell_word(Field::typed_value(each)));
  }
  record["command"] = line;
  return record;
}

void Plan::describe(const Fields& fields, const Fields& usual, const std::vector<std::string>& operands,
                    const Path& bundled) {
  settings = results_settings(fields, bundled);
  usual_settings = settings_of(usual);
  provenance = provenance_of(command, operands, fields, usual, bundled);
  for (const Field& field : fields) {
    const Path path = field.is_output() ? Field::typed_value(field.get()) : "";
    if (path.empty() || path == place.path || is_stream(path)) continue;
    also_writes("--" + field.long_name(), path);
    other_places.push_back({path, field.role == Field::Role::OutputFolder});
  }
}

void Plan::leave_out_of_command(const std::string& words) {
  auto& line = provenance["command"].get_ref<std::string&>();
  if (const size_t start = line.rfind(words); start != std::string::npos) line.erase(start, words.size());
}

void Plan::take_shard(std::vector<InputFile> all, Shard part) {
  uint64_t names = 1;
  for (const InputFile& file : all)
    names = hash_bytes(names, Path(file.path).lexically_normal().string() + "\n");
  all_inputs = names;
  inputs = shard_of(std::move(all), shard = part);
}

}  // namespace roost::jobs
