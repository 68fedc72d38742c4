#include "maps/wfc/wave.h"

#include <bitset>
#include <cmath>
#include <map>
#include <queue>
#include <unordered_map>

#include "core/error.h"

// It collapses the cell of lowest entropy and propagates that. It resets the 7 × 7 cells around a
// contradiction, and more if the same cell fails again.
namespace roost {
namespace {

using TileChoice = std::bitset<kMostWaveTiles>;

/// Numbers the sets of tiles that occur, and works out each one's entropy and neighbours once.
class Choices {
 public:
  struct Entry {
    TileChoice tiles;
    size_t count = 0;
    double entropy = 0;
    /// What may lie on each side.
    std::array<TileChoice, 4> fitting;
  };

  explicit Choices(const std::vector<SocketTile>& tiles) : tiles_(tiles), fitting_(tiles.size()) {
    for (size_t a = 0; a < tiles.size(); ++a) {
      for (size_t b = 0; b < tiles.size(); ++b) {
        for (size_t side = 0; side < 4; ++side)
          fitting_[a][side][b] = tiles[a].sockets[side] == tiles[b].sockets[(side + 2) % 4];
      }
    }
  }

  uint32_t number_of(const TileChoice& choice) {
    constexpr size_t kMostChoices = 2'000'000;
    const auto [known, is_new] = numbers_.try_emplace(choice, static_cast<uint32_t>(entries_.size()));
    if (!is_new) return known->second;
    if (entries_.size() == kMostChoices)
      throw Error("the tiles combine in too many ways; use fewer, or a smaller grid");
    Entry& entry = entries_.emplace_back(Entry{choice, choice.count()});
    double total = 0;
    for (size_t tile = 0; tile < tiles_.size(); ++tile) {
      if (!choice[tile]) continue;
      total += tiles_[tile].weight;
      entry.entropy -= tiles_[tile].weight * std::log(tiles_[tile].weight);
      for (size_t side = 0; side < 4; ++side) entry.fitting[side] |= fitting_[tile][side];
    }
    if (total > 0) entry.entropy = entry.entropy / total + std::log(total);
    return known->second;
  }

  const Entry& operator[](uint32_t number) const { return entries_[number]; }

 private:
  const std::vector<SocketTile>& tiles_;
  std::vector<std::array<TileChoice, 4>> fitting_;
  std::vector<Entry> entries_;
  std::unordered_map<TileChoice, uint32_t> numbers_;
};

class Wave {
 public:
  Wave(const std::vector<SocketTile>& tiles, int height, int width, Random& random)
      : tiles_(tiles),
        choices_(tiles),
        start_(height, width),
        cells_(height, width),
        failures_(height, width),
        random_(random) {}

  Collapsed run(const std::function<bool(GridCell, const SocketTile&)>& allowed) {
    for (int i = 0; i < std::ssize(cells_.cells); ++i) {
      const GridCell cell{i / cells_.width, i % cells_.width};
      TileChoice choice;
      for (size_t tile = 0; tile < tiles_.size(); ++tile)
        choice[tile] = !allowed || allowed(cell, tiles_[tile]);
      if (choice.none()) give_up();
      narrow(cell, start_.cells[i] = choices_.number_of(choice));
    }
    propagate();
    while (!open_.empty()) {
      const Candidate next = open_.top();
      open_.pop();
      if (cells_.at(next.cell.row, next.cell.column) != next.choice) continue;
      narrow(next.cell, choices_.number_of(TileChoice().set(draw_tile(next.choice))));
      propagate();
    }
    Collapsed result{{cells_.height, cells_.width}, resets_};
    for (size_t i = 0; i < cells_.cells.size(); ++i)
      result.tiles.cells[i] = static_cast<uint16_t>(draw_tile(cells_.cells[i]));
    return result;
  }

 private:
  struct Candidate {
    double entropy;
    GridCell cell;
    uint32_t choice;
    bool operator<(const Candidate& other) const { return entropy > other.entropy; }
  };

  [[noreturn]] void give_up() const {
    throw Error("these tiles do not fill {} × {} cells; add tiles for the sockets that meet", cells_.width,
                cells_.height);
  }

  size_t draw_tile(uint32_t choice) {
    weights_.resize(tiles_.size());
    for (size_t tile = 0; tile < tiles_.size(); ++tile)
      weights_[tile] = choices_[choice].tiles[tile] ? tiles_[tile].weight : 0;
    return random_.weighted(weights_);
  }

  void narrow(GridCell cell, uint32_t choice) {
    cells_.at(cell.row, cell.column) = choice;
    affected_.push(cell);
    // The jitter picks at random among equals.
    if (choices_[choice].count > 1)
      open_.push({choices_[choice].entropy + 1e-7 * random_.uniform(), cell, choice});
  }

  void propagate() {
    for (; !affected_.empty(); affected_.pop()) {
      const GridCell cell = affected_.front();
      for (int side = 0; side < 4; ++side) {
        const GridCell next = beside(cell, side);
        if (!cells_.inside(next.row, next.column)) continue;
        const TileChoice before = choices_[cells_.at(next.row, next.column)].tiles;
        const TileChoice after = before & choices_[cells_.at(cell.row, cell.column)].fitting[side];
        if (after.none()) {
          reset_around(next);
        } else if (after != before) {
          narrow(next, choices_.number_of(after));
        }
      }
    }
  }

  void reset_around(GridCell centre) {
    constexpr int kMostFailures = 40;
    const int failures = failures_.at(centre.row, centre.column)++;
    const int radius = 3 + failures;
    reset_cells_ += static_cast<size_t>(4 * radius * radius);
    ++resets_;
    if (failures == kMostFailures || reset_cells_ > 100'000 + 20 * cells_.cells.size()) give_up();
    for (int row = centre.row - radius - 1; row <= centre.row + radius + 1; ++row) {
      for (int column = centre.column - radius - 1; column <= centre.column + radius + 1; ++column) {
        if (!cells_.inside(row, column)) continue;
        // The ring outside keeps its tiles, and passes them in again.
        if (std::abs(row - centre.row) > radius || std::abs(column - centre.column) > radius) {
          affected_.push({row, column});
        } else {
          narrow({row, column}, start_.at(row, column));
        }
      }
    }
  }

  const std::vector<SocketTile>& tiles_;
  Choices choices_;
  Grid<uint32_t> start_;
  Grid<uint32_t> cells_;
  Grid<uint8_t> failures_;
  Random& random_;
  std::priority_queue<Candidate> open_;
  std::queue<GridCell> affected_;
  std::vector<double> weights_;
  size_t resets_ = 0;
  size_t reset_cells_ = 0;
};

}  // namespace

Collapsed collapse(const std::vector<SocketTile>& tiles, int height, int width, Random& random,
                   const std::function<bool(GridCell, const SocketTile&)>& allowed) {
  if (tiles.empty() || tiles.size() > kMostWaveTiles)
    throw Error("a tile set has 1 to {} tiles, not {}", kMostWaveTiles, tiles.size());
  return Wave(tiles, height, width, random).run(allowed);
}

}  // namespace roost
