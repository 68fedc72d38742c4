#include "maps/wfc/tile_set.h"

#include <charconv>
#include <set>

#include "core/lines.h"

namespace roost {
namespace {

std::string backwards(const std::string& socket) { return {socket.rbegin(), socket.rend()}; }

void read_colour(const std::vector<std::string>& words, TileSet& set) {
  const std::string digits = words.size() == 3 ? words[2].substr(words[2].starts_with('#') ? 1 : 0) : "";
  uint32_t value = 0;
  if (digits.size() != 6 || words[1].size() != 1 ||
      std::from_chars(digits.data(), digits.data() + 6, value, 16).ptr != digits.data() + 6)
    throw Error("a colour is a letter and six hexadecimal digits, like: colour W 3b7dd8");
  set.colours[words[1][0]] = {static_cast<uint8_t>(value >> 16U), static_cast<uint8_t>(value >> 8U),
                              static_cast<uint8_t>(value)};
}

void read_tile(const std::vector<std::string>& words, TileSet& set) {
  const bool rotate = words.size() == 8 && lower_case(words[7]) == "rotate";
  if (words.size() != 7 && !rotate)
    throw Error("a tile has a name, a weight and four sockets, like: tile shore 1 GW W GW G rotate");
  SocketTile tile{words[1], parse_number(words[2]).value_or(0), {words[3], words[4], words[5], words[6]}};
  if (tile.weight < 1e-9 || tile.weight > 1e9)
    throw Error("the weight '{}' is not a positive number up to 1e9", excerpt(words[2]));
  for (std::string& socket : tile.sockets) {
    if (socket.size() > 16) throw Error("the socket '{}' has more than 16 letters", excerpt(socket));
    if (socket.find_first_not_of(socket[0]) == std::string::npos) socket.resize(1);
  }
  const auto first = tile.sockets;
  for (int turn = 1; turn == 1 || (rotate && tile.sockets != first); ++turn) {
    set.tiles.push_back(tile);
    const auto [up, right, down, left] = tile.sockets;
    tile = {fmt::format("{} {}", words[1], 90 * turn),
            tile.weight,
            {backwards(left), up, backwards(right), down}};
  }
  if (set.tiles.size() > kMostWaveTiles) throw Error("a tile set has at most {} tiles", kMostWaveTiles);
}

/// How much of `letter` the socket has at `along`, from 0 to 1.
double presence(const std::string& socket, char letter, double along) {
  const double place = along * static_cast<double>(socket.size() - 1);
  const auto has = [&](double index) { return socket[static_cast<size_t>(index)] == letter ? 1.0 : 0.0; };
  return std::lerp(has(std::floor(place)), has(std::ceil(place)), place - std::floor(place));
}

/// A Coons patch, which takes exactly the edges' values there, so neighbours join without a seam.
double presence(const SocketTile& tile, char letter, double u, double v) {
  const auto edge = [&](size_t side, double along) { return presence(tile.sockets[side], letter, along); };
  return std::lerp(edge(0, u), edge(2, u), v) + std::lerp(edge(3, v), edge(1, v), u) -
         std::lerp(std::lerp(edge(0, 0), edge(0, 1), u), std::lerp(edge(2, 0), edge(2, 1), u), v);
}

Sprite socket_sprite(const SocketTile& tile, const TileSet& set, int size) {
  std::set<char> letters;
  for (const std::string& socket : tile.sockets) letters.insert(socket.begin(), socket.end());
  Random grain(1);
  Sprite sprite(size, size);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column < size; ++column) {
      const auto strength = [&](char letter) {
        return presence(tile, letter, (column + 0.5) / size, (row + 0.5) / size);
      };
      const char letter = std::ranges::max(letters, {}, strength);
      Random hue(static_cast<unsigned char>(letter));
      const auto channel = [&] { return static_cast<uint8_t>(hue.integer(50, 240)); };
      const Colour colour =
          set.colours.contains(letter) ? set.colours.at(letter) : Colour{channel(), channel(), channel()};
      sprite.at(row, column) = blend(colour, {0, 0, 0},
                                     strength(letter) < 0.56 ? 0.16
                                     : grain.chance(0.1)     ? 0.06
                                                             : 0);
    }
  }
  return sprite;
}

}  // namespace

TileSet parse_tile_set(std::string_view bytes, const std::string& source) {
  TileSet set;
  const size_t lines = read_lines(bytes, source, [&](std::string_view line, size_t /*number*/) {
    std::vector<std::string> words = words_of(line);
    if (words.empty() || words[0].starts_with('#')) return;
    const std::string kind = lower_case(words[0]);
    const bool is_colour = kind == "colour" || kind == "color";
    const auto comment = [](const std::string& word) { return word.starts_with('#'); };
    words.erase(std::find_if(words.begin() + std::min<ptrdiff_t>(std::ssize(words), 3), words.end(), comment),
                words.end());
    if (!is_colour && kind != "tile")
      throw Error("a line starts with 'tile' or 'colour', not '{}'", excerpt(words[0]));
    (is_colour ? read_colour : read_tile)(words, set);
  });
  if (set.tiles.empty())
    throw Error("{}:{}: has no tile; add a line like: tile grass 1 G G G G", source, lines);
  return set;
}

TileSet coast_tile_set() {
  std::string text =
      "colour W 4a90d9\ncolour S ecd9a0\ncolour G 86c06c\ncolour F 3f8451\n"
      "tile water 5 W W W W\ntile sand 2.5 S S S S\ntile grass 4 G G G G\ntile forest 5 F F F F\n";
  for (const std::string_view pair : {"WS", "SG", "GF"}) {
    text += fmt::format(
        "tile {0}{1}-edge 1 {0} {0}{1} {1} {0}{1} rotate\n"
        "tile {0}{1}-bay 0.35 {0}{1} {1} {1} {0}{1} rotate\n"
        "tile {0}{1}-cape 0.35 {1}{0} {0} {0} {1}{0} rotate\n",
        pair[0], pair[1]);
  }
  return parse_tile_set(text, "the coast tiles");
}

TileMap tile_map_of(const TileSet& set, const Grid<uint16_t>& tiles, int tile_pixels) {
  TileMap map{{}, {{"ground", tiles}}};
  for (const SocketTile& tile : set.tiles) map.add(tile.name, socket_sprite(tile, set, tile_pixels));
  for (uint16_t& cell : map.layers[0].cells.cells) ++cell;
  return map;
}

}  // namespace roost
