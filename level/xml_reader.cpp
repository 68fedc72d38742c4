#include <strings.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <pugixml.hpp>

#include "core/error.h"
#include "core/text.h"
#include "level/answer.h"
#include "level/game_builds.h"
#include "level/geometry.h"
#include "level/original_game.h"
#include "level/xml.h"
#include "level/xml_foreign.h"
#include "level/xml_tags.h"

namespace roost {
namespace {

/// In lower case and without a namespace prefix.
std::string local_name(pugi::xml_node node) {
  std::string name = lower_case(node.name());
  const size_t start = name.starts_with(kEndTagPrefix) ? kEndTagPrefix.size() : 0;
  if (const size_t colon = name.find(':'); colon != std::string::npos) name.erase(start, colon + 1 - start);
  return name;
}

pugi::xml_attribute attribute(pugi::xml_node node, const char* name) {
  return node.find_attribute([&](pugi::xml_attribute found) { return strcasecmp(found.name(), name) == 0; });
}

std::string value_of(pugi::xml_node node, const char* name) {
  return std::string(trim(plain_typography(attribute(node, name).value())));
}

std::optional<Kind> kind_named(const std::string& name) {
  for (const Kind kind : {Kind::Block, Kind::Pig, Kind::Tnt, Kind::Platform}) {
    if (strcasecmp(name.c_str(), element_name(kind).data()) == 0) return kind;
  }
  return std::nullopt;
}

std::string type_names(Kind kind) {
  std::string names;
  for (const TypeInfo& info : table_of(GameBuild::Original).types) {
    if (info.kind == kind) names += (names.empty() ? "" : ", ") + std::string(info.name);
  }
  return names;
}

/// How many blocks rest exactly on the ground or on another object, at the sizes of `game`.
int resting_blocks(const Objects& objects, GameBuild game) {
  // The game leaves a gap of up to 0.03 between bodies that touch.
  const auto touches = [](double top, const Box& box) {
    return box.bottom - top > -0.012 && box.bottom - top < 0.035;
  };
  std::vector<Box> boxes;
  for (const Object& object : in_game({.objects = objects}, game).objects) boxes.push_back(bounds(object));
  int count = 0;
  for (size_t i = 0; i < objects.size(); ++i) {
    const Box& box = boxes[i];
    const auto bears = [&](const Box& other) {
      return touches(other.top, box) && other.left < box.right && box.left < other.right;
    };
    if (objects[i].kind() == Kind::Block && (touches(kGroundY, box) || std::ranges::any_of(boxes, bears)))
      ++count;
  }
  return count;
}

/// How many blocks and pigs keep just the gap from their nearest neighbour that the game leaves them at rest.
int settled_objects(const Objects& objects, GameBuild game) {
  const Objects sized = in_game({.objects = objects}, game).objects;
  std::vector<Polygon> outlines(sized.size());
  std::ranges::transform(sized, outlines.begin(), [](const Object& object) { return outline(object); });
  int count = 0;
  for (size_t i = 0; i < sized.size(); ++i) {
    if (sized[i].kind() == Kind::Platform) continue;
    double gap = bounds(sized[i]).bottom - kGroundY;
    for (size_t other = 0; other < sized.size(); ++other) {
      if (other != i) gap = std::min(gap, separation(outlines[i], outlines[other]));
    }
    if (gap > 0.002 && gap < 0.025) ++count;
  }
  return count;
}

/// Other builds write a <Score> too, and have the original's sizes.
bool has_phy_q_sizes(const Objects& objects) {
  constexpr size_t kMostMeasured = 200;
  const int lead = resting_blocks(objects, GameBuild::PhyQ) - resting_blocks(objects, GameBuild::Original);
  if (lead != 0 || objects.size() > kMostMeasured) return lead > 0;
  // Balls and pigs are nearly alike in both, and many of its levels have nothing else.
  return settled_objects(objects, GameBuild::PhyQ) >=
         std::max(settled_objects(objects, GameBuild::Original), 1);
}

pugi::xml_parse_result load_flat(pugi::xml_document& document, const std::string& flat) {
  return document.load_buffer(flat.data(), flat.size(), pugi::parse_default | pugi::parse_fragment,
                              pugi::encoding_utf8);
}

class LevelReader {
 public:
  LevelReader(std::string_view text, const std::string& source, const ReadOptions& options)
      : text_(text), flat_(flatten_document(text)), source_(source), options_(options) {}

