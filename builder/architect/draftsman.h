#pragma once

#include "builder/architect/design.h"
#include "builder/architect/example.h"

namespace roost::architect {

/// Has the network answer a drawing's questions, as far as a commission allows.
class Draftsman {
 public:
  /// Takes the first step, and those of the level to complete.
  Draftsman(const ArchitectModel& model, const Commission& given, Random& random);

  /// Adds a platform or an object, or finishes the level.
  void step();
  void go_back_to(const Drawing& earlier);

  [[nodiscard]] const Drawing& drawing() const { return drawing_; }
  /// As it is so far.
  [[nodiscard]] Level level() const;

  /// It may be changed between steps.
  Commission commission;
  /// If it is set, it gets the answers from here on.
  Example* notes = nullptr;

 private:
  void answer();

  const ArchitectModel& model_;
  Random& random_;
  std::unique_ptr<ArchitectModel::Pass> pass_;
  Drawing drawing_;
  /// The views that the network has been shown.
  size_t seen_ = 0;
};

}  // namespace roost::architect
