#include "decoding/rectangles.h"

#include <algorithm>
#include <string>
#include <unordered_set>

#include "decoding/recalibration.h"
#include "decoding/rectangles/contours.h"

namespace roost {
namespace {

using rectangles::Region;
using rectangles::Stacking;

void set_cells(Labels& mask, const CellBox& cells, uint8_t value) {
  for (int row = cells.row; row < cells.row + cells.height; ++row)
    std::fill_n(&mask.at(row, cells.column), cells.width, value);
}

/// The recursive selection. The first open cell, from the top left, must be a rectangle's corner; so trying
/// the rectangles there misses no cover, and meets none twice.
class Cover {
 public:
  Cover(const Region& region, Stacking& stacking, int budget, size_t recorded)
      : region_(region), stacking_(stacking), open_(region.mask), budget_(budget), recorded_(recorded) {}

  bool find() { return runs_can_be_filled({0, 0, open_.height, open_.width}) && extend(); }
  [[nodiscard]] bool ran_out() const { return budget_ < 0; }
  [[nodiscard]] const std::vector<CellBox>& selected() const { return selected_; }

  [[nodiscard]] const std::vector<SearchStep>& tries() const { return tries_; }

 private:
  bool extend() {
    const auto first =
        static_cast<int>(std::find(open_.cells.begin(), open_.cells.end(), 1) - open_.cells.begin());
    if (first == std::ssize(open_.cells)) return true;
    const size_t state = std::hash<std::string_view>{}(
        {reinterpret_cast<const char*>(open_.cells.data()), open_.cells.size()});
    if (!dead_ends_.insert(state).second) return false;
    for (const CellBox& cells :
         rectangles_at(region_, open_, first / open_.width, first % open_.width, stacking_)) {
      if (--budget_ < 0) return false;
      set_cells(open_, cells, 0);
      if (tries_.size() < recorded_) tries_.push_back({cells, selected_.size(), false});
      selected_.push_back(cells);
      check_pick_count(selected_.size());
      if (runs_can_be_filled(cells) && extend()) return true;
      selected_.pop_back();
      set_cells(open_, cells, 1);
    }
    return false;
  }

  /// Whether every run of open cells, in the rows and columns through `cells`, is as long as some line of
  /// blocks.
  [[nodiscard]] bool runs_can_be_filled(const CellBox& cells) const {
    const auto line_fits = [&](int line, bool is_row) {
      const int length = is_row ? open_.width : open_.height;
      for (int i = 0, run = 0; i <= length; ++i) {
        const bool open = i < length && (is_row ? open_.at(line, i) : open_.at(i, line)) != 0;
        if (!open && !(is_row ? stacking_.is_width(run) : stacking_.is_height(run))) return false;
        run = open ? run + 1 : 0;
      }
      return true;
    };
    bool fit = true;
    for (int row = cells.row; fit && row < cells.row + cells.height; ++row) fit = line_fits(row, true);
    for (int column = cells.column; fit && column < cells.column + cells.width; ++column)
      fit = line_fits(column, false);
    return fit;
  }

  const Region& region_;
  Stacking& stacking_;
  Labels open_;
  int budget_;
  size_t recorded_;
  std::vector<SearchStep> tries_;
  std::vector<CellBox> selected_;
  std::unordered_set<size_t> dead_ends_;
};

std::vector<CellBox> largest_blocks_inside(Labels open, const Stacking& stacking) {
  std::vector<CellBox> selected;
  for (const Pick& block : stacking.blocks()) {
    for (CellBox cells{open.height - block.cells.height, 0, block.cells.height, block.cells.width};
         cells.row >= 0; --cells.row) {
      for (cells.column = 0; cells.column < open.width; ++cells.column) {
        if (!rectangles::is_filled(open, cells)) continue;
        set_cells(open, cells, 0);
        selected.push_back(cells);
      }
    }
  }
  return selected;
}

}  // namespace

RectangleDecoding decode_rectangles(const Picture& picture, Rasterisation rasterisation,
                                    const RectangleOptions& options) {
  RectangleDecoding result;
  size_t kept = 0;
  std::vector<Pick> picks;
  const bool by_shape = picture.family == Family::Shapes;
  for (int label = 1; label < pig_label(picture.family); ++label) {
    Stacking stacking(picture.raster, rasterisation, by_shape ? label - 1 : -1);
    const size_t first = picks.size();
    for (const Region& region : rectangles::find_regions(picture.labels, static_cast<uint8_t>(label))) {
      const CellBox& largest = stacking.blocks().front().cells;
      check_pick_count(picks.size() + static_cast<size_t>(std::ranges::count(region.mask.cells, 1) /
                                                          (largest.height * largest.width)));
      Cover cover(region, stacking, options.budget,
                  options.path_length - std::min(options.path_length, result.path.size()));
      const bool exact = cover.find();
      if (!exact) ++(cover.ran_out() ? result.out_of_budget : result.impossible);
      const auto on_canvas = [&](const CellBox& cells) {
        return CellBox{cells.row + region.box.row, cells.column + region.box.column, cells.height,
                       cells.width};
      };
      for (const SearchStep& step : cover.tries())
        result.path.push_back({on_canvas(step.cells), kept + step.kept, false});
      for (const CellBox& cells : exact ? cover.selected() : largest_blocks_inside(region.mask, stacking)) {
        stacking.fill(on_canvas(cells), picks);
        if (options.path_length > 0) result.path.push_back({on_canvas(cells), kept++, true});
      }
    }
    for (size_t i = first; i < picks.size(); ++i)
      picks[i].material =
          by_shape ? picture.material_under(picks[i].cells) : static_cast<Material>(label - 1);
  }
  for (const Pick& pig : rectangles::erode_pigs(picture)) picks.push_back(pig);
  result.objects = placed(picks, picture);
  return result;
}

}  // namespace roost
