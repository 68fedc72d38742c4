#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// A request is one byte of id and then its fields. Numbers are big-endian. By id, the requests and replies
// are:
// - 1 configures, and gets three zero bytes.
// - 2, 34, 35 and 36 set the speed, zoom and click. They get 1, and change nothing.
// - 12 gets the state: 3 before the first level, 5 playing, 6 won, 7 lost, and 13 when no level is left.
// - 14 and 15 get the current level, and the number of levels.
// - 51 loads a level by its number from 1, and 52 restarts it. They get 1, or 0 if there is none. A level
//   that cannot be read keeps its number, and 53 skips it.
// - 53 loads the next level, and gets its number, which starts again at 1 after 500; or 0 if none is left.
// - 31 and 41 shoot, with the release point and the tap in milliseconds. They get 1 once all is at rest, or 0
//   if the level is over. 33 and 43 make up to 16 shots, and get that byte for each. The polar 32 and 42 get
//   0.
// - 38 shoots, and records every nth step of 0.02 s. It gets a ground truth for each, and one of the end.
//   Only those show the birds that have been shot. 70 records without a shot.
// - 62 gets the ground truth as GeoJSON, and 64 the same with up to 2 pixels of noise. 11 and 71 get RGB
//   bytes of the level now, and at its start. 61 and 63 get both.
// - 65 gets the score, and 23 the best winning score of each level.
// - 66 to 69 and 72 concern novelty and new sets, and change nothing. BamBirds sends four more bytes in 66,
//   which are not understood.
//
// The first message with two forms settles a connection's Dialect. If it stops after the shorter form, the
// server waits half a second for more. Ten seconds of silence within a message end the connection. Up to 256
// may be open at once.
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
