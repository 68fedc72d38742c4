#include "decoding/stable/search.h"

#include <algorithm>
#include <cmath>
#include "core/cancel.h"

namespace roost::stable {
namespace {

/// In units of area, like gains.
constexpr float kFirstTemperature = 0.04F;
constexpr float kLastTemperature = 0.002F;

bool is_lower(const Piece& a, const Piece& b) { return a.bottom < b.bottom; }

}  // namespace

Search::Search(const Target& target, Site& site, Stack draft, const Caution& caution, float loyalty,
               Random& random)
    : target_(target),
      site_(site),
      draft_(std::move(draft)),
      caution_(caution),
      loyalty_(loyalty),
      random_(random),
      editor_(target, site, draft_, random) {
  std::stable_sort(draft_.begin(), draft_.end(), is_lower);
  take_draft();
}

void Search::take_draft() {
  constexpr int kVariants = 12;
  Edit edit;
  Edit best_edit;
  const bool symmetric = target_.is_symmetric();
  for (const Piece& wanted : draft_) {
    const float aside = symmetric ? wanted.x() - *target_.axis() : 0;
    if (aside >= wanted.width() / 4) continue;
    // A piece that is a little too low now is worth keeping: a later edit can lift it, with all that is on
    // it.
    const float ideal = score_ + gain_of(wanted) * (aside <= -wanted.width() / 4 ? 2.0F : 1.0F);
    float best = score_ - 0.05F;
    best_edit.clear();
    for (int variant = 0; variant < kVariants && best < ideal - 0.02F; ++variant) {
      Piece piece = wanted;
      if (variant >= 3) piece.move_to(piece.x() + static_cast<float>(random_.uniform(-0.15, 0.15)));
      edit.clear();
      editor_.place(stack_, piece, variant % 3, edit);
      if (symmetric) mirror(stack_, *target_.axis(), edit);
      if (const auto score = attempt(edit, best)) {
        best = *score;
        best_edit = edit;
      }
    }
    if (const auto score = attempt(best_edit, best - 1e-3F)) accept(*score);
  }
}

float Search::gain_of(const Piece& piece) const {
  if (target_.forbids(piece.shape)) return -1e3F;
  return target_.gain(piece.left, piece.bottom, piece.right, piece.top()) +
         (piece.origin == Piece::kNew ? 0 : loyalty_);
}

std::optional<float> Search::attempt(Edit& edit, float least) {
  if (edit.added.empty() && edit.removed.empty()) return std::nullopt;
  // Most edits lose so much where they are made that the rest of the stack need not be looked at.
  float hope = score_;
  for (Piece& piece : edit.added) hope += piece.gain = gain_of(piece);
  for (const size_t index : edit.removed) hope -= stack_[index].gain;
  if (hope < least) return std::nullopt;
  const size_t chosen = edit.removed.size();
  clear_the_way(stack_, edit);
  for (size_t k = chosen; k < edit.removed.size(); ++k) hope -= stack_[edit.removed[k]].gain;
  if (hope < least) return std::nullopt;

  trial_ = stack_;
  std::sort(edit.removed.rbegin(), edit.removed.rend());
  for (const size_t index : edit.removed) trial_.erase(trial_.begin() + static_cast<ptrdiff_t>(index));
  size_t first_changed = edit.removed.empty() ? trial_.size() : edit.removed.back();
  for (const Piece& piece : edit.added) first_changed = std::min(first_changed, insert(trial_, piece));

  // The edit may be worth the loss of a piece or two that it leaves without support.
  for (int losses = 0; losses <= (target_.is_symmetric() ? 4 : 2); ++losses) {
    const std::optional<float> score = settle_trial(first_changed);
    if (!score || *score < least) break;
    const std::optional<size_t> unsound = site_.first_unsound(trial_, caution_);
    if (!unsound) return score;
    if (*score - trial_[*unsound].gain < least) break;
    first_changed = *unsound;
    trial_.erase(trial_.begin() + static_cast<ptrdiff_t>(first_changed));
  }
  return std::nullopt;
}

std::optional<float> Search::settle_trial(size_t first_changed) {
  float score = 0;
  for (size_t i = 0; i < trial_.size(); ++i) {
    Piece& piece = trial_[i];
    if (i >= first_changed) {
      const float before = piece.bottom;
      if (!site_.set_down(trial_, i)) return std::nullopt;
      if (piece.bottom != before) piece.gain = gain_of(piece);
    }
    score += piece.gain;
  }
  return score;
}

void Search::accept(float score) {
  stack_.swap(trial_);
  // An insertion sort: the order has hardly changed, and nothing is allocated.
  for (auto next = stack_.begin(); next != stack_.end(); ++next) {
    if (next != stack_.begin() && is_lower(*next, *(next - 1))) {
      std::rotate(std::upper_bound(stack_.begin(), next, *next, is_lower), next, next + 1);
    }
  }
  score_ = score;
}

void Search::tidy() {
  constexpr float kPrice = 0.025F;
  constexpr float kNear = 0.09F;
  Edit edit;
  const auto try_at = [&](size_t index, float x, bool both_sides) {
    edit.clear();
    edit.removed.push_back(index);
    edit.added.push_back(stack_[index]);
    edit.added.back().move_to(x);
    if (both_sides) mirror(stack_, target_.axis().value_or(0), edit, target_.game());
    const std::optional<float> score = attempt(edit, score_ - kPrice * (both_sides ? 2 : 1));
    if (score) accept(*score);
    return score.has_value();
  };
  const bool symmetric = target_.axis().has_value();
  // An edit can change the order, so this goes by a copy.
  for (const Piece& piece : Stack(stack_)) {
    const auto same = [&](const Piece& other) {
      return other.left == piece.left && std::abs(other.bottom - piece.bottom) < kNear;
    };
    const auto index = static_cast<size_t>(std::find_if(stack_.begin(), stack_.end(), same) - stack_.begin());
    if (index == stack_.size()) continue;
    float x = piece.x();
    for (const Piece& below : stack_) {
      if (std::abs(below.top() - piece.bottom) < kNear && std::abs(below.x() - piece.x()) < kNear)
        x = below.x();
    }
    if (symmetric && (try_at(index, x, true) || try_at(index, piece.x(), true))) continue;
    if (x != piece.x() && !target_.is_symmetric()) try_at(index, x, false);
  }
}

void Search::anneal(int edits) {
  Stack best = stack_;
  float best_score = score_;
  Edit edit;
  for (int i = 0; i < edits; ++i) {
    throw_if_cancelled();
    const float left = 1 - static_cast<float>(i) / static_cast<float>(edits);
    const float temperature = kLastTemperature + (kFirstTemperature - kLastTemperature) * left * left;
    // Close to the logarithm of a uniform number, and the same with every maths library.
    const auto chance = static_cast<float>(random_.uniform());
    const float allowance = temperature * chance * (1 + 3 * chance * chance * chance);
    editor_.propose(stack_, edit);
    const std::optional<float> score = attempt(edit, score_ - allowance);
    if (!score) continue;
    accept(*score);
    if (score_ > best_score) {
      best = stack_;
      best_score = score_;
    }
  }
  stack_ = std::move(best);
  score_ = best_score;
}

}  // namespace roost::stable
