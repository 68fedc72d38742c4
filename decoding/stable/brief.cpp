#include "decoding/stable/brief.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.h"
#include "decoding/stable/ornaments.h"
#include "decoding/stable/search.h"
#include "physics/stability.h"

namespace roost::stable {
namespace {

constexpr std::array<Caution, 3> kCautions = {{{0.025F, 0.03F}, {0.055F, 0.012F}, {0.08F, 0}}};
constexpr int kEditsPerBlock = 190;
/// A kept draft was not chosen for standing well, so it needs more.
constexpr int kEditsPerKeptBlock = 350;
constexpr float kLoyalty = 0.006F;

/// The search takes time with the cube of this. The default canvas cannot hold so many.
void check_size(size_t objects) {
  constexpr size_t kMostObjects = 2000;
  if (objects > kMostObjects)
    throw Error("more than the limit of {} blocks and pigs to make stand; split the structure", kMostObjects);
}

Stack draft_pieces(const Objects& draft) {
  check_size(draft.size());
  Stack pieces;
  for (size_t i = 0; i < draft.size(); ++i) {
    Piece piece =
        make_piece(shape_of(draft[i]).value_or(0), static_cast<float>(draft[i].x), 0, draft[i].game);
    piece.bottom = static_cast<float>(draft[i].y) - piece.height / 2;
    piece.origin = static_cast<int>(i);
    pieces.push_back(piece);
  }
  return pieces;
}

double rounded_position(double value) { return std::round(value * 1e4) / 1e4 + 0.0; }

/// `object`, moved so that its bounding box is the piece. What has hardly moved keeps its exact position.
Object moved_onto(Object object, const Piece& piece) {
  const Box box = bounds(object);
  const double across = piece.x() - box.centre().x;
  const double up = piece.bottom - box.bottom;
  if (std::abs(across) > 1e-4) object.x = rounded_position(object.x + across);
  if (std::abs(up) > 1e-4) object.y = rounded_position(object.y + up);
  return object;
}

Object block_of(const Brief& brief, const Piece& piece) {
  if (brief.keep_draft && piece.origin != Piece::kNew) return moved_onto(brief.draft[piece.origin], piece);
  Object block =
      make_block(piece.shape, brief.target.material(piece.left, piece.bottom, piece.right, piece.top()),
                 rounded_position(piece.x()), rounded_position(piece.bottom + piece.height / 2));
  block.game = brief.target.game();
  return block;
}

/// One round of building: the blocks, with the ornaments set on them.
class Trial {
 public:
  Trial(const Brief& brief, Site& site)
      : brief_(brief), site_(site), ornaments_(brief.ornaments), failures_(ornaments_.size()) {}

  /// True if there is nothing more to gain: it stands, or only the surroundings move.
  bool run(const Stack& blocks, const Caution& caution) {
    built_ = {};
    for (const Piece& piece : blocks) {
      built_.blocks.push_back(block_of(brief_, piece));
      built_.origins.push_back(piece.origin);
    }
    place_ornaments(blocks, caution);
    Level level = brief_.surroundings;
    level.objects.insert(level.objects.begin(), built_.ornaments.begin(), built_.ornaments.end());
    level.objects.insert(level.objects.begin(), built_.blocks.begin(), built_.blocks.end());
    // The equilibrium test has already ruled out slow tipping, except in what a draft brings along.
    constexpr int kCalmSteps = 4;
    return judge(first_movers(level, brief_.keep_draft ? kMaxSteps : kCalmSteps));
  }

  [[nodiscard]] const Built& built() const { return built_; }
  /// Indices of blocks, ascending.
  [[nodiscard]] const std::vector<size_t>& fallen() const { return fallen_; }

 private:
  void place_ornaments(Stack stack, const Caution& caution) {
    constexpr float kNearby = 0.9F;
    constexpr float kAnywhere = 1e3F;
    placed_.clear();
    for (size_t i = 0; i < ornaments_.size(); ++i) {
      const bool needed = brief_.keep_draft || i == 0;
      const auto piece = place_ornament(stack, site_, ornaments_[i], caution, needed ? kAnywhere : kNearby,
                                        failures_[i] > 1);
      if (!piece && !needed) continue;
      built_.ornaments.push_back(piece ? moved_onto(ornaments_[i], *piece) : ornaments_[i]);
      placed_.push_back(i);
    }
  }

  bool judge(const std::vector<size_t>& movers) {
    constexpr int kMostFailures = 3;
    built_.stands = movers.empty();
    fallen_.clear();
    bool can_improve = false;
    for (const size_t mover : movers) {
      if (mover < built_.blocks.size()) {
        fallen_.push_back(mover);
      } else if (mover - built_.blocks.size() < placed_.size()) {
        const size_t i = placed_[mover - built_.blocks.size()];
        ornaments_[i].rotation = 0;
        can_improve = ++failures_[i] <= kMostFailures || can_improve;
      }
    }
    return !can_improve && fallen_.empty();
  }

  const Brief& brief_;
  Site& site_;
  Objects ornaments_;
  std::vector<int> failures_;
  Built built_;
  /// Which of `ornaments_` those of `built_` are.
  std::vector<size_t> placed_;
  std::vector<size_t> fallen_;
};

}  // namespace

float promise_of(const Objects& draft, const Target& target) {
  Random random(0);
  Site site({});
  return Search(target, site, draft_pieces(draft), kCautions[0], 0, random).score();
}

Built build_standing(const Brief& brief) {
  constexpr size_t kMostRounds = 40;
  constexpr size_t kMostCountedBlocks = 300;
  check_size(brief.draft.size() + brief.ornaments.size());
  Random random(0);
  Site site(brief.surroundings.objects);
  Trial trial(brief, site);
  Stack draft = draft_pieces(brief.draft);
  const double edits = brief.effort * (brief.keep_draft ? kEditsPerKeptBlock : kEditsPerBlock) *
                       static_cast<double>(std::min(draft.size(), kMostCountedBlocks) + 5);
  for (size_t round = 0; round < kMostRounds; ++round) {
    const Caution& caution = kCautions[std::min(round, kCautions.size() - 1)];
    Search search(brief.target, site, draft, caution, brief.keep_draft ? kLoyalty : 0, random);
    if (round < kCautions.size()) search.anneal(static_cast<int>(round == 0 ? edits : edits / 2));
    if (round == 0 && !brief.keep_draft) search.tidy();
    draft = search.stack();
    if (trial.run(draft, caution)) break;
    if (round + 1 < kCautions.size()) continue;
    for (size_t k = trial.fallen().size(); k-- > 0;)
      draft.erase(draft.begin() + static_cast<ptrdiff_t>(trial.fallen()[k]));
  }
  return trial.built();
}

}  // namespace roost::stable
