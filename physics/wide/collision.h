#pragma once

#include "physics/wide/state.h"

// Box2D's routines for polygons, with four edges or corners at a time.
namespace roost::wide {

/// Fills the places of the corners that a shape lacks with its first, as the other routines need.
b2PolygonShape padded(b2PolygonShape shape);

/// Gives the manifold that b2CollidePolygons would, without impulses.
void find_manifold(b2Manifold& manifold, const b2PolygonShape& a, const b2Transform& place_a,
                   const b2PolygonShape& b, const b2Transform& place_b);

b2AABB box_around(const b2PolygonShape& shape, const b2Transform& place);

}  // namespace roost::wide
