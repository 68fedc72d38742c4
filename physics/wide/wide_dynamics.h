#pragma once

#include "physics/dynamics.h"
#include "physics/wide/broad_phase.h"
#include "physics/wide/flags.h"
#include "physics/wide/state.h"

namespace roost::wide {

class Islands;

/// One world of the wide engine. It finds its own contacts, and has them solved with those of the other
/// worlds that step on its thread.
class WideDynamics : public Dynamics {
 public:
  int add(const BodyPlan& plan) override;
  void remove(int body) override;
  void set_velocity(int body, b2Vec2 velocity) override;
  void push(int body, b2Vec2 impulse) override;
  const std::vector<Touch>& step(const SolverOptions& options) override;
  [[nodiscard]] BodyMotion motion(int body) const override;
  [[nodiscard]] const std::vector<int>* moved() const override { return &moved_; }
  [[nodiscard]] std::unique_ptr<Dynamics> copy() const override {
    return std::make_unique<WideDynamics>(*this);
  }

 private:
  friend class Impacts;

  /// A copy finds its islands anew.
  struct KeptIslands {
    KeptIslands();
    KeptIslands(const KeptIslands& other);
    KeptIslands& operator=(const KeptIslands&) = delete;
    ~KeptIslands();

    std::unique_ptr<Islands> islands;
    bool are_current = false;
  };

  void wake(int body);
  void watch(int body);
  void find_contacts();
  [[nodiscard]] bool are_paired(int body, int part_a, int part_b) const;
  void link(int contact);
  void drop(Contact& contact);
  void sweep_up();
  void collide();
  void refresh_the_quiet();
  void update(Contact& contact, bool may_touch);
  void note_touch(const Contact& contact);
  void find_islands();
  void move_boxes();

  State state_;
  BroadPhase broad_phase_;
  KeptIslands kept_;

  std::vector<Touch> touches_;
  /// Among them are all bodies that are awake, and all of their contacts.
  Flags watched_bodies_;
  Flags watched_contacts_;
  /// The contacts that `collide` must look at one by one.
  Flags due_contacts_;
  std::vector<int> moved_;
  /// Contacts that are gone, but still in the lists.
  size_t dropped_ = 0;
  bool has_stepped_ = false;
  bool has_continuous_ = false;
};

}  // namespace roost::wide
