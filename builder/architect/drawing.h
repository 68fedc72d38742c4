#pragma once

#include <array>
#include <optional>

#include "builder/architect/plot.h"
#include "builder/architect/terrain.h"
#include "core/range.h"

namespace roost::architect {

inline constexpr int kMostThemes = 16;
inline constexpr int kMostPigs = 20;
inline constexpr int kMostBirds = 20;
/// Platforms and objects together.
inline constexpr size_t kMostSteps = 500;
/// The air between an object and its bearer. A level that has settled has the first, and one that was made by
/// rule often none.
inline constexpr std::array<double, 4> kJoints = {0.015, 0, 0.0075, 0.03};

enum class Action : uint8_t { Flat, Slope, Block, Tnt, Pig, Finish };

/// What the network is told at every step.
struct Brief {
  Range blocks;
  std::optional<int> birds;
  /// The naive agent's, with those birds.
  std::optional<double> win_rate;
};

/// A level that grows with every answer. The first step settles the theme and the number of pigs. Then come
/// the platforms, a step each, and the objects. The last step places the sling and chooses the birds.
class Drawing {
 public:
  /// Theme 0 is none in particular, and `themes` counts the others. `described` is as for a Question.
  Drawing(const Brief& brief, size_t themes, bool described = true);

  [[nodiscard]] bool done() const { return question_.topic() == Topic::Status; }
  [[nodiscard]] const Question& question() const { return question_; }
  /// If a piece turns out to have no room on its bearer, the step goes back to the choice of a bearer.
  void answer(size_t option);

  /// What the network sees before each step that has begun: the last one's answers, and the status.
  [[nodiscard]] const std::vector<std::vector<Token>>& views() const { return views_; }
  /// The answers so far in this step.
  [[nodiscard]] const std::vector<Token>& context() const { return context_; }

  /// For the objects of a level that is to be completed. The step under way adds this one, in place of the
  /// one that its answers describe.
  void dictate(const Object& object) { dictated_ = object; }
  /// Between steps, adds one that takes no step.
  void add_obstacle(const Object& object);
  /// From now on, objects have room only with their middles between these x.
  void keep_within(Span stretch) { stretch_ = stretch; }

  [[nodiscard]] const Plot& plot() const { return plot_; }
  [[nodiscard]] int count(Kind kind) const { return counts_[static_cast<size_t>(kind)]; }
  [[nodiscard]] size_t theme() const { return theme_; }
  [[nodiscard]] double joint() const { return joint_; }
  /// Its objects are in the order of their steps.
  [[nodiscard]] Level level() const;

 private:
  void answer_plan(Topic topic, int value);
  void answer_action(Action action);
  void answer_platform(Topic topic, double value);
  void answer_object(Topic topic, size_t option);
  void answer_ending(Topic topic, double value);
  void look_for_spots();
  void put(const Object& object, size_t bearer);
  void begin_step();
  void ask_action();
  [[nodiscard]] Question status() const;

  Brief brief_;
  bool described_;
  Question question_;
  std::vector<std::vector<Token>> views_;
  std::vector<Token> context_;

  Plot plot_;
  Span stretch_ = kPlot;
  Terrain terrain_;
  std::array<int, 4> counts_{};
  bool terrain_is_done_ = false;
  size_t theme_ = 0;
  double joint_ = 0;
  int pigs_ = 0;
  Point sling_;
  size_t bird_count_ = 0;
  std::vector<Bird> birds_;

  /// The step under way.
  Action action_ = Action::Flat;
  std::vector<Token> action_tokens_;
  Slab slab_;
  size_t bearer_ = 0;
  std::vector<size_t> refused_;
  Object object_;
  std::vector<Spot> spots_;
  std::optional<Object> dictated_;
};

}  // namespace roost::architect
