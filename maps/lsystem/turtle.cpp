#include "maps/lsystem/turtle.h"

#include <cmath>
#include <glm/ext/vector_double3.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "core/error.h"

namespace roost {
namespace {

struct Turtle {
  glm::dvec3 position;
  glm::dvec3 heading;
  glm::dvec3 left;
  glm::dvec3 up;
  /// 0 leaves the width to the picture.
  double width = 0;

  /// Turns `from` toward `toward`.
  static void turn(glm::dvec3& from, glm::dvec3& toward, double degrees) {
    const double cosine = std::cos(glm::radians(degrees));
    const double sine = std::sin(glm::radians(degrees));
    const glm::dvec3 old = from;
    from = cosine * old + sine * toward;
    toward = cosine * toward - sine * old;
  }

  /// By an angle of susceptibility × |H × T|.
  void bend(const glm::dvec3& tropism, double susceptibility) {
    const glm::dvec3 torque = glm::cross(heading, tropism);
    const double angle = susceptibility * glm::length(torque);
    if (angle < 1e-12) return;
    const glm::dvec3 axis = glm::normalize(torque);
    for (glm::dvec3* v : {&heading, &left, &up})
      *v = *v * std::cos(angle) + glm::cross(axis, *v) * std::sin(angle) +
           axis * glm::dot(axis, *v) * (1 - std::cos(angle));
  }

  void level() {
    const glm::dvec3 horizontal = glm::cross(glm::dvec3(0, 1, 0), heading);
    if (glm::length(horizontal) < 1e-9) return;
    left = glm::normalize(horizontal);
    up = glm::cross(heading, left);
  }

  [[nodiscard]] Stroke ahead(double length, double thickness) const {
    const glm::dvec3 end = position + length * heading;
    return {{position.x, position.y, position.z}, {end.x, end.y, end.z}, thickness};
  }
};

}  // namespace

Drawing draw_with_turtle(const std::vector<Module>& modules, const LSystem& system) {
  Turtle turtle{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  Turtle::turn(turtle.heading, turtle.left, system.heading);
  std::vector<Turtle> saved;
  Drawing drawing{{}, {}, system.flat};
  for (const Module& module : modules) {
    const auto parameter = [&](double fallback) {
      return module.parameters.empty() ? fallback : module.parameters[0];
    };
    const char symbol = module.symbol;
    const double angle =
        parameter(system.angle) * (symbol == '-' || symbol == '^' || symbol == '\\' ? -1 : 1);
    if (symbol == 'F' || symbol == 'f') {
      if (symbol == 'F') drawing.strokes.push_back(turtle.ahead(parameter(1), turtle.width));
      turtle.position += parameter(1) * turtle.heading;
      turtle.bend({system.tropism[0], system.tropism[1], system.tropism[2]}, system.susceptibility);
    } else if (symbol == '+' || symbol == '-' || symbol == '|') {
      // The paper's + turns left in the plane, but its matrix for space turns the other way.
      Turtle::turn(turtle.heading, turtle.left, symbol == '|' ? 180 : system.flat ? angle : -angle);
    } else if (symbol == '&' || symbol == '^') {
      Turtle::turn(turtle.heading, turtle.up, angle);
    } else if (symbol == '/' || symbol == '\\') {
      Turtle::turn(turtle.left, turtle.up, angle);
    } else if (symbol == '!') {
      turtle.width = std::abs(parameter(turtle.width));
    } else if (symbol == '$') {
      turtle.level();
    } else if (symbol == 'A' && system.leaves > 0) {
      drawing.leaves.push_back(turtle.ahead(system.leaves, system.leaves / 2));
    } else if (symbol == '[') {
      saved.push_back(turtle);
    } else if (symbol == ']') {
      if (saved.empty()) throw Error("{}: a ] comes before its [; pair them in each rule", system.source);
      turtle = saved.back();
      saved.pop_back();
    }
  }
  return drawing;
}

}  // namespace roost
