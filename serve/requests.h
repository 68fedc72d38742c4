#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace roost::serve {

/// A request's first byte.
enum class Id : uint8_t {
  Configure = 1,
  Speed = 2,
  Screenshot = 11,
  State = 12,
  CurrentLevel = 14,
  LevelCount = 15,
  Scores = 23,
  Shoot = 31,
  ShootPolar = 32,
  ShootSeveral = 33,
  ZoomOut = 34,
  ZoomIn = 35,
  Click = 36,
  ShootAndRecord = 38,
  ShootFast = 41,
  ShootPolarFast = 42,
  ShootSeveralFast = 43,
  Load = 51,
  Restart = 52,
  LoadNext = 53,
  TruthAndPicture = 61,
  Truth = 62,
  NoisyTruthAndPicture = 63,
  NoisyTruth = 64,
  Score = 65,
  ReportNovelty = 66,
  DescribeNovelty = 67,
  NewSet = 68,
  AskNovelty = 69,
  Record = 70,
  FirstScreenshot = 71,
  NoveltyHint = 72,
};

struct Request {
  Id id;
  /// Its 32-bit fields, as in its shorter form. Those of novelty reports are left out.
  std::vector<int32_t> numbers = {};
  /// Those of `ShootSeveral`.
  std::vector<Request> shots = {};
};

/// Which form one agent uses, of each message that has two. Empty until it has sent that message.
struct Dialect {
  /// `Configure` ends with a mode.
  std::optional<bool> sends_mode;
  /// `ShootAndRecord` has a sixth field.
  std::optional<bool> sends_option;
  /// A shot gives the sling and a drag, in place of the release point.
  std::optional<bool> sends_drag;
};

/// Takes the first request off the front of `bytes`. If only a part of it is there, it takes nothing.
/// A shorter form is the start of the longer one. So while the `dialect` is open, it counts as whole only if
/// another request follows, or if the agent `has_paused` to wait for the reply.
/// Throws an Error for an unknown id or an impossible length: nothing then tells where the next one starts.
std::optional<Request> take_request(std::string_view& bytes, Dialect& dialect, bool has_paused);

}  // namespace roost::serve
