#pragma once

#include <array>
#include <span>
#include <string_view>

#include "play/game.h"

// A game as numbers, for agents that learn.
namespace roost {

/// Positions are from where a bird sits in the sling. The width and height are those before turning, and the
/// rotation is in radians, from -π to π.
inline constexpr std::array<std::string_view, 13> kObjectColumns = {
    "pig", "tnt",      "wood",  "stone",  "ice",   "platform", "x",
    "y",   "rotation", "width", "height", "round", "damage"};
/// No value is farther from 0.
inline constexpr float kMostObserved = 100;

/// Fills a table of those columns with what lives: pigs, TNT, blocks and then platforms, each from left to
/// right. Rows that are left over are 0, and objects that are left over are not shown.
void observe_objects(const Game& game, std::span<float> table);

/// Fills rows of kBirdCount values: a 1 for the kind of the next bird, of the one after it, and so on.
void observe_birds(const Game& game, std::span<float> table);

}  // namespace roost
