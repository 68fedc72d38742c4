#pragma once

#include <span>

#include "core/random.h"
#include "core/statistics.h"
#include "play/game.h"

// Shots as a hand makes them: a little off.
namespace roost {

/// Degrees: the deviation of the aim with which levels are rated and solutions are tried.
inline constexpr double kHandNoise = 0.5;

/// With a normal error of `noise` degrees in its angle, and rounded. Without noise, it stays as it is.
Shot unsteady(Shot shot, double noise, Random& random);

/// Makes the shots with that error, until the game is over. `steps` are those of `Game::after`.
Game replay_unsteadily(Game game, std::span<const Shot> shots, double noise, Random& random,
                       int steps = kWholeShot);

/// The ends of so many such replays. Each has noise of its own.
std::vector<Game> noisy_replays(const Game& start, std::span<const Shot> shots, size_t count, double noise,
                                uint64_t seed, int steps = kWholeShot);

Share wins_among(std::span<const Game> games);

/// How many of those replays win.
Share noisy_wins(const Game& start, std::span<const Shot> shots, size_t count, double noise, uint64_t seed);

}  // namespace roost
