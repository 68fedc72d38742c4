#include "maps/sprites.h"

#include "core/random.h"
#include "core/table.h"

namespace roost {
namespace {

struct Icon {
  std::string_view name;
  /// Eight rows of eight letters of `ink`, each followed by a space.
  std::string_view art;
};

const std::vector<Icon>& icons() {
  static const std::vector<Icon> kIcons = {
      {"chest", "........ .bbbbbb. bnnnnnnb bnnnnnnb byyyyyyb bnnyynnb bnnnnnnb bbbbbbbb"},
      {"fountain", "...cc... .c.cc.c. c..cc..c ...ss... sccsSccs sccccccs .ssssss. ..SSSS.."},
      {"pillar", ".ssssss. ..sSsS.. ..sSsS.. ..sSsS.. ..sSsS.. ..sSsS.. ..sSsS.. .ssssss."},
      {"bush", "........ ........ ........ ...gg... .ggggGg. ggGggggg gggggGgg GgGGgGGG"},
      {"diamond", "........ ..cwcc.. .cwcccC. .ccccCC. ..ccCC.. ...cC... ........ ........"},
      {"cherry", "....gg.. ...g.g.. ..g..g.. .rr..g.. rwrr.rr. rrrrrwrr .rr.rrrr .....rr."},
      {"coin", "...yy... ..ywyo.. ..ywyo.. ..yyyo.. ..yyyo.. ..yyyo.. ...oo... ........"},
      {"enemy", "..p..p.. .pppppp. ppwppwpp ppkppkpp pppppppp ppwwwwpp .pppppp. .kk..kk."},
      {"question", "oooooooo oyykkyyo oykyykyo oyyykyyo oyykyyyo oyyyyyyo oyykyyyo oooooooo"},
      {"pipe top left", "GGGGGGGG Ggwggggg Ggwggggg GGGGGGGG .Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg"},
      {"pipe top right", "GGGGGGGG ggggGgGG ggggGgGG GGGGGGGG gggGgGG. gggGgGG. gggGgGG. gggGgGG."},
      {"pipe left", ".Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg .Ggwgggg"},
      {"pipe right", "gggGgGG. gggGgGG. gggGgGG. gggGgGG. gggGgGG. gggGgGG. gggGgGG. gggGgGG."},
      {"cannon", "kkkkkkkk kSkkkkSk kkkwwkkk kkkwwkkk kSkkkkSk kkkkkkkk .SSSSSS. .SSSSSS."},
      {"cloud", "........ ...ww... ..wwww.. .wwwwww. wwwwwwww wwwwwwww .wwwwww. ........"},
      {"flag", ".srrr... .srrrrr. .srrr... .s...... .s...... .s...... .s...... SSS....."},
      {"ladder", ".n....n. .nnnnnn. .n....n. .n....n. .n....n. .nnnnnn. .n....n. .n....n."},
      {"door", "..ssss.. .snnnns. snnbnnns snnbnnns snnbnyns snnbnnns snnbnnns snnbnnns"},
      {"torch", "....y... ...yo... ...oro.. ...rr... ...nn... ...nn... ...bb... ........"},
      {"kelp", "...g.... ...gG... ..Gg.... ...gg... ....gG.. ...Gg... ...gg... ...G...."},
      {"coral", "r..r..r. r.rr.rr. rrr..r.r .rr.rrrr ..rrrr.. ...rr... ...rr... ..rrrr.."},
      {"sponge", "........ .y...... .yo..y.. .yo..yo. .yo.yyo. .yoyyyo. .yyyyoo. .oooooo."},
      {"anemone", "p..w..p. p.pp.pp. .p.p.p.w w.pppp.p .pppppp. ..pppp.. ...pp... ..pppp.."},
      {"mushroom", "..cccc.. .cwccwc. cccccccc CCCCCCCC ...ww... ...ww... ...ww... ..wwww.."},
      {"crystal", "...y.... ...yo... .y.yo... .yoyo.y. .yoyoyo. ..yyoyo. ..yyooo. .oooooo."},
  };
  return kIcons;
}

std::optional<Colour> ink(char letter) {
  constexpr std::string_view kLetters = "kwsSbnyorpgGcC";
  constexpr std::array<Colour, kLetters.size()> kInks = {{{28, 28, 36},
                                                          {250, 250, 250},
                                                          {190, 192, 200},
                                                          {112, 114, 126},
                                                          {78, 48, 26},
                                                          {168, 108, 52},
                                                          {252, 214, 64},
                                                          {222, 138, 34},
                                                          {222, 62, 66},
                                                          {170, 84, 196},
                                                          {78, 184, 78},
                                                          {30, 112, 56},
                                                          {112, 226, 246},
                                                          {44, 148, 204}}};
  const size_t index = kLetters.find(letter);
  return index == std::string_view::npos ? std::nullopt : std::optional(kInks[index]);
}

template <class Paint>
Sprite painted(int height, int width, const Paint& paint) {
  Sprite sprite(height, width);
  for (int row = 0; row < height; ++row) {
    for (int column = 0; column < width; ++column) sprite.at(row, column) = paint(row, column);
  }
  return sprite;
}

}  // namespace

Sprite speckled(int size, Colour colour, uint64_t variant) {
  Random random(variant);
  return painted(size, size, [&](int /*row*/, int /*column*/) {
    return blend(colour, {0, 0, 0}, random.chance(0.12) ? 0.12 : random.uniform(0, 0.04));
  });
}

Sprite bricks(int size, Colour colour) {
  const int course = size / 2;
  return painted(size, size, [&](int row, int column) {
    const bool mortar = row % course == course - 1 || column == (row < course ? size - 1 : course - 1);
    return mortar ? blend(colour, {0, 0, 0}, 0.45)
                  : blend(colour, {255, 255, 255}, row % course == 0 ? 0.2 : 0);
  });
}

Sprite icon(std::string_view name, int height, int width) {
  const std::string_view art = find_named(icons(), name, "object").art;
  return painted(height, width,
                 [&](int row, int column) { return ink(art[row * 8 / height * 9 + column * 8 / width]); });
}

Sprite turned(Sprite sprite, int quarters) {
  for (int i = 0; i < quarters; ++i) {
    sprite = painted(sprite.width, sprite.height,
                     [&](int y, int x) { return sprite.at(sprite.height - 1 - x, y); });
  }
  return sprite;
}

Sprite piece_of(const Sprite& sprite, GridCell place, int size) {
  return painted(size, size, [&](int row, int column) {
    return sprite.at(place.row * size + row, place.column * size + column);
  });
}

}  // namespace roost
