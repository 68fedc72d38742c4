// Levels between C++, Python and files.
#include <cstring>

#include "core/table.h"
#include "core/text.h"
#include "jobs/level_files.h"
#include "level/checks.h"
#include "level/game_builds.h"
#include "python/calls.h"

namespace roost::python {
namespace {

/// As OBJECT in roost/_level.py.
struct Record {
  std::array<char32_t, 16> type;
  std::array<char32_t, 8> material;
  double x;
  double y;
  double rotation;
  double scale_x;
  double scale_y;
  uint64_t foreign;
};

template <size_t N>
std::string narrow(const std::array<char32_t, N>& name) {
  std::string text;
  for (size_t i = 0; i < N && name[i] != 0; ++i) text += name[i] < 128 ? static_cast<char>(name[i]) : '?';
  return text;
}

Record record_of(const Object& object) {
  Record record{{}, {}, object.x, object.y, object.rotation, object.scale_x, object.scale_y, object.foreign};
  std::ranges::copy(name_of(object.type), record.type.begin());
  std::ranges::copy(name_of(object.material), record.material.begin());
  return record;
}

Object object_of(const Record& record, GameBuild game) {
  const Object named = named_object(narrow(record.type), narrow(record.material));
  return {named.type,
          named.material,
          record.x,
          record.y,
          record.rotation,
          record.scale_x,
          record.scale_y,
          game,
          static_cast<uint32_t>(record.foreign)};
}

/// Each with its path, and its name below the folder, as the system's bytes.
std::vector<std::tuple<Packed, nb::bytes, nb::bytes>> load(const std::vector<Path>& paths, bool skip_bad,
                                                           const std::string& json) {
  ReadOptions reading;
  const Arguments arguments = read_into(reading, json);
  std::vector<std::tuple<Packed, nb::bytes, nb::bytes>> levels;
  for (const jobs::NamedLevel& found : released(arguments, [&](const jobs::Context& context) {
         return jobs::load_levels({paths.begin(), paths.end()}, reading, skip_bad, context);
       }))
    levels.emplace_back(packed(found.level), bytes_of(found.file.path), bytes_of(found.file.name()));
  return levels;
}

std::vector<Path> save(const std::vector<Packed>& given, const std::vector<Path>& names, const Path& out,
                       bool force) {
  const std::vector<Level> levels = unpacked(given);
  return released(keywords({}, "{}"), [&](jobs::Context& context) {
    context.force = force;
    return jobs::save_levels(levels, names, out, context);
  });
}

}  // namespace

Packed packed(const Level& level) {
  std::vector<Record> records(level.objects.size());
  std::ranges::transform(level.objects, records.begin(), record_of);
  std::vector<std::string> birds;
  for (const Bird bird : level.birds) birds.emplace_back(name_of(bird));
  const Camera& camera = level.camera;
  return {nb::bytes(records.data(), records.size() * sizeof(Record)),
          std::string(table_of(level.game).name),
          level.width,
          {camera.x, camera.y, camera.min_width, camera.max_width},
          birds,
          {level.slingshot.x, level.slingshot.y},
          level.foreign == Foreign() ? "" : to_xml(level)};
}

Level unpacked(const Packed& level) {
  const auto& [records, game, width, camera, birds, slingshot, xml] = level;
  Level made{.width = width,
             .camera = {camera[0], camera[1], camera[2], camera[3]},
             .slingshot = {slingshot[0], slingshot[1]},
             .game = find_named(game_builds(), game, "game").game};
  if (!xml.empty()) made.foreign = parse_level_file(xml, "level", {made.game, true}).level.foreign;
  for (const std::string& bird : birds) made.birds.push_back(named_bird(bird));
  for (size_t start = 0; start + sizeof(Record) <= records.size(); start += sizeof(Record)) {
    Record record{};
    std::memcpy(&record, records.c_str() + start, sizeof record);
    made.objects.push_back(object_of(record, made.game));
  }
  check_level(made);
  return made;
}

std::vector<Level> unpacked(const std::vector<Packed>& levels) {
  std::vector<Level> all;
  try {
    for (const Packed& level : levels) all.push_back(unpacked(level));
  } catch (const Error& error) {
    throw Error("level {}: {}", all.size(), error.what());
  }
  return all;
}

PackedTable packed(const jobs::LevelTable& table) {
  PackedTable result{{}, text_of(table.columns)};
  for (const Level& level : table.levels) result.first.push_back(packed(level));
  return result;
}

void bind_levels(nb::module_& module) {
  module.def("load", load);
  module.def("save", save);
  module.def("to_xml", [](const Packed& level) { return to_xml(unpacked(level)); });
  module.def("from_xml", [](const nb::bytes& xml, const std::string& json) {
    ReadOptions reading;
    read_into(reading, json);
    return packed(parse_level_file({xml.c_str(), xml.size()}, "level", reading).level);
  });
  module.def("checked", [](const Packed& level) { return packed(unpacked(level)); });
  module.def("usual_frame", [](const Packed& level) { return packed(make_level(unpacked(level).objects)); });
  module.def("size_of", [](const std::string& type, const std::string& game) {
    const TypeInfo& info =
        type_info(named_object(type, "wood").type, find_named(game_builds(), game, "game").game);
    return std::pair(info.width, info.height);
  });
  module.attr("ground") = kGroundY;
}

}  // namespace roost::python
