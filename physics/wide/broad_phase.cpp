#include "physics/wide/broad_phase.h"

#include <algorithm>
#include <cstring>

#include "physics/wide/quad.h"

namespace roost::wide {
namespace {

// The order of contacts depends on the tree's shape, so a copy needs its very nodes. Box2D keeps them
// private, but C++ checks no access in an explicit instantiation.
b2TreeNode*& nodes_of(b2DynamicTree& tree);
int32 capacity_of(const b2DynamicTree& tree);

template <b2TreeNode* b2DynamicTree::*Nodes, int32 b2DynamicTree::*Capacity>
struct TreeAccess {
  friend b2TreeNode*& nodes_of(b2DynamicTree& tree) { return tree.*Nodes; }
  friend int32 capacity_of(const b2DynamicTree& tree) { return tree.*Capacity; }
};
template struct TreeAccess<&b2DynamicTree::m_nodes, &b2DynamicTree::m_nodeCapacity>;

}  // namespace

BroadPhase::BroadPhase(const BroadPhase& other)
    : tree_(other.tree_), parts_(other.parts_), moved_(other.moved_) {
  const int32 bytes = capacity_of(tree_) * static_cast<int32>(sizeof(b2TreeNode));
  nodes_of(tree_) = static_cast<b2TreeNode*>(std::memcpy(b2Alloc(bytes), nodes_of(tree_), bytes));
}

int BroadPhase::add(const b2AABB& box, int part) {
  const int proxy = tree_.CreateProxy(box, nullptr);
  parts_.resize(std::max<size_t>(parts_.size(), proxy + 1));
  parts_[proxy] = part;
  moved_.push_back(proxy);
  return proxy;
}

void BroadPhase::remove(int proxy) {
  std::erase(moved_, proxy);
  tree_.DestroyProxy(proxy);
}

void BroadPhase::move(int proxy, const b2AABB& from, const b2AABB& to) {
  // Most parts stay in their enlarged box, and that is not much too large. This tells them sooner than the
  // tree.
  const Quad swept = most(outward(from), outward(to));
  const Quad kept = outward(tree_.GetFatAABB(proxy));
  if (greatest(most(swept - kept, kept - (swept + b2_aabbExtension + 4 * b2_aabbExtension))) <= 0) return;
  b2AABB box{};
  box.Combine(from, to);
  if (tree_.MoveProxy(proxy, box, to.GetCenter() - from.GetCenter())) moved_.push_back(proxy);
}

bool BroadPhase::overlap(int a, int b) const { return gap_between(box_of(a), box_of(b)) <= 0; }

const std::vector<std::pair<int, int>>& BroadPhase::new_pairs() {
  pairs_.clear();
  for (const int proxy : moved_) {
    asking_ = proxy;
    tree_.Query(this, tree_.GetFatAABB(proxy));
  }
  for (const int proxy : moved_) tree_.ClearMoved(proxy);
  moved_.clear();
  return pairs_;
}

bool BroadPhase::QueryCallback(int proxy) {
  // If both have moved, the higher one finds the pair.
  if (proxy < asking_ || (proxy > asking_ && !tree_.WasMoved(proxy)))
    pairs_.emplace_back(parts_[std::min(proxy, asking_)], parts_[std::max(proxy, asking_)]);
  return true;
}

}  // namespace roost::wide
