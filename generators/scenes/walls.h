#pragma once

#include <functional>

#include "generators/scenes/mason.h"

// The parts that carry a building. Each stands on a deck, and most return the deck that they offer.
namespace roost::scenes {

struct Piece {
  Type type;
  Role role = Role::Wall;
  double rotation = 0;
};

/// From the bottom up.
using Column = std::vector<Piece>;

double width_of(const Column& column);
double height_of(const Column& column);
double raise(Mason& mason, const Column& column, double x, double floor);

Column timber_column(Mason& mason);
Column masonry_column(Mason& mason);
Column massive_column(Mason& mason);
/// It widens at the top, so that two make an arch.
Column arch_pier(Mason& mason, int courses);
Column stilt();

/// Bays side by side, each under one beam.
struct Frame {
  Type beam = Type::RectBig;
  Column column;
  /// How far the beams stick out at both ends.
  double eaves = 0;
  /// The chance that a bay has a brace in place of a room.
  double braced = 0;
  /// So many columns stand side by side in each wall.
  int plies = 1;
  /// What lies across the top of each wall, under the beams.
  Column capital = {};
};

/// One whose walls are two planks thick.
Frame thick_frame(Mason& mason);
Frame masonry_frame(Mason& mason);

double bay_width(Type beam);
Deck storey(Mason& mason, const Frame& frame, double left, int bays, double floor);

/// Rows of bricks in a running bond, at least as wide as `deck`.
Deck brickwork(Mason& mason, const Deck& deck, int rows, Role role = Role::Base);

/// Bays with so many storeys each. `frame` is asked for each storey's, and `roof` is given each top.
void hall(Mason& mason, const std::vector<int>& storeys, double floor, const std::function<Frame(int)>& frame,
          const std::function<void(const Deck&, bool highest)>& roof);

/// A plank that leans from the floor against a wall on its `side`, and reaches no higher than `height`.
void buttress(Mason& mason, double wall, double floor, double height, double side, Role role);

/// A plank from `foot` that rests on `corner`.
void ramp(Mason& mason, Type plank, Role role, Point foot, Point corner);

/// Rows of balls, each in the hollows of the one below. In a trough the rows stay as long, and otherwise they
/// get shorter. Returns the top.
double ball_pile(Mason& mason, const Deck& deck, Type ball, Role role, int rows, bool in_trough);

/// A plank on wheels.
Deck chassis(Mason& mason, double left, Type plank, Type wheel, int wheels);

}  // namespace roost::scenes
