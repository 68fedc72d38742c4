#include "decoding/rebuilding.h"

#include <algorithm>
#include <cmath>

#include "decoding/stable/brief.h"
#include "level/structures.h"

namespace roost {
namespace {

/// A level is repaired once and a tensor decoded by the thousand, so repair can afford a longer search.
constexpr double kRepairEffort = 4;

/// Some of a level's objects.
struct Cluster {
  std::vector<size_t> members;
  Box box;
  bool falls = false;
};

double gap_across(const Box& a, const Box& b) { return std::max(a.left - b.right, b.left - a.right); }

std::vector<Cluster> structures_in(const Level& level, const Stability& before) {
  std::vector<Cluster> structures;
  for (std::vector<size_t>& group : group_objects(level.objects)) {
    Cluster& structure = structures.emplace_back(Cluster{std::move(group)});
    const bool has_blocks = std::ranges::any_of(
        structure.members, [&](size_t i) { return level.objects[i].kind() == Kind::Block; });
    for (const size_t i : structure.members) {
      structure.box.include(bounds(level.objects[i]));
      // A pig by itself may roll, as long as it lives.
      structure.falls |= has_blocks ? !within(level.objects[i], before.bodies[i], kStandsTolerance)
                                    : !before.bodies[i].alive;
    }
  }
  return structures;
}

/// Takes out the structures that fall, and those directly below or above one, and joins them into the parts
/// that are searched together, from left to right.
std::vector<Cluster> take_troubled(std::vector<Cluster>& structures) {
  constexpr size_t kMostInOnePiece = 40;
  constexpr size_t kFewestInAPart = 15;
  std::vector<Box> falling;
  for (const Cluster& structure : structures) {
    if (structure.falls) falling.push_back(structure.box);
  }
  const auto sound_end =
      std::stable_partition(structures.begin(), structures.end(), [&](const Cluster& structure) {
        return std::ranges::none_of(falling,
                                    [&](const Box& box) { return gap_across(box, structure.box) < 0; });
      });
  std::vector<Cluster> troubled(sound_end, structures.end());
  structures.erase(sound_end, structures.end());
  std::ranges::stable_sort(troubled, {}, [](const Cluster& structure) { return structure.box.left; });
  size_t total = 0;
  for (const Cluster& structure : troubled) total += structure.members.size();
  std::vector<Cluster> parts;
  for (const Cluster& structure : troubled) {
    if (parts.empty() || (total > kMostInOnePiece && parts.back().members.size() >= kFewestInAPart &&
                          structure.box.left >= parts.back().box.right))
      parts.emplace_back();
    parts.back().members.insert(parts.back().members.end(), structure.members.begin(),
                                structure.members.end());
    parts.back().box.include(structure.box);
  }
  for (Cluster& part : parts) std::ranges::sort(part.members);
  return parts;
}

class Rebuilding {
 public:
  Rebuilding(const Level& level, const Stability& before, double effort)
      : level_(level), before_(before), effort_(effort), sound_(structures_in(level, before)) {}

  Version run() && {
    std::vector<bool> searched(level_.objects.size());
    for (const Cluster& part : take_troubled(sound_)) {
      for (const size_t i : part.members) searched[i] = !stays_as_it_is(i);
      rebuild(part);
    }
    for (size_t i = 0; i < searched.size(); ++i) {
      if (!searched[i]) add(level_.objects[i], static_cast<int>(i));
    }
    Version version{level_, std::move(origins_)};
    version.level.objects = std::move(objects_);
    return version;
  }

 private:
  [[nodiscard]] bool stays_as_it_is(size_t i) const {
    const Object& object = level_.objects[i];
    const bool tilted = object.kind() == Kind::Block && std::abs(std::remainder(object.rotation, 90)) > 1;
    return tilted && (object.info().rectangular || within(object, before_.bodies[i], kStandsTolerance));
  }

  /// What stands near enough to matter, with the platforms that it may rest on.
  [[nodiscard]] Level surroundings_of(const Cluster& part) const {
    constexpr double kNear = 1;
    Level near{
        .width = level_.width, .birds = level_.birds, .slingshot = level_.slingshot, .game = level_.game};
    if (gap_across(bounds(last_built_), part.box) < kNear) near.objects = last_built_;
    for (const Cluster& structure : sound_) {
      if (gap_across(structure.box, part.box) >= kNear) continue;
      for (const size_t i : structure.members) near.objects.push_back(level_.objects[i]);
    }
    Box reach = bounds(near.objects);
    reach.include(part.box);
    for (const Object& object : level_.objects) {
      if (object.kind() == Kind::Platform && gap_across(bounds(object), reach) < 3 * kNear)
        near.objects.push_back(object);
    }
    return near;
  }

  void rebuild(const Cluster& part) {
    Level surroundings = surroundings_of(part);
    Objects blocks;
    Objects ornaments;
    Objects kept;
    std::vector<int> block_indices;
    std::vector<int> ornament_indices;
    for (const size_t i : part.members) {
      const Object& object = level_.objects[i];
      if (stays_as_it_is(i)) {
        kept.push_back(object);
        continue;
      }
      (shape_of(object) ? blocks : ornaments).push_back(object);
      (shape_of(object) ? block_indices : ornament_indices).push_back(static_cast<int>(i));
    }
    surroundings.objects.insert(surroundings.objects.end(), kept.begin(), kept.end());
    const stable::Built built = stable::build_standing(
        {stable::Target(blocks, ornaments), blocks, ornaments, surroundings, effort_, true});
    // In the order in which the search simulated them, since the order has a slight effect on the outcome.
    const auto first = std::ssize(objects_);
    for (size_t k = 0; k < built.blocks.size(); ++k)
      add(built.blocks[k], built.origins[k] < 0 ? -1 : block_indices[built.origins[k]]);
    for (size_t k = 0; k < built.ornaments.size(); ++k) add(built.ornaments[k], ornament_indices[k]);
    last_built_ = std::move(kept);
    last_built_.insert(last_built_.end(), objects_.begin() + first, objects_.end());
  }

  void add(const Object& object, int origin) {
    objects_.push_back(object);
    origins_.push_back(origin);
  }

  const Level& level_;
  const Stability& before_;
  double effort_;
  std::vector<Cluster> sound_;
  Objects last_built_;
  Objects objects_;
  std::vector<int> origins_;
};

}  // namespace

Version rebuilt(const Level& level, const Stability& before, const StableOptions& options) {
  return Rebuilding(level, before, kRepairEffort * options.effort).run();
}

}  // namespace roost
