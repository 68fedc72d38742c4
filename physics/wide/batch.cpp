#include "physics/wide/batch.h"

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <utility>

#include "core/fibers.h"
#include "physics/wide/contact_kernel.h"
#include "physics/wide/position_kernel.h"
#include "physics/wide/solver.h"
#include "physics/wide/velocity_kernel.h"

namespace roost::wide {
namespace {

template <class T>
void append(std::vector<T>& to, const std::vector<T>& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// The islands of many worlds, solved as one.
class Batch {
 public:
  void solve(std::span<void* const> worlds) {
    solve_all_velocities(worlds);
    advance_slots(all_);
    solve_positions();
    place_slots(all_);
    hand_back(worlds);
  }

  void solve_only_velocities(std::span<void* const> worlds) {
    solve_all_velocities(worlds);
    hand_back(worlds);
  }

 private:
  void solve_all_velocities(std::span<void* const> worlds) {
    lanes_ = kernel_lanes();
    join(worlds);
    order_islands();
    for (auto first = open_.begin(); first != open_.end();) {
      const int iterations = all_.islands[*first].velocity_iterations;
      const auto end = std::find_if(first, open_.end(), [&](int island) {
        return all_.islands[island].velocity_iterations != iterations;
      });
      solve_velocities({first, end}, iterations);
      first = end;
    }
  }

  void join(std::span<void* const> worlds) {
    // The first slot and link are empty ones.
    all_.clear();
    all_.velocities.resize(1);
    all_.solids.assign(1, kEmptySolid);
    all_.links.assign(1, kEmptyLink);
    all_.ends.resize(1);
    for (const void* it : worlds) {
      const Packed& world = *static_cast<const Packed*>(it);
      const auto slots = static_cast<int>(all_.solids.size());
      const auto links = static_cast<int>(all_.links.size());
      for (Island island : world.islands) {
        island.first_slot += slots;
        island.end_slot += slots;
        island.first_link += links;
        island.end_link += links;
        all_.islands.push_back(island);
      }
      for (const auto [a, b] : world.ends) all_.ends.push_back({a + slots, b + slots});
      for (const Rebound& rebound : world.rebounds)
        all_.rebounds.push_back({rebound.link + links, rebound.speeds});
      append(all_.velocities, world.velocities);
      append(all_.solids, world.solids);
      append(all_.links, world.links);
    }
    all_.solids.resize((all_.solids.size() + lanes_ - 1) / lanes_ * lanes_, kEmptySolid);
    all_.velocities.resize(all_.solids.size());
  }

  void hand_back(std::span<void* const> worlds) const {
    auto island = all_.islands.begin();
    size_t slots = 1;
    size_t links = 1;
    for (void* it : worlds) {
      Packed& world = *static_cast<Packed*>(it);
      for (Island& own : world.islands) own.resolved = island++->resolved;
      std::copy_n(all_.velocities.data() + slots, world.velocities.size(), world.velocities.data());
      std::copy_n(all_.solids.data() + slots, world.solids.size(), world.solids.data());
      std::copy_n(all_.links.data() + links, world.links.size(), world.links.data());
      slots += world.solids.size();
      links += world.links.size();
    }
  }

  /// Lists those that have links: by their iterations, and then the deepest first.
  void order_islands() {
    open_.clear();
    owners_.resize(all_.links.size());
    for (int i = 0; i < std::ssize(all_.islands); ++i) {
      Island& island = all_.islands[i];
      island.resolved = island.position_iterations > 0;
      if (island.depth > 0) open_.push_back(i);
      std::fill(owners_.begin() + island.first_link, owners_.begin() + island.end_link, i);
    }
    std::ranges::sort(open_, std::greater(), [&](int i) {
      return int64_t{all_.islands[i].velocity_iterations} << 32U | all_.islands[i].depth;
    });
  }

  /// The number of vectors in a row with which these islands are solved soonest.
  [[nodiscard]] size_t quickest_vectors(std::span<const int> islands) const {
    // The measured time of a row of one vector, two and so on. They affect only speed.
    constexpr std::array<double, kMostVectors> kCosts = {1, 1.25, 1.65};
    double links = 0;
    for (const int i : islands) links += all_.islands[i].end_link - all_.islands[i].first_link;
    const auto cost = [&](size_t vectors) {
      return kCosts[vectors - 1] * std::max<double>(all_.islands[islands.front()].depth,
                                                    links / static_cast<double>(vectors * lanes_));
    };
    size_t best = 1;
    for (size_t vectors = 2; vectors <= kMostVectors; ++vectors)
      best = cost(vectors) < cost(best) ? vectors : best;
    return best;
  }

  void solve_velocities(std::span<const int> islands, int iterations) {
    schedule_.lay_out(all_, islands, quickest_vectors(islands) * lanes_);
    scheduled_ = islands.size();
    if (const size_t needed = schedule_.links().size() * (kFieldCount + 2); needed > field_room_) {
      field_room_ = 0;
      fields_ = hwy::AllocateAligned<float>(2 * needed);
      if (!fields_) throw std::bad_alloc();
      field_room_ = 2 * needed;
    }
    prepare_rows(all_, schedule_, fields_.get());
    solve_rows(fields_.get(), schedule_.slots(), schedule_.rows(), schedule_.width(), all_.velocities.data(),
               iterations, 2, lay_out_rebounds());
    keep_row_impulses(all_, schedule_, fields_.get());
  }

  /// Puts them after the fields. Null if nothing bounces.
  const float* lay_out_rebounds() {
    if (all_.rebounds.empty()) return nullptr;
    speeds_.assign(all_.links.size(), {0, 0});
    for (const Rebound& rebound : all_.rebounds) speeds_[rebound.link] = rebound.speeds;
    const std::span<const int> links = schedule_.links();
    const size_t width = schedule_.width();
    float* const rebounds = fields_.get() + links.size() * kFieldCount;
    for (size_t row = 0; row < links.size(); row += width) {
      for (size_t lane = 0; lane < width; ++lane) {
        for (const size_t k : {0, 1}) rebounds[2 * row + k * width + lane] = speeds_[links[row + lane]][k];
      }
    }
    return rebounds;
  }

  void solve_positions() {
    const size_t with_links = open_.size();
    std::erase_if(open_, [&](int i) { return all_.islands[i].position_iterations <= 0; });
    // The velocities' last schedule does for the first round if it held all, and all are still open.
    if (open_.size() != with_links) scheduled_ = 0;
    while (!open_.empty()) {
      if (std::exchange(scheduled_, open_.size()) != open_.size()) schedule_.lay_out(all_, open_, 4 * lanes_);
      const std::span<const int> links = schedule_.links();
      gaps_.resize(links.size());
      push_apart(all_, schedule_, gaps_.data());
      for (const int i : open_) all_.islands[i].resolved = true;
      for (size_t row = 0; row < links.size(); row += schedule_.width()) {
        for (size_t i = row; i < row + schedule_.width() && links[i] != 0; ++i)
          all_.islands[owners_[links[i]]].resolved &= gaps_[i] >= -3.0F * b2_linearSlop;
      }
      std::erase_if(open_, [&](int i) {
        return all_.islands[i].resolved || --all_.islands[i].position_iterations == 0;
      });
    }
  }

  static inline const Solid kEmptySolid{{0, 0}, 0, 0, {0, 0}, 0, 0, {{0, 0}, b2Rot(0)}};
  static inline const Link kEmptyLink{{{{{0, 0}, 0, 0}, {{0, 0}, 0, 0}}}, {0, 0}, {0, 0}, 0, 0, 0, 0};

  size_t lanes_ = 0;
  Packed all_;
  /// The islands that are still to be solved.
  std::vector<int> open_;
  /// Each link's island.
  std::vector<int> owners_;
  Schedule schedule_;
  /// How many islands it holds.
  size_t scheduled_ = 0;
  hwy::AlignedFreeUniquePtr<float[]> fields_;  // NOLINT(modernize-avoid-c-arrays)
  size_t field_room_ = 0;
  std::vector<float> gaps_;
  /// Each link's rebound.
  std::vector<std::array<float, 2>> speeds_;
};

Batch& own_batch() {
  thread_local Batch batch;
  return batch;
}

/// A server of their own keeps forecasts apart from worlds that take ten times the iterations.
void solve_forecasts(std::span<void* const> worlds) { own_batch().solve(worlds); }

/// What only flies needs no lanes.
void fly(Packed& world) {
  for (Island& island : world.islands) {
    island.resolved = island.position_iterations > 0;
    Solid& solid = world.solids[island.first_slot];
    const Velocity velocity = world.velocities[island.first_slot] =
        limited(world.velocities[island.first_slot], kStep);
    solid.centre += kStep * b2Vec2(velocity.x, velocity.y);
    if (velocity.spin != 0) solid.transform.q.Set(solid.angle += kStep * velocity.spin);
    solid.transform.p = solid.centre - b2Mul(solid.transform.q, solid.local_centre);
  }
}

}  // namespace

void solve(Packed& world) {
  if (world.links.empty()) return fly(world);
  // So many links are solved soonest at once: fewer leave lanes empty, and more overflow the caches.
  constexpr double kLinks = 1500;
  constexpr double kForecastLinks = 400;
  // A world takes the room of a few links by itself.
  const auto links = static_cast<double>(world.links.size() + 4);
  if (world.islands.front().velocity_iterations < 20)
    return ask(solve_forecasts, &world, links / kForecastLinks);
  ask(solve_packed, &world, links / kLinks);
}

void solve_packed(std::span<void* const> worlds) { own_batch().solve(worlds); }
void solve_packed_velocities(std::span<void* const> worlds) { own_batch().solve_only_velocities(worlds); }

}  // namespace roost::wide
