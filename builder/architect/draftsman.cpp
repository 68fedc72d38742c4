#include "builder/architect/draftsman.h"

#include "builder/architect/object_questions.h"
#include "builder/architect/transcript.h"

// An object's height is never chosen. It is let down until it touches its bearer, and places where it would
// overlap something are not offered. A leaning plank is a tilted block at the place where it also touches a
// second object.
//
// One slip brings a building down, so very unlikely options are cut off, and most answers are drawn at
// temperatures from 0.3 to 0.7. A win rate steers the theme and the number of pigs by classifier-free
// guidance, which triples what the rate changes in them. So very hard levels have many pigs, and very easy
// ones have one.
namespace roost::architect {
namespace {

bool allows_action(const Commission& commission, const Drawing& drawing, Action action) {
  const Range& blocks = commission.brief.blocks;
  const bool is_enough = drawing.count(Kind::Block) >= blocks.low;
  switch (action) {
    case Action::Block:
      return drawing.count(Kind::Block) + 1 <= blocks.high;
    case Action::Tnt:
      return is_enough && drawing.count(Kind::Tnt) + 1 <= commission.tnt.high;
    case Action::Pig:
    case Action::Finish:
      return is_enough && drawing.count(Kind::Tnt) >= commission.tnt.low;
    default:
      return commission.start == nullptr;
  }
}

bool allows(const Commission& commission, const Drawing& drawing, int value) {
  switch (drawing.question().topic()) {
    case Topic::Theme:
      // A theme that was drawn before the level to complete is seen would rarely suit it.
      if (commission.theme == 0 && commission.start == nullptr) return value > 0;
      return static_cast<size_t>(value) == commission.theme;
    case Topic::Pigs:
      return commission.pigs.contains(value);
    case Topic::Action:
      return allows_action(commission, drawing, static_cast<Action>(value));
    case Topic::Piece:
      return commission.materials.empty() || std::ranges::count(commission.materials, material_in(value)) > 0;
    case Topic::Birds:
      return commission.brief.birds ? value == *commission.brief.birds : value > 0;
    default:
      return true;
  }
}

/// One slip among a level's hundreds of answers brings a building down. So they are drawn at a lower
/// temperature than the network was trained for, except those of the first step, which keep the levels
/// varied. With a much lower one, it repeats a part without end.
struct Sampling {
  double temperature;
  /// Options with less than this share of the best one's chance are never taken.
  double min_p;
};

Sampling sampling_for(Topic topic) {
  if (topic < Topic::Action) return {1, 0};
  if (topic == Topic::Action || topic >= Topic::Birds) return {1, 0.02};
  if (topic == Topic::Bearer || topic == Topic::Piece) return {0.7, 0.05};
  return {topic >= Topic::Tilt ? 0.3 : 0.5, 0.1};
}

size_t choose(const Commission& commission, const Drawing& drawing, std::span<const float> weights,
              Random& random) {
  const Question& question = drawing.question();
  std::vector<float> scores = question.scores(weights);
  std::vector<float> allowed = scores;
  for (size_t i = 0; i < scores.size(); ++i) {
    if (!allows(commission, drawing, static_cast<int>(question.values()[i]))) allowed[i] = -HUGE_VALF;
  }
  // A pig has no material, a model may have no themes, and a level may be full.
  if (std::isfinite(std::ranges::max(allowed))) scores = std::move(allowed);
  const Sampling sampling = sampling_for(question.topic());
  const float best = std::ranges::max(scores);
  const double cut = std::log(sampling.min_p) * commission.temperature;
  std::vector<double> chances(scores.size());
  for (size_t i = 0; i < scores.size(); ++i) {
    if (scores[i] - best >= cut)
      chances[i] = std::exp((scores[i] - best) / (sampling.temperature * commission.temperature));
  }
  return random.weighted(chances);
}

/// The theme and the number of pigs decide most of a level's difficulty, and the network by itself keeps them
/// too near the usual. So what the wanted rate changes in them, against a middling one, counts several times.
void classifier_free_guidance(std::vector<float>& weights, const ArchitectModel& model,
                              const Drawing& drawing, Brief brief) {
  constexpr float kGuidanceScale = 2;
  brief.win_rate = 0.55;
  const std::unique_ptr<ArchitectModel::Pass> pass = model.begin();
  pass->advance(Drawing(brief, 0).views().front());
  const std::vector<float> usual = pass->weights(drawing.question().topic(), drawing.context());
  for (size_t i = 0; i < weights.size(); ++i) weights[i] += kGuidanceScale * (weights[i] - usual[i]);
}

}  // namespace

Draftsman::Draftsman(const ArchitectModel& model, const Commission& given, Random& random)
    : commission(given),
      model_(model),
      random_(random),
      pass_(model.begin()),
      drawing_(given.brief, model.themes().size()) {
  while (drawing_.question().topic() != Topic::Action) answer();
  if (given.start != nullptr) take_over(drawing_, given.start->objects);
  drawing_.keep_within(given.stretch);
}

void Draftsman::answer() {
  while (seen_ < drawing_.views().size()) pass_->advance(drawing_.views()[seen_++]);
  const Topic topic = drawing_.question().topic();
  std::vector<float> weights = pass_->weights(topic, drawing_.context());
  if (commission.brief.win_rate && (topic == Topic::Theme || topic == Topic::Pigs))
    classifier_free_guidance(weights, model_, drawing_, commission.brief);
  const size_t option = choose(commission, drawing_, weights, random_);
  notes != nullptr ? notes->answer(drawing_, option) : drawing_.answer(option);
}

void Draftsman::step() {
  for (const size_t begun = drawing_.views().size(); !drawing_.done() && drawing_.views().size() == begun;)
    answer();
}

void Draftsman::go_back_to(const Drawing& earlier) {
  drawing_ = earlier;
  pass_ = model_.begin();
  seen_ = 0;
}

Level Draftsman::level() const {
  Level made = drawing_.level();
  if (!drawing_.done()) made.slingshot = Level().slingshot;
  if (commission.start == nullptr) return made;
  Level level = *commission.start;
  level.objects.insert(level.objects.end(), made.objects.begin() + std::ssize(level.objects),
                       made.objects.end());
  level.width = std::max(level.width, made.width);
  if (level.birds.empty() || commission.brief.birds) level.birds = made.birds;
  return level;
}

}  // namespace roost::architect
