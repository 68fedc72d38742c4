#pragma once

#include <vector>

#include "level/build_rules.h"
#include "physics/dynamics.h"

namespace roost {

/// The bodies of dead objects that their build leaves in the world for a moment. Only World uses it.
class Wreckage {
 public:
  struct Wreck {
    int body;
    double mass;
    int steps_left;
    /// It has taken another body's place, so what it begins to touch in its first step is no impact.
    bool is_new;
  };

  /// Takes over the body of an object that has died where `object` is, and removes it unless something
  /// remains.
  void add(Dynamics& dynamics, int body, const Object& object);
  /// Lets one step pass.
  void age(Dynamics& dynamics);

  /// Null if that body is none of them.
  [[nodiscard]] const Wreck* find(int body) const;
  [[nodiscard]] const std::vector<Wreck>& wrecks() const { return wrecks_; }

 private:
  std::vector<Wreck> wrecks_;
};

}  // namespace roost
