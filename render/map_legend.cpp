#include "render/map_legend.h"

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "render/canvas.h"
#include "render/map_picture.h"

namespace roost {
namespace {

constexpr int kSwatch = 28;
constexpr int kLegendLine = 38;

struct LegendEntry {
  std::string name;
  /// The layers' numbers of its tiles, each after the pixels that it fills.
  std::vector<std::pair<size_t, uint16_t>> tiles;
};

std::vector<LegendEntry> legend_of(const TileMap& map) {
  std::vector<size_t> counts(map.tiles.size() + 1);
  for (const TileLayer& layer : map.layers) {
    for (const uint16_t tile : layer.cells.cells) counts[tile] += layer.visible ? 1 : 0;
  }
  std::vector<LegendEntry> entries;
  for (size_t tile = 1; tile < counts.size(); ++tile) {
    if (counts[tile] == 0) continue;
    std::string name = map.tiles[tile - 1].name;
    if (const size_t end = name.find_last_not_of("0123456789"); end < name.size() && name[end] == ' ')
      name.resize(end);
    if (std::ranges::count(entries, name, &LegendEntry::name) == 0) entries.push_back({name, {}});
    std::ranges::find(entries, name, &LegendEntry::name)
        ->tiles.emplace_back(
            std::ranges::count_if(map.tiles[tile - 1].sprite.cells, &std::optional<Colour>::has_value),
            static_cast<uint16_t>(tile));
  }
  return entries;
}

int write_large(Image& image, const std::string& text, cv::Point at, bool on_a_plate = false) {
  constexpr double kScale = 0.6;
  const cv::Size size = cv::getTextSize(text, cv::FONT_HERSHEY_SIMPLEX, kScale, 1, nullptr);
  if (on_a_plate) {
    at = {std::max(std::min(at.x - size.width / 2, image.width - size.width - 8), 8), at.y};
    cv::rectangle(canvas_of(image), at - cv::Point(6, size.height + 6), at + cv::Point(size.width + 6, 8),
                  paint_of(kPaper), cv::FILLED);
  }
  cv::putText(canvas_of(image), text, at, cv::FONT_HERSHEY_SIMPLEX, kScale, paint_of(kInk), 1, cv::LINE_AA);
  return size.width;
}

/// Returns where it ends.
int draw_entry(Image& image, const TileMap& map, LegendEntry entry, cv::Point at) {
  // A few tiles are a scale of shades, and are all shown. Of many, the fullest stands for the rest.
  constexpr size_t kMostShades = 8;
  const bool is_scale =
      entry.tiles.size() <= kMostShades && map.tiles[entry.tiles[0].second - 1].name != entry.name;
  if (!is_scale) entry.tiles = {std::ranges::max(entry.tiles)};
  for (const auto& [count, tile] : entry.tiles) {
    Image swatch = render_tiles({{map.tiles[tile - 1]}, {{"", Grid<uint16_t>(1, 1, 1)}}, map.background});
    cv::resize(canvas_of(swatch), canvas_of(image)(cv::Rect(at.x, at.y, kSwatch, kSwatch)),
               {kSwatch, kSwatch}, 0, 0, cv::INTER_NEAREST);
    at.x += kSwatch;
  }
  return at.x + 8 + write_large(image, entry.name, at + cv::Point(8, 20));
}

}  // namespace

Image render_with_legend(const TileMap& map, const std::string& title, const std::vector<MapLabel>& labels) {
  constexpr int kLeastWidth = 900;
  constexpr int kWidestEntry = 400;
  Image picture = render_tiles(map, 1800);
  const int cell = picture.width / map.layers.at(0).cells.width;
  const std::vector<LegendEntry> entries = legend_of(map);
  Image sheet(picture.height + kLegendLine * (static_cast<int>(entries.size()) + 2),
              std::max(picture.width, kLeastWidth), kPaper);
  canvas_of(picture).copyTo(canvas_of(sheet)(cv::Rect(0, kLegendLine, picture.width, picture.height)));
  write_large(sheet, title, {10, 25});
  for (const MapLabel& label : labels)
    write_large(sheet, label.text,
                {label.cell.column * cell + cell / 2, kLegendLine + std::max(label.cell.row * cell, 22)},
                true);
  cv::Point at(10, kLegendLine + picture.height + 10);
  for (const LegendEntry& entry : entries) {
    if (at.x > sheet.width - kWidestEntry) at = {10, at.y + kLegendLine};
    at.x = draw_entry(sheet, map, entry, at) + 26;
  }
  sheet.height = at.y + kLegendLine;
  sheet.cells.resize(static_cast<size_t>(sheet.height) * sheet.width);
  return sheet;
}

}  // namespace roost
