#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

// The architect makes a level by answering questions. Each option has a few traits, such as its distance from
// an edge, and the network gives every value of every trait a weight. Model files depend on all numbers in
// this folder.
namespace roost::architect {

enum class Topic : uint8_t {
  // The first step.
  Theme,
  Joint,
  Pigs,
  // Every later step begins with this.
  Action,
  // A platform: the two ends of its top, and its depth.
  Left,
  Top,
  Right,
  Rise,
  Depth,
  // A block, a pig or TNT.
  Bearer,
  Piece,
  Tilt,
  Place,
  // The last step.
  SlingX,
  SlingY,
  Birds,
  Bird,
  /// No question: what the network is told before each step.
  Status,
};
inline constexpr size_t kTopicCount = static_cast<size_t>(Topic::Status);

/// Units: the distance between neighbouring options for a length.
inline constexpr double kCell = 0.02;

/// One value of one trait, counted through all topics.
using Token = int32_t;

/// The values of all of a topic's traits together.
size_t values_of(Topic topic);
Token first_token(Topic topic);
size_t token_count();

struct Trait {
  int value;
  int size;
};

inline Trait one_of(int value, int size) { return {std::clamp(value, 0, size - 1), size}; }
inline Trait whether(bool truth) { return {truth ? 1 : 0, 2}; }
/// In even steps from 0.
inline Trait steps(double value, double step, int size) {
  return {static_cast<int>(std::clamp(value * (1 / step) + 0.5, 0.0, size - 0.5)), size};
}
/// Exact to a cell when it is small, and ever coarser up to 8 units.
Trait length(double value);
/// The same with a sign.
inline Trait offset(double value) {
  const Trait size = length(value < 0 ? -value : value);
  return {size.size - 1 + (value < 0 ? -size.value : size.value), 2 * size.size - 1};
}

class Question {
 public:
  /// Without `described`, the options get no traits. That is enough for writing a level down, and quicker.
  explicit Question(Topic topic = Topic::Status, bool described = true)
      : topic_(topic), described_(described) {}

  /// `describe` is given a function, and calls it with the option's traits.
  template <class Describe>
  void add(double value, const Describe& describe) {
    values_.push_back(value);
    if (described_) describe([this](std::initializer_list<Trait> traits) { add_traits(traits); });
  }

  [[nodiscard]] Topic topic() const { return topic_; }
  /// What each option stands for: a length, a count, or the number of a thing.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// They count from the topic's first token.
  [[nodiscard]] std::span<const uint16_t> traits(size_t option) const {
    return std::span(traits_).subspan(option * traits_each_, traits_each_);
  }
  void append_tokens(size_t option, std::vector<Token>& tokens) const;
  /// The sum of its traits' weights for each option.
  [[nodiscard]] std::vector<float> scores(std::span<const float> weights) const;

 private:
  void add_traits(std::initializer_list<Trait> traits);

  Topic topic_;
  bool described_;
  size_t traits_each_ = 0;
  std::vector<double> values_;
  /// It has room for more options.
  std::vector<uint16_t> traits_;
};

/// A choice among the whole numbers below `count`, which is at most `most`.
Question number_question(Topic topic, int count, int most);

}  // namespace roost::architect
