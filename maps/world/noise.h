#pragma once

#include "core/random.h"

namespace roost {

/// Perlin noise from 0 to 1, whose features are about `scale` cells wide.
class Noise {
 public:
  Noise(double scale, Random& random)
      : scale_(scale),
        x_(random.uniform(0, 256)),
        y_(random.uniform(0, 256)),
        seed_(random.integer(0, 255)) {}

  double operator()(double x, double y) const;

 private:
  double scale_;
  double x_;
  double y_;
  int seed_;
};

}  // namespace roost
