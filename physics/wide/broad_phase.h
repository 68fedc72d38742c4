#pragma once

#include <box2d/b2_dynamic_tree.h>

#include <utility>
#include <vector>

namespace roost::wide {

/// Finds the parts that may touch, in Box2D's tree and in Box2D's order. Unlike Box2D's own, it can be
/// copied.
class BroadPhase {
 public:
  BroadPhase() = default;
  BroadPhase(const BroadPhase& other);
  BroadPhase& operator=(const BroadPhase&) = delete;
  ~BroadPhase() = default;

  /// Returns the part's proxy.
  int add(const b2AABB& box, int part);
  void remove(int proxy);
  void move(int proxy, const b2AABB& from, const b2AABB& to);
  [[nodiscard]] const b2AABB& box_of(int proxy) const { return tree_.GetFatAABB(proxy); }
  [[nodiscard]] bool overlap(int a, int b) const;

  /// The pairs of parts that overlap, of which one has left its enlarged box since the last call.
  const std::vector<std::pair<int, int>>& new_pairs();

  /// For the tree.
  bool QueryCallback(int proxy);  // NOLINT(readability-identifier-naming)

 private:
  b2DynamicTree tree_;
  /// By proxy.
  std::vector<int> parts_;
  std::vector<int> moved_;
  std::vector<std::pair<int, int>> pairs_;
  int asking_ = 0;
};

}  // namespace roost::wide
