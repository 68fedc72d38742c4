#include "generators/rows/supports.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "level/catalogue.h"

namespace roost {
namespace {

enum class Placement : uint8_t { Middle, Edges, Both };

/// `widest_gap` is the largest distance between the centres of neighbours in one subset.
Row place_supports(const Row& above, double widest_gap, int shape, double inset, Placement placement) {
  const double above_width = shapes()[above.shape].width;
  Row row{shape, {}};
  for (size_t first = 0, last = 0; first < above.xs.size(); first = ++last) {
    while (last + 1 < above.xs.size() && above.xs[last + 1] - above.xs[last] <= widest_gap) ++last;
    const double left = above.xs[first] - above_width / 2;
    const double right = above.xs[last] + above_width / 2;
    if (placement != Placement::Middle) row.xs.push_back(left + inset);
    if (placement != Placement::Edges) row.xs.push_back((left + right) / 2);
    if (placement != Placement::Middle) row.xs.push_back(right - inset);
  }
  return row;
}

bool is_valid_support(const Row& above, const Row& row) {
  constexpr double kClearance = 0.025;
  constexpr double kLeastBearing = 0.1;
  const double width = shapes()[row.shape].width;
  const double half = shapes()[above.shape].width / 2;
  for (size_t i = 1; i < row.xs.size(); ++i) {
    if (row.xs[i] - row.xs[i - 1] < width + kClearance) return false;
  }
  return std::all_of(above.xs.begin(), above.xs.end(), [&](double x) {
    bool left_held = false;
    bool right_held = false;
    for (const double support : row.xs) {
      const double from = std::max(x - half, support - width / 2);
      const double to = std::min(x + half, support + width / 2);
      left_held = left_held || std::min(to, x) - from >= kLeastBearing;
      right_held = right_held || to - std::max(from, x) >= kLeastBearing;
    }
    return left_held && right_held;
  });
}

}  // namespace

double Row::width() const { return xs.back() - xs.front() + shapes()[shape].width; }

std::vector<Row> support_rows(const Row& above, int shape) {
  const double width = shapes()[shape].width;
  // A narrow support lines up with the subset's edge; a wide one sits centred under it.
  return support_rows(above, shape, {width < shapes()[above.shape].width ? width / 2 : 0, is_valid_support});
}

std::vector<Row> support_rows(const Row& above, int shape, const SupportRule& rule) {
  std::vector<double> gaps = {0};
  for (size_t i = 1; i < above.xs.size(); ++i) {
    // Rounded up, so that mirror-image gaps count as one.
    gaps.push_back(std::round((above.xs[i] - above.xs[i - 1]) * 1000 + 0.75) / 1000);
  }
  std::sort(gaps.begin(), gaps.end());
  gaps.erase(std::unique(gaps.begin(), gaps.end()), gaps.end());
  std::vector<Row> rows;
  for (const double gap : gaps) {
    for (const Placement placement : {Placement::Middle, Placement::Edges, Placement::Both}) {
      Row row = place_supports(above, gap, shape, rule.inset, placement);
      if (rule.is_valid(above, row)) rows.push_back(std::move(row));
    }
  }
  return rows;
}

Objects stack_rows(const std::vector<Row>& rows) {
  Objects blocks;
  double floor = kGroundY;
  for (size_t i = rows.size(); i-- > 0;) {
    const double height = shapes()[rows[i].shape].height;
    for (const double x : rows[i].xs)
      blocks.push_back(make_block(rows[i].shape, Material::Wood, x, floor + height / 2));
    floor += height;
  }
  return blocks;
}

}  // namespace roost
