#include "level/structures.h"

#include <algorithm>

#include "level/geometry.h"

namespace roost {

std::vector<std::vector<size_t>> group_objects(const Objects& objects, double gap) {
  std::vector<Box> boxes;
  std::vector<Polygon> outlines;
  std::vector<size_t> waiting;
  for (size_t i = 0; i < objects.size(); ++i) {
    boxes.push_back(bounds(objects[i]));
    outlines.push_back(outline(objects[i]));
    if (objects[i].kind() != Kind::Platform) waiting.push_back(i);
  }
  std::stable_sort(waiting.begin(), waiting.end(),
                   [&](size_t a, size_t b) { return boxes[a].left < boxes[b].left; });

  std::vector<std::vector<size_t>> groups;
  while (!waiting.empty()) {
    std::vector<size_t> group{waiting.front()};
    waiting.erase(waiting.begin());
    for (size_t reached = 0; reached < group.size(); ++reached) {
      const size_t member = group[reached];
      std::erase_if(waiting, [&](size_t other) {
        const bool near = separation(boxes[member], boxes[other]) < gap &&
                          separation(outlines[member], outlines[other]) < gap;
        if (near) group.push_back(other);
        return near;
      });
    }
    std::sort(group.begin(), group.end());
    groups.push_back(std::move(group));
  }
  return groups;
}

std::vector<Objects> split_structures(const Level& level, double gap) {
  std::vector<Objects> structures;
  for (const auto& group : group_objects(level.objects, gap)) {
    Objects& structure = structures.emplace_back();
    for (const size_t i : group) structure.push_back(level.objects[i]);
  }
  return structures;
}

namespace {

Objects out_of_the_floor(const Objects& objects) {
  constexpr double kLeastAbove = 0.1;
  Box blocks;
  for (const Object& object : objects) {
    if (object.kind() == Kind::Block) blocks.include(bounds(object));
  }
  // The game pushes a pig out of the floor. Left there, it would lift all the blocks into the air.
  Objects raised = objects;
  for (Object& object : raised) {
    const Box own = bounds(object);
    if (object.kind() != Kind::Platform && own.bottom < blocks.bottom - 1e-3 &&
        own.top > blocks.bottom + kLeastAbove)
      object.y += blocks.bottom - own.bottom;
  }
  return raised;
}

}  // namespace

Point grounding_offset(const Objects& objects) {
  const Box box = bounds(out_of_the_floor(objects));
  return box.empty() ? Point() : Point{-box.centre().x, kGroundY - box.bottom};
}

Objects grounded(const Objects& objects) {
  return translated(out_of_the_floor(objects), grounding_offset(objects));
}

}  // namespace roost
