#pragma once

#include "core/fields.h"
#include "core/shard.h"
#include "core/table.h"
#include "core/text.h"
#include "generators/full_level/options.h"
#include "generators/scenes/scenes.h"
#include "level/xml.h"
#include "sources/open_source.h"

// The fields of the library's structs that several jobs hold.

namespace roost::jobs {

Field game_field(GameBuild& game);
/// --game for the searches, which know only the original build.
Field original_game_field();
Field settle_field(bool& settle);
Field shard_field(Shard& shard);
Field effort_field(StableOptions& options);
Field model_field(std::string& model, const std::string& name, const std::string& help);
Field gan_field(std::string& model);

Fields fields_of(ReadOptions& reading);
Fields fields_of(Controls& controls);
/// Those of a structure.
Fields fields_of(Request& request);
Fields fields_of(Encoding& encoding);
Fields fields_of(sources::ModelChoice& choice);
Fields decoder_fields(std::string& decoder, DecodeOptions& options);
Fields fields_of(SceneOptions& options);
/// --full-level, and those that shape a whole level. They come after the request's other fields.
Fields level_fields(Request& request);

// The same for the options of earlier releases; jobs/released.cpp has them.
Fields fields_of(FullLevelOptions& options);
Fields full_level_fields(std::optional<FullLevelOptions>& level, const Request& wishes);
/// A step after `level_fields` that fills in a job's `full_level`, and the request that the two make
/// together.
Field mirror_field(const Request& request, std::optional<FullLevelOptions>& level);
Request merged(const Request& request, const std::optional<FullLevelOptions>& level);

/// The name of a row of `table`.
template <class Table, class Name>
Field name_field(Name& member, const Table& table, const std::string& name, const std::string& help) {
  return field::choice(
      member, name, help, [&table, name](field::Text text) { return find_named(table, text, name).name; },
      std::identity());
}

/// Names with commas between them, of values that have a `name_of`.
template <class Value, class Find>
Field list_field(std::vector<Value>& member, const std::string& name, const std::string& help, Find find) {
  const auto set = [&member, name, find](field::Text text) {
    for (const std::string& part : split(text, ',')) member.push_back(find(part));
    if (member.empty()) throw UsageError("--{} needs a value; give one", name);
  };
  const auto get = [&member] {
    Json names;
    for (const Value value : member) names.push_back(name_of(value));
    return names;
  };
  return {name, "LIST", help, Field::Kind::List, set, get};
}

}  // namespace roost::jobs
