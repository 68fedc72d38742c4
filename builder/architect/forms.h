#pragma once

#include "builder/pieces.h"

namespace roost::architect {

/// An object in one of its turns: one of the builder's pieces, or a type that is tilted by any angle.
using Form = int;
inline constexpr int kFormCount = builder::kPieceCount + kBlockTypeCount + 1;

inline bool is_tilted(Form form) { return form >= builder::kPieceCount; }
Type type_of(Form form);
/// False for a tilted circle, which is just a circle.
bool exists(Form form);
/// Not for a platform. How pigs and circles are turned does not count.
Form form_of(const Object& object);

/// Degrees: the least turn after which it looks the same.
int period_of(Type type);

/// At the origin. `tilt` counts only for a tilted form.
Object object_of(Form form, Material material, double tilt = 0);

}  // namespace roost::architect
