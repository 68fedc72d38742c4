#pragma once

#include "generators/scenes/stage.h"

// Each function lays out one site, from where the land ends. `ideas()` in ideas.cpp lists the main ones.
namespace roost::scenes {

void house_scene(Stage& stage);
void village_scene(Stage& stage);
void terraces_scene(Stage& stage);
void castle_scene(Stage& stage);
void fort_scene(Stage& stage);
void tower_scene(Stage& stage);
void skyline_scene(Stage& stage);
void bridge_scene(Stage& stage);
void scaffold_scene(Stage& stage);
void vehicle_scene(Stage& stage);
void mine_scene(Stage& stage);
void cellar_scene(Stage& stage);
void harbour_scene(Stage& stage);
void valley_scene(Stage& stage);
void silo_scene(Stage& stage);
void pyramid_scene(Stage& stage);
void cards_scene(Stage& stage);
void islands_scene(Stage& stage);
void avalanche_scene(Stage& stage);

/// Small sites. One before the main site shields it or falls on it, and one behind is hit by its ruins.
void outpost_before(Stage& stage);
void outpost_behind(Stage& stage);

/// A pit for pigs, under a lid that carries a load.
void covered_pit(Stage& stage, int bays);
/// Open land for several pigs.
void pasture(Stage& stage, double width);
/// Boulders on a slope, behind one chock. They roll towards `side`: 1 for the right, -1 for the left.
void boulder_run(Stage& stage, int boulders, double side);

/// Small things that dress any scene.
Building hut(Mason mason);
Building tree(Mason mason);
Building ore_cart(Mason mason);
Building turret(Mason mason);
/// A low, thick-walled room with something on top.
Building shrine(Mason mason);
/// A stack of crates, with a ramp up to it.
Building crates(Mason mason);
Building brick_tower(Mason mason);
/// A hut, a tree, crates or a shrine.
Building garden_piece(Mason mason);

}  // namespace roost::scenes
