#include "serve/requests.h"

#include <algorithm>

#include "core/error.h"

namespace roost::serve {
namespace {

constexpr int kMostShots = 16;
constexpr int kMostIds = 1 << 16;
constexpr int kLongestText = 1 << 20;

/// Reads big-endian fields. Past the end it gives zeros, and remembers that.
class Cursor {
 public:
  Cursor(std::string_view bytes, bool has_paused) : rest_(bytes), has_paused_(has_paused) {}

  std::string_view take(size_t count) {
    is_short_ = is_short_ || rest_.size() < count;
    if (is_short_) return {};
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  int32_t number(size_t bytes = 4) {
    uint32_t value = 0;
    for (const char byte : take(bytes)) value = value << 8U | static_cast<uint8_t>(byte);
    return static_cast<int32_t>(value);
  }

  size_t length(Id id, std::string_view what, int most, size_t bytes = 4) {
    const int32_t value = number(bytes);
    if (value < 0 || value > most)
      throw Error("message {} has a broken length: {} {}, where 0 to {} are possible", static_cast<int>(id),
                  value, what, most);
    return static_cast<size_t>(value);
  }

  /// At the end of a shorter form, whether this is the longer one. The first such message settles `known`.
  bool goes_on(std::optional<bool>& known, bool (*is_field)(uint8_t next_byte)) {
    if (known) return *known;
    is_short_ = is_short_ || (rest_.empty() && !has_paused_);
    known = !rest_.empty() && is_field(static_cast<uint8_t>(rest_.front()));
    return *known;
  }

  [[nodiscard]] bool is_short() const { return is_short_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
  bool has_paused_;
  bool is_short_ = false;
};

/// No message has either id.
bool starts_small_number(uint8_t byte) { return byte == 0 || byte == UINT8_MAX; }

Request with_numbers(Id id, int count, Cursor& cursor) {
  Request request{id};
  while (count-- > 0) request.numbers.push_back(cursor.number());
  return request;
}

Request one_shot(Id id, Cursor& cursor, Dialect& dialect) {
  Request request = with_numbers(id, 4, cursor);
  if (!cursor.goes_on(dialect.sends_drag, starts_small_number)) return request;
  const auto release = [&](size_t axis) {
    return static_cast<int32_t>(std::clamp<int64_t>(
        int64_t{request.numbers[axis]} + request.numbers[axis + 2], INT32_MIN, INT32_MAX));
  };
  return {id, {release(0), release(1), cursor.number(), cursor.number()}};
}

Request several_shots(Id id, Cursor& cursor, Dialect& dialect) {
  Request request{id};
  for (size_t count = cursor.length(id, "shots", kMostShots, 1); count > 0; --count) {
    const auto kind = static_cast<Id>(cursor.number(1));
    if (cursor.is_short()) break;
    if (kind != Id::Shoot && kind != Id::ShootFast && kind != Id::ShootPolar && kind != Id::ShootPolarFast)
      throw Error("message {} holds message {}, which is no shot", static_cast<int>(id),
                  static_cast<int>(kind));
    request.shots.push_back(one_shot(kind, cursor, dialect));
  }
  return request;
}

Request read_request(Cursor& cursor, Dialect& dialect) {
  const auto id = static_cast<Id>(cursor.number(1));
  switch (id) {
    case Id::Screenshot:
    case Id::State:
    case Id::CurrentLevel:
    case Id::LevelCount:
    case Id::Scores:
    case Id::ZoomOut:
    case Id::ZoomIn:
    case Id::Click:
    case Id::Restart:
    case Id::LoadNext:
    case Id::TruthAndPicture:
    case Id::Truth:
    case Id::NoisyTruthAndPicture:
    case Id::NoisyTruth:
    case Id::Score:
    case Id::NewSet:
    case Id::AskNovelty:
    case Id::FirstScreenshot:
      return {id};
    case Id::Configure: {
      Request request = with_numbers(id, 1, cursor);
      if (cursor.goes_on(dialect.sends_mode, [](uint8_t /*mode*/) { return true; })) cursor.take(1);
      return request;
    }
    case Id::Speed:
    case Id::Load:
    case Id::NoveltyHint:
      return with_numbers(id, 1, cursor);
    case Id::Record:
      return with_numbers(id, 2, cursor);
    case Id::Shoot:
    case Id::ShootFast:
    case Id::ShootPolar:
    case Id::ShootPolarFast:
      return one_shot(id, cursor, dialect);
    case Id::ShootAndRecord: {
      Request request = with_numbers(id, 5, cursor);
      if (cursor.goes_on(dialect.sends_option, starts_small_number)) cursor.take(4);
      return request;
    }
    case Id::ShootSeveral:
    case Id::ShootSeveralFast:
      return several_shots(id, cursor, dialect);
    case Id::ReportNovelty:
      // Two likelihoods, the ids of the novel objects, a level and a text.
      cursor.take(8);
      cursor.take(4 * cursor.length(id, "ids", kMostIds) + 4);
      [[fallthrough]];
    case Id::DescribeNovelty:
      cursor.take(cursor.length(id, "bytes of text", kLongestText));
      return {id};
  }
  throw Error("unknown message {}; docs/serving.md lists those that Roost answers", static_cast<int>(id));
}

}  // namespace

std::optional<Request> take_request(std::string_view& bytes, Dialect& dialect, bool has_paused) {
  if (bytes.empty()) return std::nullopt;
  Cursor cursor(bytes, has_paused);
  Dialect heard = dialect;
  Request request = read_request(cursor, heard);
  if (cursor.is_short()) return std::nullopt;
  dialect = heard;
  bytes = cursor.rest();
  return request;
}

}  // namespace roost::serve
