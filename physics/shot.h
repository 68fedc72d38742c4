#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace roost {

/// What a player does with one bird.
struct Shot {
  /// Degrees above the horizontal, to the right.
  double angle = 45;
  /// How far the sling is drawn, from 0 to 1 unit.
  double pull = 1;
  /// Seconds from the release to the tap; 0 means none.
  double tap = 0;
  bool operator==(const Shot&) const = default;
};

/// The nearest shot that its text gives back exactly.
Shot rounded(const Shot& shot);

/// Throws an Error unless the angle is from -180 to 180, the pull from 0 to 1 and the tap from 0 to 60.
void check_shot(const Shot& shot);

/// Such as "angle=31.5 pull=1 tap=0 | angle=60 pull=0.9 tap=2.4".
std::string to_string(const std::vector<Shot>& shots);
/// Reads that form, in which pull and tap may be left out. Throws an Error.
std::vector<Shot> parse_shots(std::string_view text);

}  // namespace roost
