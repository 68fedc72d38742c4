#pragma once

#include <initializer_list>
#include <pugixml.hpp>

#include "level/level.h"

// Only the level reader and writer use this.
namespace roost {

/// The attributes of a flat tag, but for the `known` ones, in any letter case.
std::vector<std::pair<std::string, std::string>> other_attributes(pugi::xml_node tag,
                                                                  std::initializer_list<const char*> known);

/// Puts a run of flat tags and texts together again as well-formed XML.
class ForeignRun {
 public:
  void add_start(pugi::xml_node tag);
  /// One that ends nothing is dropped.
  void add_end(std::string_view name);
  /// Text outside all elements is dropped.
  void add_text(std::string_view text);
  /// Closes what is open, and starts a new run.
  std::string take();

 private:
  pugi::xml_document document_;
  std::vector<pugi::xml_node> open_;
};

/// Gives `node` the part's attributes and inner elements, and its parent the elements that follow it.
void write_foreign(pugi::xml_node node, const ForeignPart& part);

}  // namespace roost
