#pragma once

#include <array>
#include <cstdint>

namespace roost::wide {

/// A body's velocity, its spin and a fourth value, so that one load fetches it.
struct alignas(16) Velocity {
  float x = 0;
  float y = 0;
  float spin = 0;
  float unused = 0;
  bool operator==(const Velocity&) const = default;
};

/// Slots that no moving body has.
inline constexpr int kStillSlot = 0;
inline constexpr int kWasteSlot = 1;

/// The numbers of a contact in the velocity solver. Those of its second point follow kPointFields after the
/// first's, and are 0 if it has none.
enum Field : uint8_t {
  kNormalImpulse,
  kTangentImpulse,
  kArmAX,
  kArmAY,
  kArmBX,
  kArmBY,
  kNormalMass,
  kTangentMass,
  kPointFields,
  kNormalX = 2 * kPointFields,
  kNormalY,
  kFriction,
  kInverseMassA,
  kInverseInertiaA,
  kInverseMassB,
  kInverseInertiaB,
  /// The symmetric matrix that couples two points, and its inverse.
  kCoupling11,
  kCoupling12,
  kCoupling22,
  kUncoupling11,
  kUncoupling12,
  kUncoupling22,
  /// 1 or 2.
  kPoints,
  kFieldCount,
};

struct Constraint {
  std::array<float, kFieldCount> fields;
  std::array<int, 2> slots;
};

}  // namespace roost::wide
