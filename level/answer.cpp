#include "level/answer.h"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <span>

#include "core/lines.h"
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

Level competitions_setting() { return {3, {2, 0, 17, 22}, {Bird::Red}, {-9, -2.5}}; }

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

struct Call {
  std::string function;
  /// The block's name without its quotes, and the column; each only if it is a literal.
  std::optional<std::string> block;
  std::optional<double> column;
  size_t arguments = 0;
};

/// The call whose opening bracket is at `open`.
Call call_at(std::string_view code, size_t open) {
  constexpr size_t kLongestCall = 200;
  const std::string_view before =
      trim(code.substr(open - std::min(open, kLongestCall), std::min(open, kLongestCall)));
  const auto name = std::find_if(before.rbegin(), before.rend(),
                                 [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; });
  Call call{std::string(name.base(), before.end())};
  if (trim(std::string_view(before.begin(), name.base())).ends_with("def")) return {};
  const std::string_view rest = code.substr(open + 1, kLongestCall);
  const size_t close = rest.find(')');
  if (close == std::string_view::npos) return call;
  for (const std::string& argument : split(rest.substr(0, close), ',')) {
    const size_t equals = argument.find('=');
    const std::string_view value =
        trim(std::string_view(argument).substr(equals == std::string::npos ? 0 : equals + 1));
    const bool quoted =
        value.size() >= 2 && (value[0] == '\'' || value[0] == '"') && value.back() == value[0];
    if (quoted && !call.block) call.block = lower_case(trim(value.substr(1, value.size() - 2)));
    if (!quoted && !call.column) call.column = parse_number(value);
    ++call.arguments;
  }
  return call;
}

/// Whether it is meant to drop a block, whatever its function is called.
bool is_drop(const Call& call) {
  if (call.function.empty()) return false;
  const bool names_block =
      call.block && call.block->size() == 3 && (*call.block)[0] == 'b' && parse_number(call.block->substr(1));
  return lower_case(call.function).find("drop") != std::string::npos ? call.arguments >= 2 || names_block
                                                                     : names_block && call.arguments == 2;
}

std::string without_comments(std::string_view code) {
  std::string kept;
  for (size_t start = 0, end = 0; start < code.size(); start = end + 1) {
    end = std::min(code.find('\n', start), code.size());
    kept.append(without_comment(code.substr(start, end - start))).append("\n");
  }
  return kept;
}

size_t line_at(std::string_view text, size_t offset) {
  return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

/// From the end of its opening fence to the start of its closing one.
std::pair<size_t, size_t> last_code_block(std::string_view text, const std::string& source) {
  constexpr std::string_view kFence = "```";
  std::vector<std::pair<size_t, size_t>> fences;
  for (size_t at = text.find(kFence); at != std::string_view::npos;
       at = text.find(kFence, fences.back().second))
    fences.emplace_back(at, std::min(text.find_first_not_of('`', at), text.size()));
  if (fences.empty())
    throw Error("{}:{}: ends without a code block; put the calls between two lines of ```", source,
                line_at(trim(text), text.size()));
  if (fences.size() % 2 == 1)
    throw Error("{}:{}: the last code block is never closed, so the answer is cut off", source,
                line_at(text, fences.back().first));
  return {fences[fences.size() - 2].second, fences.back().first};
}

}  // namespace

LevelFile parse_answer(std::string_view bytes, const std::string& source) {
  constexpr size_t kMostNotes = 5;
  const std::string text = plain_typography(decode_text(bytes));
  const auto [start, end] = last_code_block(text, source);
  const std::string code = without_comments(std::string_view(text).substr(start, end - start));
  LevelFile file{competitions_setting()};
  DropGrid grid;
  size_t line = line_at(text, start);
  for (size_t at = 0; at < code.size(); line += code[at++] == '\n' ? 1 : 0) {
    if (code[at] != '(') continue;
    const Call call = call_at(code, at);
    if (!is_drop(call)) continue;
    try {
      if (call.block && call.column && call.arguments == 2) {
        grid.drop(*call.block, *call.column);
      } else if (file.notes.size() < kMostNotes) {
        file.notes.push_back(
            fmt::format("{}:{}: this call is skipped, as code is not run; give it a block and a number, such "
                        "as ('b31', 4)",
                        source, line));
      }
    } catch (const Error& error) {
      throw Error("{}:{}: {}", source, line, error.what());
    }
  }
  file.level.objects = grid.blocks();
  if (file.level.objects.empty() && !file.notes.empty()) throw Error(file.notes.front());
  if (file.level.objects.empty())
    throw Error("{}:{}: the last code block drops no block; write calls such as drop_block('b31', 4)", source,
                line_at(text, start));
  file.level = in_game(std::move(file.level), GameBuild::ChatGpt4Pcg);
  return file;
}

bool has_competitions_setting(const Level& level) {
  const Level setting = competitions_setting();
  return level.width == setting.width && level.camera == setting.camera &&
         level.slingshot == setting.slingshot;
}

}  // namespace roost
