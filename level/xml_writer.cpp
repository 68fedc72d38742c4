#include <fmt/core.h>

#include <array>
#include <charconv>
#include <pugixml.hpp>
#include <sstream>

#include "level/xml.h"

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
pugi::xml_node append_list(pugi::xml_node parent, const char* name, bool empty) {
  pugi::xml_node list = parent.append_child(name);
  if (empty) list.text().set("\n  ");
  return list;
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
  set_number(root, "width", level.width);

  const pugi::xml_node camera = root.append_child("Camera");
  set_position(camera, level.camera.x, level.camera.y);
  set_number(camera, "minWidth", level.camera.min_width);
  set_number(camera, "maxWidth", level.camera.max_width);

  pugi::xml_node birds = append_list(root, "Birds", level.birds.empty());
  for (const Bird bird : level.birds) set_text(birds.append_child("Bird"), "type", name_of(bird));
  set_position(root.append_child("Slingshot"), level.slingshot.x, level.slingshot.y);

  pugi::xml_node objects = append_list(root, "GameObjects", level.objects.empty());
  for (const Object& object : level.objects) {
    const pugi::xml_node node = objects.append_child(element_name(object.kind()).data());
    set_text(node, "type", object.kind() == Kind::Tnt ? "" : name_of(object.type));
    set_text(node, "material", name_of(object.material));
    set_position(node, object.x, object.y);
    set_number(node, "rotation", object.rotation);
    if (object.kind() == Kind::Platform) {
      set_number(node, "scaleX", object.scale_x);
      set_number(node, "scaleY", object.scale_y);
    }
  }
  std::ostringstream text;
  document.save(text, "  ", pugi::format_indent, pugi::encoding_utf8);
  return text.str();
}

void write_level(const Path& path, const Level& level) { write_file(path, to_xml(level)); }

}  // namespace roost
