#include "builder/architect/drawing.h"

#include <utility>

#include "builder/architect/object_questions.h"

namespace roost::architect {
namespace {

constexpr int kActionCount = 6;
constexpr int kBirdKinds = 5;

Question ask_bird(const std::vector<Bird>& birds) {
  Question question(Topic::Bird);
  for (int kind = 0; kind < kBirdKinds; ++kind) {
    question.add(kind, [&](auto give) {
      const int before = birds.empty() ? kBirdKinds : static_cast<int>(birds.back());
      give({one_of(kind, kBirdKinds), one_of(before * kBirdKinds + kind, (kBirdKinds + 1) * kBirdKinds)});
    });
  }
  return question;
}

}  // namespace

Drawing::Drawing(const Brief& brief, size_t themes, bool described)
    : brief_(brief),
      described_(described),
      question_(number_question(Topic::Theme, static_cast<int>(themes) + 1, kMostThemes + 1)) {
  status().append_tokens(0, views_.emplace_back());
}

Question Drawing::status() const {
  const Body& last = plot_.bodies().back();
  const int blocks = count(Kind::Block);
  // Like rates share most of their traits.
  const auto rate_above = [&](double mark) {
    return one_of(brief_.win_rate ? 1 + static_cast<int>(*brief_.win_rate > mark) : 0, 3);
  };
  const auto blocks_to = [&](double end, bool open) {
    return length(open ? 0 : (std::max(end - blocks, 0.0) + 1) * kCell);
  };
  Question question;
  question.add(0, [&](auto give) {
    give({one_of(pigs_ - count(Kind::Pig), 9), one_of(count(Kind::Tnt), 5), steps(blocks, 2, 64),
          one_of(count(Kind::Platform), 32), blocks_to(brief_.blocks.low, brief_.blocks.low == 0),
          blocks_to(brief_.blocks.high, std::isinf(brief_.blocks.high)), one_of(brief_.birds.value_or(0), 11),
          rate_above(0.05), rate_above(0.2), rate_above(0.35), rate_above(0.5), rate_above(0.65),
          rate_above(0.8), rate_above(0.95), along_plot(last.box.right),
          steps(last.box.top - kGroundY, 0.25, 48), offset(terrain_.frontier() - last.box.right),
          one_of(pigs_, 9)});
  });
  return question;
}

void Drawing::begin_step() {
  std::vector<Token>& view = views_.emplace_back(std::exchange(context_, {}));
  view.push_back(first_token(Topic::Theme) + static_cast<Token>(theme_));
  status().append_tokens(0, view);
  ask_action();
}

void Drawing::ask_action() {
  const bool has_room = plot_.bodies().size() <= kMostSteps;
  const bool lacks_pigs = count(Kind::Pig) < pigs_;
  const bool may_shape = has_room && !terrain_is_done_;
  const std::array<bool, kActionCount> allowed = {may_shape, may_shape,  has_room,
                                                  has_room,  lacks_pigs, !lacks_pigs};
  question_ = Question(Topic::Action);
  for (int i = 0; i < kActionCount; ++i) {
    if (allowed[i]) question_.add(i, [&](auto give) { give({one_of(i, kActionCount)}); });
  }
}

void Drawing::answer(size_t option) {
  const Topic topic = question_.topic();
  const double value = question_.values().at(option);
  question_.append_tokens(option, context_);
  if (topic < Topic::Action) return answer_plan(topic, static_cast<int>(value));
  if (topic == Topic::Action) return answer_action(static_cast<Action>(value));
  if (topic < Topic::Bearer) return answer_platform(topic, value);
  if (topic < Topic::SlingX) return answer_object(topic, option);
  answer_ending(topic, value);
}

void Drawing::answer_plan(Topic topic, int value) {
  if (topic == Topic::Theme) {
    theme_ = static_cast<size_t>(value);
    question_ = number_question(Topic::Joint, kJoints.size(), kJoints.size());
  } else if (topic == Topic::Joint) {
    joint_ = kJoints.at(value);
    question_ = number_question(Topic::Pigs, kMostPigs + 1, kMostPigs + 1);
  } else {
    pigs_ = value;
    begin_step();
  }
}

void Drawing::answer_action(Action action) {
  action_ = action;
  action_tokens_ = context_;
  refused_.clear();
  if (action <= Action::Slope) {
    question_ = terrain_.ask(Topic::Left, {}, described_);
  } else {
    terrain_is_done_ = true;
    question_ = action == Action::Finish ? terrain_.ask_sling_x() : ask_bearer(plot_, refused_, described_);
  }
}

void Drawing::answer_platform(Topic topic, double value) {
  if (topic == Topic::Depth) {
    slab_.depth = value;
    put(std::exchange(dictated_, {}).value_or(platform_of(slab_)), 0);
    return begin_step();
  }
  if (topic == Topic::Left) slab_.left.x = value;
  if (topic == Topic::Top) slab_.left.y = slab_.right.y = value;
  if (topic == Topic::Right) slab_.right.x = value;
  if (topic == Topic::Rise) slab_.right.y = value;
  const auto next = static_cast<Topic>(static_cast<int>(topic) + 1);
  question_ =
      terrain_.ask(next == Topic::Rise && action_ == Action::Flat ? Topic::Depth : next, slab_, described_);
}

void Drawing::answer_object(Topic topic, size_t option) {
  const int value = static_cast<int>(question_.values()[option]);
  if (topic == Topic::Bearer) {
    bearer_ = static_cast<size_t>(value);
    const Kind other = action_ == Action::Tnt ? Kind::Tnt : Kind::Pig;
    question_ = ask_piece(plot_, bearer_, action_ == Action::Block ? Kind::Block : other, described_);
  } else if (topic == Topic::Piece) {
    object_ = object_of(form_in(value), material_in(value));
    if (!is_tilted(form_in(value))) return look_for_spots();
    question_ = ask_tilt(plot_, object_.type, described_);
  } else if (topic == Topic::Tilt) {
    object_.rotation = value;
    look_for_spots();
  } else {
    object_.x = spots_[option].centre.x;
    object_.y = spots_[option].centre.y;
    put(std::exchange(dictated_, {}).value_or(object_), bearer_);
    begin_step();
  }
}

void Drawing::look_for_spots() {
  spots_ = plot_.spots_on(bearer_, object_, joint_, stretch_);
  if (!spots_.empty()) {
    question_ = ask_place(plot_, bearer_, object_, spots_, described_);
    return;
  }
  refused_.push_back(bearer_);
  context_ = action_tokens_;
  question_ = ask_bearer(plot_, refused_, described_);
  if (question_.values().empty()) answer_action(Action::Finish);
}

void Drawing::answer_ending(Topic topic, double value) {
  if (topic == Topic::SlingX) {
    sling_.x = value;
    question_ = terrain_.ask_sling_y(value);
  } else if (topic == Topic::SlingY) {
    sling_.y = value;
    question_ = number_question(Topic::Birds, kMostBirds + 1, kMostBirds + 1);
  } else {
    if (topic == Topic::Birds) bird_count_ = static_cast<size_t>(value);
    if (topic == Topic::Bird) birds_.push_back(static_cast<Bird>(value));
    question_ = birds_.size() < bird_count_ ? ask_bird(birds_) : Question();
  }
}

void Drawing::put(const Object& object, size_t bearer) {
  plot_.add(object, bearer);
  if (object.kind() == Kind::Platform) terrain_.add(slab_of(object));
  ++counts_[static_cast<size_t>(object.kind())];
}

void Drawing::add_obstacle(const Object& object) {
  put(object, 0);
  ask_action();
}

Level Drawing::level() const {
  constexpr double kHalfAScreen = 8.75;
  Level level = make_level(plot_.objects());
  level.width = std::max(level.width, std::ceil(bounds(level.objects).right / kHalfAScreen));
  level.slingshot = {std::round(sling_.x * 1e4) / 1e4, std::round(sling_.y * 1e4) / 1e4};
  level.birds = birds_;
  return level;
}

}  // namespace roost::architect
