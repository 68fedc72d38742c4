#include "render/map_picture.h"

#include <png.h>

#include <algorithm>
#include <opencv2/imgproc.hpp>

#include "render/canvas.h"

namespace roost {
namespace {

/// Each pixel takes the mean of those that it covers, and is see-through if most of them are.
Sprite shrunk(const Sprite& sprite, int size) {
  const int step = sprite.width / size;
  Sprite small(size, size);
  for (int i = 0; i < size * size; ++i) {
    Colour mean;
    int count = 0;
    for (int j = 0; j < step * step; ++j) {
      const std::optional<Colour>& pixel = sprite.at(i / size * step + j / step, i % size * step + j % step);
      if (pixel) mean = blend(mean, *pixel, 1.0 / ++count);
    }
    if (3 * count >= step * step) small.cells[i] = mean;
  }
  return small;
}

template <class T>
Grid<T> cut(const Grid<T>& grid, GridCell corner, int height, int width) {
  Grid<T> part(std::min(height, grid.height), std::min(width, grid.width));
  const int top = std::clamp(corner.row, 0, grid.height - part.height);
  const int left = std::clamp(corner.column, 0, grid.width - part.width);
  for (int row = 0; row < part.height; ++row)
    std::copy_n(&grid.at(top + row, left), part.width, &part.at(row, 0));
  return part;
}

Colour land_colour(double height) {
  constexpr std::array<std::pair<double, Colour>, 8> kBands = {{{0, {24, 62, 128}},
                                                                {0.33, {92, 170, 220}},
                                                                {0.335, {232, 216, 160}},
                                                                {0.39, {128, 184, 96}},
                                                                {0.62, {58, 122, 70}},
                                                                {0.78, {136, 120, 104}},
                                                                {0.9, {176, 170, 168}},
                                                                {1.001, {255, 255, 255}}}};
  size_t band = 1;
  while (kBands[band].first < height) ++band;
  return blend(kBands[band - 1].second, kBands[band].second,
               (height - kBands[band - 1].first) / (kBands[band].first - kBands[band - 1].first));
}

}  // namespace

Image render_tiles(const TileMap& map, int pixels) {
  const Grid<uint16_t>& first = map.layers.at(0).cells;
  int size = map.tiles.at(0).sprite.width;
  while (size % 2 == 0 && size * std::max(first.width, first.height) > pixels) size /= 2;
  std::vector<Sprite> sprites = {Sprite(size, size)};
  for (const Tile& tile : map.tiles) sprites.push_back(shrunk(tile.sprite, size));
  Image image(first.height * size, first.width * size, map.background);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      Colour& pixel = image.at(y, x);
      for (const TileLayer& layer : map.layers) {
        if (layer.visible)
          pixel = sprites[layer.cells.at(y / size, x / size)].at(y % size, x % size).value_or(pixel);
      }
      const Colour light = map.light.at_or(y / size, x / size, kPaper);
      const auto lit = [](uint8_t channel, uint8_t share) {
        return static_cast<uint8_t>(channel * share / 255);
      };
      pixel = {lit(pixel.red, light.red), lit(pixel.green, light.green), lit(pixel.blue, light.blue)};
    }
  }
  return image;
}

TileMap part_of(const TileMap& map, GridCell corner, int height, int width) {
  TileMap part{map.tiles, {}, map.background, cut(map.light, corner, height, width)};
  for (const TileLayer& layer : map.layers)
    part.layers.push_back({layer.name, cut(layer.cells, corner, height, width), layer.visible});
  return part;
}

Image render_relief(const HeightMap& heights) {
  const int side = std::max(heights.width, 768);
  cv::Mat_<float> smooth;
  cv::resize(cv::Mat(heights.cells).reshape(1, heights.height), smooth,
             {side, side * heights.height / heights.width});
  cv::normalize(smooth, smooth, 0, 1, cv::NORM_MINMAX);
  Image image(smooth.rows, smooth.cols);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const double height = std::clamp(smooth(y, x), 0.0F, 1.0F);
      const double slope =
          height < 0.33 ? 0 : (height - smooth(std::max(y - 1, 0), std::max(x - 1, 0))) * side / 30;
      image.at(y, x) = blend(land_colour(height), slope > 0 ? kPaper : kInk, std::min(std::abs(slope), 0.4));
    }
  }
  return image;
}

std::string to_height_png(const HeightMap& heights) {
  const auto [low, high] = std::ranges::minmax(heights.cells);
  std::vector<uint16_t> levels;
  levels.reserve(heights.cells.size());
  for (const double height : heights.cells)
    levels.push_back(
        high > low ? static_cast<uint16_t>(std::lround(65535 * (height - low) / (double{high} - low))) : 0);
  return encode_png(levels.data(), heights.height, heights.width, PNG_FORMAT_LINEAR_Y);
}

}  // namespace roost
