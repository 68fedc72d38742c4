#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "play/game.h"

// What caused what in a game. The simulation only reports contacts and blasts; the rest is inferred from how
// the objects move.
namespace roost {

enum class Action : uint8_t { Hit, Pushed, Blasted, StoppedSupporting };
std::string_view name_of(Action action);

/// What an object had done by the time that it acted on the next.
enum class Manner : uint8_t { Blasts, Breaks, Pushes, GivesWay, Rolls, Topples, Slides, Falls, Flies };
std::string_view name_of(Manner manner);

/// Something sets an object moving, or hurts it.
struct Event {
  /// From 0, and the time since that shot's release.
  size_t shot = 0;
  double seconds = 0;
  Action action = Action::Hit;
  /// Indices into the level's objects. Without a source, it is the bird or its egg.
  std::optional<size_t> source;
  size_t object = 0;
  /// Where the object was.
  Point place;
  /// The source's.
  Manner manner = Manner::Flies;
  /// The earlier event that set the source going. A level that falls by itself has sources without one.
  std::optional<size_t> cause = std::nullopt;
  /// The object died, and lost more life through this event than through any other.
  bool destroys = false;
};

struct Trace {
  /// In order of time: those that moved or destroyed an object, and their causes.
  std::vector<Event> events;
  /// The pigs that died after a shot, each with the event that killed it, if there is one.
  std::vector<std::pair<size_t, std::optional<size_t>>> deaths;
  PlayResult result;

  /// That event's causes and itself, from the bird on.
  [[nodiscard]] std::vector<Event> leading_to(std::optional<size_t> event) const;
};

/// Makes the shots until the game is won, with the results of `Game::after`. `watch` sees every step.
Trace trace(Game game, std::span<const Shot> shots, int steps = kWholeShot,
            const std::function<void(const World&)>& watch = {});

}  // namespace roost
