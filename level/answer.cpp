#include "level/answer.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <span>

#include "core/error.h"
#include "core/text.h"
#include "level/answer_code.h"
#include "level/game_builds.h"

namespace roost {
namespace {

constexpr int kAnswerColumns = 20;
constexpr int kAnswerRows = 16;
constexpr double kAnswerCell = 0.2401;

struct AnswerBlock {
  std::string_view name;
  Type type;
  int columns;
  int rows;
};
constexpr std::array<AnswerBlock, 3> kAnswerBlocks = {
    {{"b11", Type::SquareTiny, 1, 1}, {"b31", Type::RectSmall, 3, 1}, {"b13", Type::RectSmall, 1, 3}}};

/// Its camera draws back to show a tall structure.
Level competitions_setting(int rows) {
  const auto width = [&](double more) {
    return std::round((std::max(17.0, 3.2 * (3.5 + kAnswerCell * rows)) + more) * 1e4) / 1e4;
  };
  return {3, {2, 0, width(0), width(5)}, {Bird::Red}, {-9, -2.5}};
}

class DropGrid {
 public:
  void drop(const std::string& name, double column) {
    const auto* block = std::ranges::find(kAnswerBlocks, name, &AnswerBlock::name);
    if (block == kAnswerBlocks.end()) throw Error("unknown block '{}'; use b11, b13 or b31", excerpt(name));
    if (column != std::floor(column)) throw Error("column {} is not a whole number", format_number(column));
    const int reach = block->columns / 2;
    if (column < reach || column >= kAnswerColumns - reach) {
      throw Error("{} at column {} leaves the grid; use a column from {} to {}", name, format_number(column),
                  reach, kAnswerColumns - 1 - reach);
    }
    const int left = static_cast<int>(column) - reach;
    const std::span under = std::span(heights_).subspan(left, block->columns);
    const int row = std::ranges::max(under);
    if (row + block->rows > kAnswerRows)
      throw Error("{} at column {} leaves the grid, which is {} rows high", name, format_number(column),
                  kAnswerRows);
    std::ranges::fill(under, row + block->rows);
    leftmost_ = std::min(leftmost_, left);
    cells_.push_back(
        {block->type, Material::Wood, column + 0.5, row + block->rows / 2.0, block->rows > 1 ? 90.0 : 0.0});
  }

  [[nodiscard]] int rows() const { return std::ranges::max(heights_); }

  [[nodiscard]] Objects blocks() const {
    const auto rounded = [](double value) { return std::round(value * 1e5) / 1e5; };
    Objects blocks = cells_;
    for (Object& block : blocks) {
      block.x = rounded(2 + (block.x - leftmost_) * kAnswerCell);
      block.y = rounded(kGroundY + block.y * kAnswerCell);
    }
    return blocks;
  }

 private:
  std::array<int, kAnswerColumns> heights_{};
  int leftmost_ = kAnswerColumns;
  /// With their centres in cells.
  Objects cells_;
};

}  // namespace

LevelFile parse_answer(std::string_view bytes, const std::string& source, bool lenient) {
  const std::string text = decode_text(bytes);
  const AnswerCode code = lenient ? lenient_code(text, source) : extracted_code(text, source);
  if (code.calls.empty() && !code.notes.empty())
    throw Error("{}\n{}: drops no block, so it scores 0", fmt::join(code.notes, "\n"), source);
  if (code.calls.empty())
    throw Error("{}:{}: the last code block drops no block; write calls such as drop_block('b31', 4)", source,
                code.line);
  DropGrid grid;
  for (const DropCall& call : code.calls) {
    try {
      grid.drop(call.block, call.column);
    } catch (const Error& error) {
      throw Error("{}:{}: {}", source, call.line, error.what());
    }
  }
  Level level = competitions_setting(grid.rows());
  level.objects = grid.blocks();
  return {in_game(std::move(level), GameBuild::ChatGpt4Pcg), code.notes};
}

bool has_competitions_setting(const Level& level) {
  const auto is_near = [](double a, double b) { return std::abs(a - b) < 1e-3; };
  for (int rows = 0; rows <= kAnswerRows; ++rows) {
    const Level setting = competitions_setting(rows);
    if (level.width == setting.width && level.slingshot == setting.slingshot &&
        level.camera.x == setting.camera.x && level.camera.y == setting.camera.y &&
        is_near(level.camera.min_width, setting.camera.min_width) &&
        is_near(level.camera.max_width, setting.camera.max_width))
      return true;
  }
  return false;
}

}  // namespace roost
