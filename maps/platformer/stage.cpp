#include "maps/platformer/stage.h"

#include "core/lines.h"

namespace roost {

namespace {

/// Learning takes time with the square of this.
size_t feature_count(const Stage& stage) {
  size_t count = 0;
  for (int row = 0; row < stage.height; ++row) {
    for (int column = 0; column < stage.width; ++column) {
      const char sprite = stage.at(row, column);
      const bool continues = is_surface(stage, row, column - 1) && stage.at(row, column - 1) == sprite;
      count += sprite == 'o' || sprite == 'E' || (is_surface(stage, row, column) && !continues) ? 1 : 0;
    }
  }
  return count;
}

}  // namespace

Stage parse_stage(std::string_view bytes, const std::string& source) {
  constexpr size_t kMostRows = 64;
  constexpr size_t kMostColumns = 2000;
  constexpr size_t kMostFeatures = 3000;
  std::vector<std::string> rows;
  size_t width = 0;
  const size_t lines = read_lines(bytes, source, [&](std::string_view line, size_t /*number*/) {
    // Other Mario formats have "#" as a tile, so a row of it must not pass for a comment.
    if (line == "#" || line.starts_with("# ") || line.starts_with("//")) return;
    if (const size_t odd = line.find_first_not_of("-XS?Q<>[]BboE"); odd != std::string_view::npos)
      throw Error("column {} is not one of the tiles -XS?Q<>[]BboE: '{}'", odd + 1,
                  excerpt(line.substr(odd)));
    if (rows.size() == kMostRows || line.size() > kMostColumns)
      throw Error("a level has at most {} rows of {} tiles", kMostRows, kMostColumns);
    rows.emplace_back(line);
    width = std::max(width, line.size());
  });
  if (rows.size() < 2) throw Error("{}:{}: a level needs at least two rows of tiles", source, lines);
  Stage stage(std::max(static_cast<int>(rows.size()), kStageRows), static_cast<int>(width), '-');
  for (int i = 0; i < std::ssize(rows); ++i)
    std::ranges::copy(rows[i], &stage.at(stage.height - static_cast<int>(rows.size()) + i, 0));
  if (feature_count(stage) > kMostFeatures)
    throw Error("{}:{}: a level has at most {} platforms and items; split it", source, lines, kMostFeatures);
  return stage;
}

std::string to_text(const Stage& stage) {
  std::string text;
  for (int row = 0; row < stage.height; ++row)
    text.append(&stage.at(row, 0), static_cast<size_t>(stage.width)).append("\n");
  return text;
}

std::vector<Stage> example_stages() {
  constexpr std::array<std::string_view, 3> kExamples = {R"(
------------------------------------------------oooo
------------------------------------------------SSSS-------------------------------Q
-
----------ooo------------------------------oo------------------ooo
---------SQSQS-------------------QQ-------SSSS----------------SS?SS--------------SSSSS---------X
------------------------<>--------------------------------------------------X-----------------XX
------------------<>----[]-------------------------------<>----------------XX--X-------------XXX
-------------E----[]--E-[]---------E-E----------E--------[]------E--------XXX--XX-----E-----XXXX
XXXXXXXXXXXXXXXXXXXXXXXXXXXXX--XXXXXXXXX---XXXXXXXXXX--XXXXXXXXXXXXXXXXXXXXXX--XXXXXXXXXXXXXXXXXXXXX)",
                                                         R"(
------------------------ooo-------------------------------------------oooo
-----------------------XXXXX------------------------------------------XXXX
--------------------------------oo------------------Q
-----------------oo------------XXXX------------------------------E
----------------XXXX-----------------------------SSS?SS--------XXXXX--------ooo
--------------------------------------E------------------------------------XXXXX
----------XXXX-----------------------XXXXX----------------XXX---------------------------B
---------------------------------------------------E-E----------------------------------b----E
XXXXXXXX-------------------------------------XXXXXXXXXXX---------------------------XXXXXXXXXXXXXXXXX)",
                                                         R"(
--------------------------------------------------------------ooooo
--------------------------------------------------------------SSSSS
--------------ooo------------------------SQS
-------------S?S?S--------------------------------------oo-------------------------QQQ
-------------------------------oo----------------------SSSS
----------------------E-------XXXX---------E---------------------------<>----------------------X
--------------------XXXXXX--XXXXXXXX---XXXXXXX---B---------------------[]--<>-----------------XX
--------E--------XXXXXXXXX--XXXXXXXX---XXXXXXXX--b-------E--E-----E----[]--[]-------E-E------XXX
XXXXXXXXXXXXXXXXXXXXXXXXXX--XXXXXXXX---XXXXXXXXXXXXX--XXXXXXXXXXXXXXXXXXXXXXXXX--XXXXXXXXXXXXXXXXXXX)"};
  std::vector<Stage> stages;
  stages.reserve(kExamples.size());
  for (const std::string_view text : kExamples) stages.push_back(parse_stage(text, "an example"));
  return stages;
}

}  // namespace roost
