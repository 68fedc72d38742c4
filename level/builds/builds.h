#pragma once

#include "level/build_rules.h"

// Each build has one file here, with its table and its rules. Their figures are those of its Unity project.
namespace roost::builds {

BuildTable original();
BuildTable competition();
BuildTable phy_q();
BuildTable novphy();

/// Unity's, for a collider without a material.
inline constexpr double kUsualFriction = 0.4;

TypeInfo box_type(std::string_view name, Kind kind, double width, double height);
TypeInfo polygon_type(std::string_view name, Kind kind, std::vector<Point> outline);

inline TypeInfo& info_in(BuildTable& table, Type type) { return table.types[static_cast<size_t>(type)]; }
inline BodyConstants& body_in(BuildTable& table, Type type) {
  return table.bodies[static_cast<size_t>(type)];
}
void resize(BuildTable& table, Type type, double width, double height);

}  // namespace roost::builds
