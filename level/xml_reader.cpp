#include <strings.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <pugixml.hpp>

#include "core/error.h"
#include "core/text.h"
#include "level/xml.h"
#include "level/xml_tags.h"

namespace roost {
namespace {

class LevelReader {
 public:
  LevelReader(std::string_view text, const std::string& source)
      : flat_(flatten_tags(text)), source_(source) {}

  Level read() {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        flat_.data(), flat_.size(), pugi::parse_default | pugi::parse_fragment, pugi::encoding_utf8);
    // Even after an error the document holds the tags before it.
    const auto tags = document.children();
    if (std::none_of(tags.begin(), tags.end(),
                     [](pugi::xml_node node) { return local_name(node) == "level"; })) {
      throw Error("{}: no <Level> element; this is not a Science Birds level", source_);
    }
    if (!parsed) {
      fail(parsed.offset,
           fmt::format("broken tag ({}); check its quotes and brackets", lower_case(parsed.description())));
    }
    for (const pugi::xml_node node : tags) read_tag(node);
    if (!closed_) {
      fail(static_cast<ptrdiff_t>(flat_.size()),
           "the file ends before </Level>, so it is cut off; copy or export it again");
    }
    return level_;
  }

 private:
  /// In lower case and without a namespace prefix.
  static std::string local_name(pugi::xml_node node) {
    std::string name = lower_case(node.name());
    const size_t start = name.starts_with(kEndTagPrefix) ? kEndTagPrefix.size() : 0;
    if (const size_t colon = name.find(':'); colon != std::string::npos) name.erase(start, colon + 1 - start);
    return name;
  }

  static pugi::xml_attribute attribute(pugi::xml_node node, const char* name) {
    return node.find_attribute(
        [&](pugi::xml_attribute found) { return strcasecmp(found.name(), name) == 0; });
  }

  [[noreturn]] void fail(ptrdiff_t offset, const std::string& message) const {
    const auto end = flat_.begin() + std::clamp<ptrdiff_t>(offset, 0, std::ssize(flat_));
    throw Error("{}:{}: {}", source_, std::count(flat_.begin(), end, '\n') + 1, message);
  }

  [[noreturn]] void fail(pugi::xml_node node, const std::string& message) const {
    fail(node.offset_debug(), message);
  }

  double number(pugi::xml_node node, const char* name, std::optional<double> fallback = std::nullopt) const {
    const std::string_view text = trim(attribute(node, name).value());
    if (text.empty()) {
      if (!fallback) fail(node, fmt::format("<{}> has no {}; add it", node.name(), name));
      return *fallback;
    }
    const std::optional<double> value = parse_number(text);
    if (!value)
      fail(node, fmt::format("{}=\"{}\" is not a number; write one such as 1.25", name, excerpt(text)));
    if (std::abs(*value) > kMaxCoordinate) {
      fail(node, fmt::format("{}=\"{}\" is beyond the limit of ±{}; check the value", name, excerpt(text),
                             kMaxCoordinate));
    }
    return *value + 0.0;
  }

  void read_tag(pugi::xml_node node) {
    const std::string name = local_name(node);
    if (name == "level") {
      if (opened_) fail(node, "a second <Level>; keep one level in each file");
      opened_ = true;
      level_.width = number(node, "width", 1);
      if (level_.width <= 0) fail(node, "the level's width must be above 0; 2 is usual");
    } else if (name == "end.level") {
      closed_ = opened_;
    } else if (name == "camera") {
      const Camera usual;
      level_.camera = {number(node, "x", usual.x), number(node, "y", usual.y),
                       number(node, "minWidth", usual.min_width), number(node, "maxWidth", usual.max_width)};
    } else if (name == "slingshot") {
      level_.slingshot = {number(node, "x", level_.slingshot.x), number(node, "y", level_.slingshot.y)};
    } else if (name == "bird") {
      read_bird(node);
    } else if (name == "gameobjects" || name == "end.gameobjects") {
      in_objects_ = name == "gameobjects";
    } else {
      read_other(node, name);
    }
  }

  void read_bird(pugi::xml_node node) {
    const std::string_view type = attribute(node, "type").value();
    const std::optional<Bird> bird = find_bird(type);
    if (!bird) {
      fail(node, fmt::format("unknown bird '{}'; use BirdRed, BirdBlue, BirdYellow, BirdBlack or BirdWhite",
                             excerpt(type)));
    }
    if (level_.birds.size() == kMaxLevelBirds)
      fail(node, fmt::format("more than the limit of {} birds; remove some", kMaxLevelBirds));
    level_.birds.push_back(*bird);
  }

  void read_other(pugi::xml_node node, const std::string& name) {
    for (const Kind kind : {Kind::Block, Kind::Pig, Kind::Tnt, Kind::Platform}) {
      if (strcasecmp(name.c_str(), element_name(kind).data()) == 0) return read_object(node, kind);
    }
    // Unknown elements are harmless, except one that has a place in the world: leaving it out would
    // score a different level.
    if (in_objects_ && !attribute(node, "x").empty() && !attribute(node, "y").empty()) {
      fail(node, fmt::format("unknown object <{}>; use Block, Pig, TNT or Platform", excerpt(node.name())));
    }
  }

  [[nodiscard]] Type read_type(pugi::xml_node node, Kind kind) const {
    if (kind == Kind::Tnt) return Type::Tnt;
    if (kind == Kind::Platform) return Type::Platform;
    const std::string_view name = attribute(node, "type").value();
    if (const auto type = find_type(name); type && type_info(*type).kind == kind) return *type;
    std::string valid;
    for (int i = 0; i < kTypeCount; ++i) {
      const TypeInfo& info = type_info(static_cast<Type>(i));
      if (info.kind == kind) valid += (valid.empty() ? "" : ", ") + std::string(info.name);
    }
    fail(node, fmt::format("unknown {} type '{}'; use one of: {}", element_name(kind), excerpt(name), valid));
  }

  void read_object(pugi::xml_node node, Kind kind) {
    if (closed_) fail(node, "an object after </Level>; move it into <GameObjects>");
    if (level_.objects.size() == kMaxLevelObjects) {
      fail(node, fmt::format("more than the limit of {} objects; split the level", kMaxLevelObjects));
    }
    Object object{read_type(node, kind), Material::None, number(node, "x"), number(node, "y"),
                  number(node, "rotation", 0)};
    if (kind == Kind::Block) {
      const std::string_view name = attribute(node, "material").value();
      const std::optional<Material> material = find_material(name);
      if (!material) fail(node, fmt::format("unknown material '{}'; use wood, stone or ice", excerpt(name)));
      object.material = *material == Material::None ? Material::Wood : *material;
    } else if (kind == Kind::Platform) {
      object.scale_x = number(node, "scaleX", 1);
      object.scale_y = number(node, "scaleY", 1);
    }
    level_.objects.push_back(object);
  }

  std::string flat_;
  const std::string& source_;
  Level level_;
  bool opened_ = false;
  bool closed_ = false;
  bool in_objects_ = false;
};

}  // namespace

Level parse_level(std::string_view bytes, const std::string& source) {
  const std::string text = decode_text(bytes);
  if (trim(text).empty()) throw Error("{}: the file is empty; remove it or export the level again", source);
  if (static_cast<size_t>(std::ranges::count(text, '<')) > kMaxLevelTags)
    throw Error("{}: more than the limit of {} tags; check that it is a level", source, kMaxLevelTags);
  return LevelReader(text, source).read();
}

Level read_level(const Path& path) { return parse_level(read_file(path, kMaxLevelBytes), path.string()); }

}  // namespace roost