  LevelFile read() {
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = load_flat(document, flat_);
    // Even after an error the document holds the tags before it.
    const auto tags = document.children();
    if (std::none_of(tags.begin(), tags.end(),
                     [](pugi::xml_node node) { return local_name(node) == "level"; })) {
      refuse_original_game(text_, source_);
      throw Error("{}: no <Level> element; this is not a Science Birds level", source_);
    }
    if (!parsed) {
      fail(parsed.offset,
           fmt::format("broken tag ({}); check its quotes and brackets", lower_case(parsed.description())));
    }
    for (const pugi::xml_node node : tags)
      node.type() == pugi::node_element ? read_tag(node) : run_.add_text(node.value());
    if (!closed_)
      fail(std::ssize(flat_), "the file ends before </Level>, so it is cut off; copy or export it again");
    if (file_.marks && !has_phy_q_sizes(level_.objects)) file_.marks.reset();
    if (!file_.marks && has_competitions_setting(level_)) file_.marks = GameBuild::ChatGpt4Pcg;
    file_.needs_rewriting = level_.width != std::floor(level_.width);
    file_.level = in_game(std::move(level_), options_.game);
    return std::move(file_);
  }

 private:
  [[nodiscard]] std::string at_line(ptrdiff_t offset, const std::string& message) const {
    const auto end = flat_.begin() + std::clamp<ptrdiff_t>(offset, 0, std::ssize(flat_));
    return fmt::format("{}:{}: {}", source_, std::count(flat_.begin(), end, '\n') + 1, message);
  }
  [[noreturn]] void fail(ptrdiff_t offset, const std::string& message) const {
    throw Error(at_line(offset, message));
  }
  [[noreturn]] void fail(pugi::xml_node node, const std::string& message) const {
    fail(node.offset_debug(), message);
  }

  /// Says each thing once, and only a few things.
  void note(pugi::xml_node node, const std::string& message) {
    constexpr size_t kMostNotes = 5;
    const auto is_same = [&](const std::string& said) { return said.ends_with(message); };
    if (file_.notes.size() < kMostNotes && std::ranges::none_of(file_.notes, is_same))
      file_.notes.push_back(at_line(node.offset_debug(), message));
  }

  double number(pugi::xml_node node, const char* name, std::optional<double> fallback = std::nullopt) const {
    const std::string text = value_of(node, name);
    if (text.empty()) {
      if (!fallback) fail(node, fmt::format("<{}> has no {}; add it", node.name(), name));
      return *fallback;
    }
    const std::optional<double> value = parse_number(text);
    if (!value)
      fail(node, fmt::format("{}=\"{}\" is not a number; write one such as 1.25", name, excerpt(text)));
    if (std::abs(*value) > kMaxCoordinate)
      fail(node, fmt::format("{}=\"{}\" is beyond the limit of ±{}; check the value", name, excerpt(text),
                             kMaxCoordinate));
    return *value + 0.0;
  }

  /// The part of the last element that Roost knows; `anchor_` is empty for an object.
  ForeignPart& anchor_part() {
    if (!anchor_.empty()) return level_.foreign.elements[anchor_];
    Object& object = level_.objects.back();
    std::vector<ForeignPart>& parts = level_.foreign.objects;
    if (object.foreign == 0) object.foreign = static_cast<uint32_t>(parts.size() + 1);
    parts.resize(object.foreign);
    return parts.back();
  }

  void keep_run(bool inside) {
    const std::string xml = run_.take();
    if (!xml.empty() && opened_ && !closed_) (inside ? anchor_part().inside : anchor_part().after) += xml;
  }

  /// What Roost does not understand is kept at `anchor` from here on.
  void begin(pugi::xml_node node, std::string anchor, std::initializer_list<const char*> known) {
    anchor_ = std::move(anchor);
    in_list_ = anchor_ == "level" ||
               ((anchor_ == "birds" || anchor_ == "gameobjects") && !node.attribute(kOpenMark).empty());
    open_tag_ = node.attribute(kOpenMark).empty() ? "" : local_name(node);
    if (auto others = other_attributes(node, known); !others.empty())
      anchor_part().attributes = std::move(others);
  }

