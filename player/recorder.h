#pragma once

#include <span>

#include "core/json.h"
#include "physics/world.h"

namespace roost::player {

/// Turns the scenes of a game into a film's frames, each of which holds the changes since the last.
class Recorder {
 public:
  /// It makes a frame of so many steps. `start` must outlive it.
  Recorder(const Objects& start, int steps_a_frame);

  /// With the `bodies`, the frames also tell how much of its life each object has lost.
  void see(const Scene& scene, std::span<const BodyState> bodies = {});
  /// Those since the last call.
  Json take_frames();

 private:
  struct Look {
    bool alive = true;
    std::array<double, 3> pose{};
    bool has_moved = false;
    double wear = 0;
    bool operator==(const Look&) const = default;
  };

  void record();

  const Objects& start_;
  int steps_a_frame_;
  std::vector<Look> looks_;
  Scene last_;
  std::vector<BodyState> bodies_;
  Json blasts_ = Json::array();
  Json frames_ = Json::array();
  int unrecorded_ = 0;
};

}  // namespace roost::player
