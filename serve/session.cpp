#include "serve/session.h"

#include <algorithm>

#include "core/text.h"
#include "serve/truth.h"

namespace roost::serve {
namespace {

/// Datalab exits if the next level has a higher number, so the numbers start again after it.
constexpr size_t kHighestNumber = 500;
constexpr size_t kLongestRecording = size_t{256} << 20U;

std::string word(size_t value) {
  return {static_cast<char>(value >> 24U), static_cast<char>(value >> 16U), static_cast<char>(value >> 8U),
          static_cast<char>(value)};
}

std::string ok(bool done = true) { return {static_cast<char>(done)}; }

/// Agents cut five characters off a truth without looking at them.
std::string framed(const std::string& truth) { return word(truth.size() + 5) + truth + "     "; }

std::string picture(const Image& image) {
  static_assert(sizeof(Colour) == 3);
  return word(image.width) + word(image.height) +
         std::string(reinterpret_cast<const char*>(image.cells.data()), 3 * image.cells.size());
}

/// Birds that have been shot are left out, or an agent would count them among its own.
Scene at_rest(const Game& game) {
  Scene scene = game.scene();
  scene.missiles.clear();
  scene.blasts.clear();
  return scene;
}

void check_recording(size_t bytes) {
  if (bytes > kLongestRecording)
    throw Error("the recording would take over {} MB; ask for fewer frames", kLongestRecording >> 20U);
}

}  // namespace

Session::Session(jobs::Tournament& tournament, size_t connection)
    : tournament_(tournament),
      connection_(connection),
      noise_(tournament.job().seed, connection),
      screen_(Level(), tournament.window_width()) {}

std::string Session::answer(const Request& request) {
  switch (request.id) {
    case Id::Configure:
      agent_ = static_cast<uint32_t>(request.numbers[0]);
      return {0, 0, 0};
    case Id::Speed:
    case Id::ZoomOut:
    case Id::ZoomIn:
    case Id::Click:
    case Id::ReportNovelty:
    case Id::DescribeNovelty:
      return ok();
    case Id::NewSet:
      // No limit on time or interactions; then the mode, the order, and whether it may ask about novelty.
      return word(INT32_MAX) + word(INT32_MAX) + word(tournament_.size()) +
             word(tournament_.attempts(level_.value_or(0))) + std::string{0, 0, 1};
    case Id::AskNovelty:
      return word(0);
    case Id::NoveltyHint:
      return word(2) + "{}";
    case Id::State:
      return {static_cast<char>(state_)};
    case Id::CurrentLevel:
      return word(level_ ? *level_ + 1 : 0);
    case Id::LevelCount:
      return word(tournament_.size());
    case Id::Score:
      return word(game_.result().score);
    case Id::Scores:
      return scores();
    case Id::Load: {
      const size_t level = static_cast<size_t>(request.numbers[0]) - 1;
      if (level >= tournament_.size() || !load(level)) return ok(false);
      turn_ = {level, 1};
      return ok();
    }
    case Id::Restart:
      return ok(level_ && load(*level_));
    case Id::LoadNext: {
      const size_t number = load_next();
      return word(number == 0 ? 0 : (number - 1) % kHighestNumber + 1);
    }
    case Id::Shoot:
    case Id::ShootFast:
      return ok(shoot(request));
    case Id::ShootPolar:
    case Id::ShootPolarFast:
      tournament_.say(
          jobs::Message::Warning,
          fmt::format("connection {}: a polar shot is refused, since its units are not known; send "
                      "the release point with message 31",
                      connection_));
      return ok(false);
    case Id::ShootSeveral:
    case Id::ShootSeveralFast: {
      std::string replies;
      for (const Request& shot : request.shots) replies += answer(shot);
      return replies;
    }
    case Id::ShootAndRecord:
      return shoot_and_record(request);
    case Id::Record:
      return record_at_rest(request);
    case Id::Truth:
    case Id::NoisyTruth:
      return truth(request.id == Id::NoisyTruth);
    case Id::TruthAndPicture:
    case Id::NoisyTruthAndPicture:
      return truth(request.id == Id::NoisyTruthAndPicture) + answer({Id::Screenshot});
    case Id::Screenshot:
    case Id::FirstScreenshot:
      return picture(screenshot_of(at_rest(request.id == Id::Screenshot ? game_ : start_), screen_));
  }
  return {};
}

bool Session::is_used_up(size_t level) const {
  const bool is_playing = level == level_ && !is_recorded_ && !game_.result().shots.empty();
  const size_t made = (attempts_.contains(level) ? attempts_.at(level) : 0) + (is_playing ? 1 : 0);
  return tournament_.is_scheduled(level) && made >= tournament_.attempts(level);
}

bool Session::load(size_t level) {
  if (is_used_up(level)) {
    tournament_.say(
        jobs::Message::Warning,
        fmt::format(
            "connection {}: level {} is not loaded, since the schedule allows {}; --attempts allows more",
            connection_, level + 1, counted(tournament_.attempts(level), "attempt")));
    return false;
  }
  try {
    if (level != level_) start_ = Game(tournament_.level(level));
  } catch (const Error& error) {
    tournament_.say(jobs::Message::Failure, about_file(tournament_.file(level), error.what()));
    return false;
  }
  leave();
  level_ = level;
  game_ = start_;
  screen_ = Screen(game_.level(), screen_.width());
  state_ = game_.over() ? State::Lost : State::Playing;
  is_recorded_ = false;
  is_dealt_ = false;
  return true;
}

size_t Session::load_next() {
  // To pass up a level is to lose it. Otherwise the levels that an agent cannot read would raise its win
  // rate.
  if (is_dealt_) record();
  for (; turn_.level < tournament_.size(); turn_ = {turn_.level + 1}) {
    const size_t level = turn_.level;
    if (turn_.loads++ < tournament_.attempts(level) && !is_used_up(level) && load(level)) {
      is_dealt_ = true;
      return level + 1;
    }
  }
  leave();
  state_ = State::Over;
  return 0;
}

bool Session::shoot(const Request& request, const Spectator& spectator) {
  if (state_ != State::Playing) return false;
  const std::vector<int32_t>& numbers = request.numbers;
  const Point release{static_cast<double>(numbers[0]), static_cast<double>(numbers[1])};
  game_ = game_.after(screen_.shot(release, numbers[3]), {}, kWholeShot, spectator);
  if (game_.over()) {
    state_ = game_.result().won ? State::Won : State::Lost;
    record();
  }
  return true;
}

std::string Session::shoot_and_record(const Request& request) {
  const int every = std::max(request.numbers[4], 1);
  std::string frames;
  size_t count = 0;
  int step = 0;
  const auto watch = [&](const Scene& scene) {
    if (step++ % every != 0) return;
    frames += framed(truth_of(scene, screen_));
    check_recording(frames.size());
    ++count;
  };
  if (!shoot(request, watch)) return word(0);
  return word(count + 1) + frames + truth(false);
}

std::string Session::record_at_rest(const Request& request) {
  const std::string frame = truth(false);
  const auto count = static_cast<size_t>(std::max(request.numbers[1] / std::max(request.numbers[0], 1), 1));
  check_recording(count * frame.size());
  std::string reply = word(count);
  for (size_t i = 0; i < count; ++i) reply += frame;
  return reply;
}

std::string Session::scores() const {
  std::string reply = word(tournament_.size());
  for (size_t level = 0; level < tournament_.size(); ++level)
    reply += word(best_scores_.contains(level) ? best_scores_.at(level) : 0);
  return reply;
}

std::string Session::truth(bool noisy) {
  return framed(truth_of(at_rest(game_), screen_, noisy ? &noise_ : nullptr));
}

void Session::leave() {
  if (!game_.result().shots.empty()) record();
}

void Session::record() {
  if (std::exchange(is_recorded_, true) || !level_) return;
  const PlayResult& result = game_.result();
  if (result.won) best_scores_[*level_] = std::max(best_scores_[*level_], result.score);
  tournament_.record({*level_, connection_, ++attempts_[*level_], agent_, game_.over(), result});
}

}  // namespace roost::serve
