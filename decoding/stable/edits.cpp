#include "decoding/stable/edits.h"

#include <algorithm>
#include <cmath>

namespace roost::stable {
namespace {

/// Neighbours are set this far apart, so that their skins do not press on each other.
constexpr float kSideGap = 0.012F;

/// They share some x, and too much height for one to rest on the other. One comparison, because the branches
/// of several could not be predicted.
bool clash(const Piece& a, const Piece& b) {
  const float across = std::min(a.right - b.left, b.right - a.left);
  return std::min(across, std::min(a.top() - b.bottom, b.top() - a.bottom) - 0.1F) > 0;
}

bool is_removed(const Edit& edit, size_t index) {
  return std::find(edit.removed.begin(), edit.removed.end(), index) != edit.removed.end();
}

/// Slides the piece out of a neighbour that it only grazes.
void sidestep(const Stack& stack, const Edit& edit, Piece& piece) {
  constexpr float kGraze = 0.1F;
  for (size_t i = 0; i < stack.size(); ++i) {
    const Piece& other = stack[i];
    if (!clash(other, piece) || is_removed(edit, i)) continue;
    if (other.right - piece.left < kGraze) piece.move_to(other.right + kSideGap + piece.width() / 2);
    if (other.shares_x(piece) && piece.right - other.left < kGraze)
      piece.move_to(other.left - kSideGap - piece.width() / 2);
  }
}

/// The tallest shape of about that width that is no higher than `height`, or -1.
int tallest_shape(GameBuild game, float width, float height) {
  const auto& all = shapes(game);
  int best = -1;
  for (int i = 0; i < kShapeCount; ++i) {
    const Shape& shape = all[i];
    if (std::abs(shape.width - width) < 0.05 && shape.height < height &&
        (best < 0 || shape.height > all[best].height)) {
      best = i;
    }
  }
  return best;
}

}  // namespace

void mirror(const Stack& stack, float axis, Edit& edit, GameBuild game) {
  for (size_t k = edit.removed.size(); k-- > 0;) {
    const Piece& gone = stack[edit.removed[k]];
    for (size_t i = 0; i < stack.size(); ++i) {
      const bool image = std::max(std::abs(stack[i].x() + gone.x() - 2 * axis),
                                  std::abs(stack[i].bottom - gone.bottom)) < 0.1F;
      if (image && !is_removed(edit, i)) edit.removed.push_back(i);
    }
  }
  for (size_t k = edit.added.size(); k-- > 0;) {
    Piece& piece = edit.added[k];
    const float offset = piece.x() - axis;
    if (std::abs(offset) < piece.width() / 4) {
      piece.move_to(axis);
      continue;
    }
    piece.move_to(axis + std::copysign(std::max(std::abs(offset), (piece.width() + kSideGap) / 2), offset));
    edit.added.push_back(make_piece(piece.shape, 2 * axis - piece.x(), piece.bottom, game));
  }
}

void clear_the_way(const Stack& stack, Edit& edit) {
  if (edit.lifts) return;
  for (const Piece& piece : edit.added) {
    for (size_t i = 0; i < stack.size(); ++i) {
      if (clash(stack[i], piece) && !is_removed(edit, i)) edit.removed.push_back(i);
    }
  }
}

void Editor::propose(const Stack& stack, Edit& edit) {
  edit.clear();
  const double kind = random_.uniform();
  const size_t index = random_.index(stack.size());
  if (stack.empty() || kind < 0.35) {
    fill(stack, edit);
  } else if (kind < 0.40 && !draft_.empty()) {
    // Drawn apart, as compilers work out arguments in different orders.
    const int props = random_.integer(0, 2);
    place(stack, random_.pick(draft_), props, edit);
  } else if (kind < 0.58) {
    shift(stack, index, edit);
  } else if (kind < 0.85) {
    reshape(stack, index, edit);
  } else if (kind < 0.97) {
    split(stack, index, edit);
  } else {
    edit.removed.push_back(index);
  }
  if (const auto axis = target_.axis(); axis && (target_.is_symmetric() || random_.chance(0.7)))
    mirror(stack, *axis, edit, target_.game());
}

void Editor::shift(const Stack& stack, size_t index, Edit& edit) {
  Piece piece = stack[index];
  const float reach = random_.chance(0.6) ? 0.04F : 0.2F;
  piece.move_to(piece.x() + between(-reach, reach));
  edit.removed.push_back(index);
  sidestep(stack, edit, piece);
  edit.added.push_back(piece);
}

void Editor::reshape(const Stack& stack, size_t index, Edit& edit) {
  const Piece& old = stack[index];
  Piece piece = piece_of(random_.integer(0, kShapeCount - 1), 0, old.bottom);
  piece.move_to(old.x() + static_cast<float>(random_.integer(-1, 1)) * (piece.width() - old.width()) / 2);
  edit.removed.push_back(index);
  edit.lifts = random_.chance(0.15);
  sidestep(stack, edit, piece);
  edit.added.push_back(piece);
}

void Editor::split(const Stack& stack, size_t index, Edit& edit) {
  const Piece& old = stack[index];
  edit.removed.push_back(index);
  const int shape = random_.integer(0, kShapeCount - 1);
  Piece first = piece_of(shape, old.x(), old.bottom);
  if (first.height < old.height - 0.1F) {
    // One above the other: a column of the old width makes up the height.
    const bool on_top = random_.chance(0.5);
    float bottom = on_top ? old.bottom : first.top();
    const float top = on_top ? old.top() - first.height : old.top();
    for (int next = 0; (next = tallest_shape(target_.game(), old.width(), top - bottom + 0.11F)) >= 0;
         bottom = edit.added.back().top()) {
      edit.added.push_back(piece_of(next, old.x(), bottom));
    }
    if (on_top) first.bottom = bottom;
    edit.added.push_back(first);
  } else if (first.width() < old.width() - 0.1F) {
    // Side by side.
    Piece second = random_.chance(0.5) ? first : piece_of(random_.integer(0, kShapeCount - 1), 0, old.bottom);
    first.move_to(old.left + first.width() / 2);
    second.move_to(std::max(old.right - second.width() / 2, first.right + kSideGap + second.width() / 2));
    edit.added = {first, second};
  } else {
    edit.removed.clear();
  }
}

void Editor::fill(const Stack& stack, Edit& edit) {
  if (target_.cells().empty()) return;
  float x = 0;
  float y = 0;
  const auto covers = [&](const Piece& piece) {
    return std::min(std::min(y - piece.bottom, piece.top() - y), std::min(x - piece.left, piece.right - x)) >
           0;
  };
  for (int tries = 0; tries == 0 || (tries < 5 && std::any_of(stack.begin(), stack.end(), covers)); ++tries) {
    const Point cell = random_.pick(target_.cells());
    x = static_cast<float>(cell.x);
    y = static_cast<float>(cell.y);
  }
  Piece best;
  for (int tries = 0; tries < 3; ++tries) {
    Piece piece = piece_of(random_.integer(0, kShapeCount - 1), 0, 0);
    piece.move_to(x + between(-0.5F, 0.5F) * (piece.width() - 0.1F));
    piece.bottom = y - 0.1F - between(0, piece.height - 0.2F);
    piece.gain = target_.gain(piece.left, piece.bottom, piece.right, piece.top());
    if (piece.gain > best.gain) best = piece;
  }
  if (best.gain <= 0) return;
  edit.lifts = random_.chance(0.15);
  place(stack, best, std::max(0, random_.integer(-1, 2)), edit);
}

void Editor::place(const Stack& stack, Piece piece, int props, Edit& edit) {
  sidestep(stack, edit, piece);
  const float floor = site_.floor_under(stack, piece);
  // A piece that rests on something at its own height may still need a prop under its other end.
  if (props == 0 || piece.bottom < floor + 0.11F) piece.bottom = floor;
  const float reach = piece.width() / 2 - 0.11F;
  const bool wide = props > 0 && random_.chance(0.25);
  if (props == 2 && reach > 0.2F) {
    add_prop(stack, piece.x() - between(0.12F, reach + 0.1F), piece.bottom, false, edit);
    add_prop(stack, piece.x() + between(0.12F, reach + 0.1F), piece.bottom, false, edit);
  } else if (props > 0) {
    add_prop(stack, piece.x() + (piece.bottom > floor ? 0 : between(-reach, reach)), piece.bottom, wide,
             edit);
  }
  edit.added.push_back(piece);
}

void Editor::add_prop(const Stack& stack, float x, float top, bool wide, Edit& edit) const {
  constexpr size_t kMostPieces = 8;
  const auto half =
      static_cast<float>(type_info(wide ? Type::SquareSmall : Type::SquareTiny, target_.game()).width / 2);
  float bottom = site_.floor_under(stack, {.left = x - half, .right = x + half, .bottom = top});
  for (int shape = 0; edit.added.size() < kMostPieces &&
                      (shape = tallest_shape(target_.game(), 2 * half, top - bottom + 0.11F)) >= 0;) {
    edit.added.push_back(piece_of(shape, x, bottom));
    bottom = edit.added.back().top();
  }
}

}  // namespace roost::stable
