#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "level/game_builds.h"
#include "level/xml.h"
#include "level/xml_foreign.h"

namespace roost {
namespace {

void set_text(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name).set_value(std::string(value).c_str());
}

/// The shortest decimal form that reads back as the same number.
void set_number(pugi::xml_node node, const char* name, double value) {
  std::array<char, 700> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), value + 0.0, std::chars_format::fixed).ptr;
  set_text(node, name, {digits.data(), end});
}

void set_position(pugi::xml_node node, double x, double y) {
  set_number(node, "x", x);
  set_number(node, "y", y);
}

/// The game's reader needs an end tag with white space before it, even when the list is empty.
void keep_open(pugi::xml_node list) {
  if (list.first_child().empty()) list.text().set("\n  ");
}

void write_objects(pugi::xml_node list, const Level& level) {
  const std::vector<ForeignPart>& parts = level.foreign.objects;
  std::vector<bool> written(parts.size());
  for (const Object& object : level.objects) {
    const pugi::xml_node node = list.append_child(element_name(object.kind()).data());
    set_text(node, "type", object.kind() == Kind::Tnt ? "" : name_of(object.type));
    set_text(node, "material", name_of(object.material));
    set_position(node, object.x, object.y);
    set_number(node, "rotation", object.rotation);
    if (object.kind() == Kind::Platform) {
      set_number(node, "scaleX", object.scale_x);
      set_number(node, "scaleY", object.scale_y);
    }
    // A copy of an object must not repeat its id.
    if (object.foreign == 0 || object.foreign > parts.size() || written[object.foreign - 1]) continue;
    write_foreign(node, parts[object.foreign - 1]);
    written[object.foreign - 1] = true;
  }
  // What followed an object stays when that is gone.
  for (size_t i = 0; i < parts.size(); ++i) {
    if (!written[i]) write_foreign(list, {.inside = parts[i].after});
  }
}

}  // namespace

std::string_view element_name(Kind kind) {
  constexpr std::array<std::string_view, 4> kNames = {"Block", "Pig", "TNT", "Platform"};
  return kNames[static_cast<size_t>(kind)];
}

std::string to_xml(const Level& level) {
  pugi::xml_document document;
  const pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  set_text(declaration, "version", "1.0");
  set_text(declaration, "encoding", "utf-8");
  pugi::xml_node root = document.append_child("Level");
  const auto add_foreign = [&](pugi::xml_node node, const std::string& name) {
    const auto part = level.foreign.elements.find(name);
    if (part != level.foreign.elements.end()) write_foreign(node, part->second);
  };
  set_number(root, "width", std::ceil(level.width));
  add_foreign(root, "level");

  const pugi::xml_node camera = root.append_child("Camera");
  set_position(camera, level.camera.x, level.camera.y);
  set_number(camera, "minWidth", level.camera.min_width);
  set_number(camera, "maxWidth", level.camera.max_width);
  add_foreign(camera, "camera");

  pugi::xml_node birds = root.append_child("Birds");
  add_foreign(birds, "birds");
  for (size_t i = 0; i < level.birds.size(); ++i) {
    const pugi::xml_node bird = birds.append_child("Bird");
    set_text(bird, "type", name_of(level.birds[i]));
    add_foreign(bird, fmt::format("bird {}", i));
  }
  keep_open(birds);
  const pugi::xml_node slingshot = root.append_child("Slingshot");
  set_position(slingshot, level.slingshot.x, level.slingshot.y);
  add_foreign(slingshot, "slingshot");

  const pugi::xml_node objects = root.append_child("GameObjects");
  add_foreign(objects, "gameobjects");
  write_objects(objects, level);
  keep_open(objects);
  if (table_of(level.game).needs_score && root.child("Score").empty())
    set_text(root.insert_child_after("Score", camera), "highScore", "0");
  std::ostringstream text;
  document.save(text, "  ", pugi::format_indent, pugi::encoding_utf8);
  return text.str();
}

void write_level(const Path& path, const Level& level) { write_file(path, to_xml(level)); }

}  // namespace roost
