#pragma once

#include "generators/scenes/mason.h"

// The parts that end a building at the top.
namespace roost::scenes {

/// Two planks that lean against each other, with their feet `span` apart. Returns their top.
double gable(Mason& mason, Type plank, Role role, Point middle, double span);

/// One that suits the deck's width: a gable, rafters on a king post, or triangles under tiles.
void pitched_roof(Mason& mason, const Deck& deck);
/// For a wing: it rises towards `side`.
void lean_to(Mason& mason, const Deck& deck, double side);
void stepped_roof(Mason& mason, const Deck& deck);
void spire(Mason& mason, const Deck& deck);
void battlements(Mason& mason, const Deck& deck);
/// Something heavy or showy for a flat top.
void crown(Mason& mason, const Deck& deck);
/// A room of one bay whose roof rests on its walls, without a beam.
void open_roofed_room(Mason& mason, double floor);
void flag(Mason& mason, Point foot);
/// A gable on each of `bays`, and beams from ridge to ridge.
void truss(Mason& mason, const Deck& deck, int bays, Type plank);

}  // namespace roost::scenes