  void read_tag(pugi::xml_node node) {
    const std::string name = local_name(node);
    if (name.starts_with(kEndTagPrefix)) return read_end(node, name.substr(kEndTagPrefix.size()));
    const std::optional<Kind> kind = kind_named(name);
    const std::optional<Type> type = kind ? type_of(node, *kind) : std::nullopt;
    const auto known = {"level", "camera", "birds", "bird", "birdsamount", "slingshot", "gameobjects"};
    if (!type && std::ranges::find(known, name) == known.end()) return read_unknown(node, name, kind);
    if (name == "bird" && !find_bird(value_of(node, "type"))) return read_unknown(node, name, kind);
    keep_run(in_list_);
    if (type) return read_object(node, *type);
    if (name == "level") {
      if (opened_) fail(node, "a second <Level>; keep one level in each file");
      opened_ = true;
      level_.width = number(node, "width", 1);
      if (level_.width <= 0) fail(node, "the level's width must be above 0; 2 is usual");
      begin(node, name, {"width"});
    } else if (name == "camera") {
      const Camera usual;
      level_.camera = {number(node, "x", usual.x), number(node, "y", usual.y),
                       number(node, "minWidth", usual.min_width), number(node, "maxWidth", usual.max_width)};
      begin(node, name, {"x", "y", "minWidth", "maxWidth"});
    } else if (name == "slingshot") {
      level_.slingshot = {number(node, "x", level_.slingshot.x), number(node, "y", level_.slingshot.y)};
      begin(node, name, {"x", "y"});
    } else if (name == "bird") {
      read_bird(node);
    } else if (name == "birdsamount") {
      read_bird_count(node);
    } else {
      in_objects_ = name == "gameobjects";
      begin(node, name, {});
    }
  }

  void read_end(pugi::xml_node node, const std::string& name) {
    const bool ends_list = name == "level" || name == "gameobjects" || name == "birds";
    if (!ends_list && name != open_tag_) return run_.add_end(node.name() + kEndTagPrefix.size());
    keep_run(in_list_ || !ends_list);
    open_tag_.clear();
    if (name == "level") closed_ = opened_;
    if (name == "gameobjects") in_objects_ = false;
    // The game's editor closes Birds only at the end of the file.
    if (!ends_list || (name == "birds" && !anchor_.starts_with("bird"))) return;
    anchor_ = name;
    in_list_ = false;
  }

  void add_birds(pugi::xml_node node, Bird bird, double count) {
    if (static_cast<double>(level_.birds.size()) + count > kMaxLevelBirds)
      fail(node, fmt::format("more than the limit of {} birds; remove some", kMaxLevelBirds));
    level_.birds.insert(level_.birds.end(), static_cast<size_t>(count), bird);
  }

  void read_bird(pugi::xml_node node) {
    add_birds(node, find_bird(value_of(node, "type")).value(), 1);
    begin(node, fmt::format("bird {}", level_.birds.size() - 1), {"type"});
  }

  /// Early builds had only red birds, and wrote their number.
  void read_bird_count(pugi::xml_node node) {
    const std::string text(trim(plain_typography(node.next_sibling().value())));
    const double count = parse_number(text).value_or(-1);
    if (count < 0 || count != std::floor(count))
      fail(node,
           fmt::format("<BirdsAmount> holds '{}'; write a whole number of birds, such as 3", excerpt(text)));
    add_birds(node, Bird::Red, count);
    anchor_ = "birds";
    in_list_ = false;
  }

  void read_unknown(pugi::xml_node node, const std::string& name, std::optional<Kind> kind) {
    if (name == "score" && !in_objects_) file_.marks = GameBuild::PhyQ;
    if (kind || name == "novelty" || name == "bird") {
      // Another build gives it a body, so leaving it out scores a different level.
      const std::string type = excerpt(value_of(node, "type"));
      const std::string what =
          name == "bird" ? fmt::format("unknown bird '{}'", type)
                         : fmt::format("unknown {} type '{}'", kind ? element_name(*kind) : "Novelty", type);
      if (!options_.skip_unknown) {
        fail(node,
             fmt::format("{}; {}add --skip-unknown to {}", what,
                         kind             ? "use one of: " + type_names(*kind) + "; or "
                         : name == "bird" ? "use BirdRed, BirdBlue, BirdYellow, BirdBlack or BirdWhite, or "
                                          : "it is solid in another build, so ",
                         options_.is_copied ? "keep it as it is" : "leave it out"));
      }
      ++file_.left_out;
      note(node,
           what + (options_.is_copied ? " is kept in the file as it is, and takes no part in any simulation"
                                      : " is left out"));
    } else if (in_objects_ && !attribute(node, "x").empty()) {
      note(node, fmt::format("<{}> is no object, and is skipped as in the game", excerpt(node.name())));
    }
    run_.add_start(node);
  }

