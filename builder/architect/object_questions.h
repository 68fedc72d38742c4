#pragma once

#include "builder/architect/plot.h"
#include "builder/architect/question.h"

// The questions about a block, a pig or TNT, in their order.
namespace roost::architect {

/// What it lies on. The values are indices of bodies.
Question ask_bearer(const Plot& plot, std::span<const size_t> refused, bool described);

/// Its form and material, which are one value.
Question ask_piece(const Plot& plot, size_t bearer, Kind kind, bool described);
inline constexpr int kPaints = kMaterialCount + 1;
inline int piece_value(Form form, Material material) { return form * kPaints + static_cast<int>(material); }
inline Form form_in(int value) { return value / kPaints; }
inline Material material_in(int value) { return static_cast<Material>(value % kPaints); }

/// In whole degrees.
Question ask_tilt(const Plot& plot, Type type, bool described);

/// One of the spots. The values are their x.
Question ask_place(const Plot& plot, size_t bearer, const Object& object, std::span<const Spot> spots,
                   bool described);

}  // namespace roost::architect
