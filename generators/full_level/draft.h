#pragma once

#include <vector>

#include "generators/full_level/layout.h"

namespace roost {

/// An object that could be added to a site.
struct Place {
  size_t site;
  Object object;
};

/// A full level in the making. It accepts only changes after which their site still stands.
class Draft {
 public:
  explicit Draft(Landscape land) : land_(std::move(land)), parts_(land_.sites.size()) {}

  [[nodiscard]] const std::vector<Site>& sites() const { return land_.sites; }
  /// What stands on a site, in the level's coordinates.
  [[nodiscard]] const Objects& part(size_t site) const { return parts_[site]; }
  /// The parts in order, and then the platforms.
  [[nodiscard]] Objects objects() const;
  [[nodiscard]] int count(Kind kind) const;

  bool try_replace(size_t site, Objects part);
  /// Also refuses objects that leave the site or have no room.
  bool try_add(size_t site, const Objects& added);

  /// Wherever an object like `model` has room: on top of rectangular blocks, and on the floors.
  [[nodiscard]] std::vector<Place> free_places(const Object& model) const;

 private:
  [[nodiscard]] bool has_room(size_t site, const Object& object) const;

  Landscape land_;
  std::vector<Objects> parts_;
};

}  // namespace roost
