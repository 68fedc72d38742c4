#pragma once

#include "generators/scenes/stage.h"

// Each theme is a file that composes parts. `themes()` in scenes.cpp lists them.
namespace roost::scenes {

void house_scene(Stage& stage);
void castle_scene(Stage& stage);
void tower_scene(Stage& stage);
void bridge_scene(Stage& stage);
void vehicle_scene(Stage& stage);
void mine_scene(Stage& stage);

/// Small things that dress any scene.
Building hut(Mason mason);
Building tree(Mason mason);
Building fence(Mason mason);
Building ore_cart(Mason mason);
Building rubble(Mason mason);
Building turret(Mason mason);
/// One of the first three.
Building garden_piece(Mason mason);

/// A slope behind the scene, with boulders that one post holds back.
void boulder_slope(Stage& stage);

}  // namespace roost::scenes