  static std::optional<Type> type_of(pugi::xml_node node, Kind kind) {
    if (kind == Kind::Tnt) return Type::Tnt;
    if (kind == Kind::Platform) return Type::Platform;
    const std::optional<Type> type = find_type(value_of(node, "type"));
    return type && type_info(*type).kind == kind ? type : std::nullopt;
  }

  void read_object(pugi::xml_node node, Type type) {
    if (closed_) fail(node, "an object after </Level>; move it into <GameObjects>");
    if (level_.objects.size() == kMaxLevelObjects)
      fail(node, fmt::format("more than the limit of {} objects; split the level", kMaxLevelObjects));
    Object& object = level_.objects.emplace_back(
        Object{type, Material::None, number(node, "x"), number(node, "y"), number(node, "rotation", 0)});
    if (object.kind() == Kind::Platform) return read_platform(node, object);
    if (object.kind() == Kind::Block) {
      const std::string name = value_of(node, "material");
      const std::optional<Material> material = find_material(name);
      if (!material) fail(node, fmt::format("unknown material '{}'; use wood, stone or ice", excerpt(name)));
      object.material = *material == Material::None ? Material::Wood : *material;
    }
    begin(node, "", {"type", "material", "x", "y", "rotation"});
  }

  void read_platform(pugi::xml_node node, Object& platform) {
    const auto has = [&](const char* name) { return !attribute(node, name).empty(); };
    if (has("scaleX") || has("scaleY") || !(has("width") || has("height"))) {
      platform.scale_x = number(node, "scaleX", 1);
      platform.scale_y = number(node, "scaleY", 1);
      return begin(node, "", {"type", "material", "x", "y", "rotation", "scaleX", "scaleY"});
    }
    constexpr double kOldTile = 0.63;
    platform.scale_x = number(node, "width", 1) * kOldTile / platform.info().width;
    platform.scale_y = number(node, "height", 1) * kOldTile / platform.info().height;
    note(node, "a platform's width and height are read as tiles of 0.63 units, centred on its position");
    begin(node, "", {"type", "material", "x", "y", "rotation", "width", "height"});
  }

  std::string_view text_;
  std::string flat_;
  const std::string& source_;
  ReadOptions options_;
  Level level_;
  LevelFile file_;
  ForeignRun run_;
  std::string anchor_ = "level";
  /// The anchor is a list that has just begun.
  bool in_list_ = true;
  /// The anchor's name, if it did not close itself.
  std::string open_tag_;
  bool opened_ = false;
  bool closed_ = false;
  bool in_objects_ = false;
};

bool has_too_many_tags(std::string_view text) {
  return static_cast<size_t>(std::ranges::count(text, '<')) > kMaxLevelTags;
}

}  // namespace

LevelFile parse_level_file(std::string_view bytes, const std::string& source, const ReadOptions& options) {
  const std::string text = decode_text(bytes);
  if (trim(text).empty()) throw Error("{}: the file is empty; remove it or export the level again", source);
  if (has_too_many_tags(text))
    throw Error("{}: more than the limit of {} tags; check that it is a level", source, kMaxLevelTags);
  LevelFile file = LevelReader(text, source, options).read();
  file.needs_rewriting |= plain_typography(text) != text;
  return file;
}

Level parse_level(std::string_view bytes, const std::string& source) {
  return parse_level_file(bytes, source, {}).level;
}

Level read_level(const Path& path) { return parse_level(read_file(path, kMaxLevelBytes), path.string()); }

bool is_other_xml(std::string_view bytes) {
  const std::string text = decode_text(bytes);
  if (text.find("<Level") != std::string::npos && text.find("<GameObjects") != std::string::npos)
    return false;
  pugi::xml_document document;
  if (has_too_many_tags(text) || !load_flat(document, flatten_document(text))) return false;
  const auto is_of_level = [&](pugi::xml_node node) {
    const std::string name = local_name(node);
    return name == "gameobjects" || name == "slingshot" ||
           (name == "level" && node == document.document_element());
  };
  return !document.document_element().empty() && document.find_child(is_of_level).empty();
}

}  // namespace roost
