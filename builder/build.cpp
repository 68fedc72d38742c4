#include "builder/build.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "builder/guide.h"
#include "builder/view.h"
#include "core/cancel.h"

namespace roost::builder {
namespace {

/// An untrained network might never stop.
constexpr size_t kMostNewSteps = 250;

/// Unnormalised, and above 0 for all that `allowed` accepts.
template <class Allowed>
std::vector<double> chances_of(std::span<const float> logits, double temperature, const Allowed& allowed) {
  const float highest = std::ranges::max(logits);
  std::vector<double> chances(logits.size());
  for (size_t i = 0; i < logits.size(); ++i) {
    if (allowed(static_cast<int>(i)))
      chances[i] = std::exp(std::max((logits[i] - highest) / temperature, -80.0));
  }
  return chances;
}

double total_of(const std::vector<double>& chances) {
  return std::accumulate(chances.begin(), chances.end(), 0.0);
}

/// Draws one row's steps from the network's distribution, given that the guide allows them. When places of a
/// move are forbidden, the move loses their share of its chance.
class Row {
 public:
  Row(Order& order, bool guided, double temperature)
      : order_(order), site_(order.site), guided_(guided), temperature_(temperature) {}

  [[nodiscard]] const Site& site() const { return site_; }
  [[nodiscard]] bool done() const { return site_.phase() == Phase::Done; }
  /// The move whose places it needs the network's weights for; kStop once the step is taken.
  [[nodiscard]] Move pending() const { return pending_; }
  void look(std::span<float> view) const { write_view(site_, order_.wishes, order_.style, view); }

  void begin_step(std::span<const float> logits) {
    const size_t taken = site_.steps().size();
    if (taken > order_.given.size() && site_.phase() == Phase::Blocks) paint(logits.subspan(kMoveCount));
    if (taken < order_.given.size()) return site_.add(order_.given[taken]);
    if (taken >= order_.given.size() + kMostNewSteps) return site_.add({});
    // What a user gave may stand in a way that the test does not know.
    if (taken == order_.given.size()) weighs_all_ = guided_ && stays_in_equilibrium(site_, {});
    options_.clear();
    moves_ = chances_of(logits.first(kMoveCount), temperature_, [&](Move move) {
      return phase_of(move) >= site_.phase() && (!guided_ || keeps_counts(site_, move, order_.wishes));
    });
    choose();
  }

  void take_weights(std::span<const float> weights) {
    const Move move = std::exchange(pending_, kStop);
    Options& options = options_[move];
    options.places = places_for(site_, move, order_.wishes.controls);
    options.chances = place_chances(options.places, weights, temperature_);
    for (size_t i = 0; guided_ && i < options.places.size(); ++i) {
      if (!can_hold(site_, move, options.places[i], order_.wishes.controls)) options.chances[i] = 0;
    }
    const double allowed = total_of(options.chances);
    moves_[move] *= allowed;
    if (!order_.random.chance(allowed) || !try_place(move)) choose();
  }

 private:
  struct Options {
    std::vector<Place> places;
    std::vector<double> chances;
  };

  void paint(std::span<const float> logits) {
    const bool pair = is_pair(site_.steps().back().move);
    const std::vector<double> chances = chances_of(logits, temperature_, [&](int both) {
      const auto left = static_cast<Material>(both / kMaterialCount);
      const auto right = static_cast<Material>(both % kMaterialCount);
      return (pair || left == right) && order_.wishes.allows(left) && order_.wishes.allows(right);
    });
    site_.paint_last(static_cast<int>(order_.random.weighted(chances)));
  }

  void choose() {
    for (;;) {
      if (total_of(moves_) <= 0 && !give_up_phase()) return site_.add({});
      const auto move = static_cast<Move>(order_.random.weighted(moves_));
      if (move == kStop) return site_.add({});
      if (!options_.contains(move)) {
        pending_ = move;
        return;
      }
      if (try_place(move)) return;
    }
  }

  /// When no more blocks fit, the structure still gets its pigs.
  bool give_up_phase() {
    constexpr Move kSmallPig = kPieceCount - 3;
    if (site_.phase() == Phase::Pigs || options_.contains(kSmallPig) || order_.wishes.controls.pigs.high < 1)
      return false;
    moves_[kSmallPig] = 1;
    return true;
  }

  bool try_place(Move move) {
    Options& options = options_[move];
    const size_t chosen = order_.random.weighted(options.chances);
    const Step step{move, options.places[chosen].x, options.places[chosen].floor};
    if (!weighs_all_ || stays_in_equilibrium(site_, step)) {
      site_.add(step);
      return true;
    }
    const double before = total_of(options.chances);
    options.chances[chosen] = 0;
    moves_[move] *= total_of(options.chances) / before;
    return false;
  }

  Order& order_;
  Site site_;
  bool guided_;
  bool weighs_all_ = false;
  double temperature_;
  std::vector<double> moves_;
  std::map<Move, Options> options_;
  Move pending_ = kStop;
};

void take_step(BuilderModel::Pass& pass, std::vector<std::optional<Row>>& rows) {
  constexpr size_t kLogits = kMoveCount + kPaintCount;
  const auto each_active = [&](const auto& visit) {
    for (size_t i = 0; i < rows.size(); ++i) {
      if (rows[i] && !rows[i]->done()) visit(i, *rows[i]);
    }
  };
  std::vector<float> views(rows.size() * kViewSize);
  each_active([&](size_t i, Row& row) { row.look(std::span(views).subspan(i * kViewSize, kViewSize)); });
  const std::vector<float> logits = pass.advance(views);
  each_active([&](size_t i, Row& row) { row.begin_step(std::span(logits).subspan(i * kLogits, kLogits)); });
  for (;;) {
    std::vector<Move> moves(rows.size(), kStop);
    each_active([&](size_t i, Row& row) { moves[i] = row.pending(); });
    if (std::ranges::count(moves, kStop) == std::ssize(moves)) return;
    const std::vector<float> weights = pass.trait_weights(moves);
    each_active([&](size_t i, Row& row) {
      if (moves[i] != kStop) row.take_weights(std::span(weights).subspan(i * kTraitValues, kTraitValues));
    });
  }
}

}  // namespace

std::vector<std::vector<Step>> build(const BuilderModel& model, std::span<std::optional<Order>> orders,
                                     bool guided, double temperature) {
  std::vector<std::optional<Row>> rows(orders.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    if (orders[i]) rows[i].emplace(*orders[i], guided, temperature);
  }
  const std::unique_ptr<BuilderModel::Pass> pass = model.begin(rows.size());
  while (std::ranges::any_of(rows, [](const std::optional<Row>& row) { return row && !row->done(); })) {
    throw_if_cancelled();
    take_step(*pass, rows);
  }
  std::vector<std::vector<Step>> steps(rows.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i]) steps[i].assign(rows[i]->site().steps().begin(), rows[i]->site().steps().end() - 1);
  }
  return steps;
}

}  // namespace roost::builder
