#pragma once

#include "physics/dynamics.h"
#include "physics/wide/broad_phase.h"
#include "physics/wide/flags.h"
#include "physics/wide/state.h"

namespace roost::wide {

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

  void wake(int body);
  void watch(int body);
  void find_contacts();
  [[nodiscard]] bool are_paired(int body, int part_a, int part_b) const;
  void link(int contact);
  void drop(Contact& contact);
  void sweep_up();
  void collide();
  void update(Contact& contact, bool may_touch);
  void note_touch(const Contact& contact);
  void move_boxes();

  State state_;
  BroadPhase broad_phase_;

  std::vector<Touch> touches_;
  /// Among them are all bodies that are awake, and all of their contacts.
  Flags watched_bodies_;
  Flags watched_contacts_;
  std::vector<int> moved_;
  /// Contacts that are gone, but still in the lists.
  size_t dropped_ = 0;
  bool has_stepped_ = false;
  bool has_continuous_ = false;
};

}  // namespace roost::wide
