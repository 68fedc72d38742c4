#include "level/answer_code.h"

#include <algorithm>
#include <optional>

#include "core/error.h"
#include "core/lines.h"

namespace roost {
namespace {

constexpr std::string_view kFence = "```";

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

/// The competition's pattern: drop_block( then a quoted b11, b13 or b31, a comma, spaces, digits and ).
/// Gives the call that starts `text`, if one does, and its length.
std::optional<std::pair<DropCall, size_t>> exact_call(std::string_view text, size_t line) {
  constexpr std::string_view kName = "drop_block(";
  constexpr size_t kAfterComma = kName.size() + 6;
  const auto is_quote = [&](size_t at) { return text[at] == '\'' || text[at] == '"'; };
  if (!text.starts_with(kName) || text.size() <= kAfterComma) return std::nullopt;
  const std::string_view block = text.substr(kName.size() + 1, 3);
  const size_t digits = text.find_first_not_of(' ', kAfterComma);
  const size_t close = text.find_first_not_of("0123456789", digits);
  if (!is_quote(kName.size()) || (block != "b11" && block != "b13" && block != "b31") ||
      !is_quote(kAfterComma - 2) || text[kAfterComma - 1] != ',' || close == digits ||
      close == std::string_view::npos || text[close] != ')')
    return std::nullopt;
  return std::pair(
      DropCall{line, std::string(block), parse_number(text.substr(digits, close - digits)).value_or(1e9)},
      close + 1);
}

/// The last stretch between two fences that has no backtick in it. No fence serves two stretches.
std::optional<std::pair<size_t, size_t>> extractors_block(std::string_view text) {
  std::optional<std::pair<size_t, size_t>> last;
  for (size_t at = text.find(kFence); at != std::string_view::npos;) {
    const size_t start = at + kFence.size();
    const size_t end = std::min(text.find('`', start), text.size());
    const bool is_block = end > start && text.substr(end).starts_with(kFence);
    if (is_block) last = {start, end};
    at = text.find(kFence, is_block ? end + kFence.size() : at + 1);
  }
  return last;
}

/// The competition stores the calls that it has kept one a line and without fences, beside its folder `raw`.
bool is_intermediate(std::string_view text, const std::string& source) {
  const std::vector<std::string> lines = split(text, '\n');
  const auto is_one_call = [](const std::string& line) {
    const auto call = exact_call(line, 0);
    return call && call->second == line.size();
  };
  const std::vector<std::string> folders = split(source, '/');
  return !lines.empty() && std::ranges::all_of(lines, is_one_call) &&
         !(folders.size() > 2 && folders[folders.size() - 3] == "raw");
}

size_t drops_meant(std::string_view line) {
  const std::string plain = plain_typography(line);
  size_t count = 0;
  for (size_t at = plain.find('('); at != std::string::npos; at = plain.find('(', at + 1)) {
    const Call call = call_at(plain, at);
    count += is_drop(call) || lower_case(call.function).ends_with("drop_block") ? 1 : 0;
  }
  return count;
}

class Extractor {
 public:
  explicit Extractor(const std::string& source) : source_(source) {}

  void read(std::string_view text, size_t start, size_t end) {
    code_.line = line_at(text, start);
    bool has_warned_of_others = false;
    for (size_t at = 0, line = 1; at < text.size(); ++line) {
      const size_t stop = std::min(text.find('\n', at), text.size());
      const size_t first = std::clamp(start, at, stop);
      const size_t last = std::clamp(end, first, stop);
      read_line(text.substr(first, last - first), line);
      if (drops_meant(text.substr(at, first - at)) + drops_meant(text.substr(last, stop - last)) > 0 &&
          !std::exchange(has_warned_of_others, true))
        note(line, "calls outside the last closed code block do not count");
      at = stop + 1;
    }
  }

  void note(size_t line, std::string_view message) {
    constexpr size_t kMostNotes = 100;
    if (code_.notes.size() < kMostNotes)
      code_.notes.push_back(fmt::format("{}:{}: {}", source_, line, message));
  }

  AnswerCode take() && { return std::move(code_); }

 private:
  void read_line(std::string_view text, size_t line) {
    const size_t comment = text.find('#');
    size_t found = 0;
    for (size_t at = text.find("drop_block("); at != std::string_view::npos;
         at = text.find("drop_block(", at + 1)) {
      const auto call = exact_call(text.substr(at), line);
      if (!call) continue;
      code_.calls.push_back(call->first);
      ++found;
      if (at > comment) note(line, "this call counts, although it is in a comment");
    }
    if (drops_meant(text) > found)
      note(line,
           "this call is skipped; the competition takes only the exact form drop_block('b31', 4), with b11, "
           "b13 or b31");
    if (trim(text).starts_with("for ") || trim(text).starts_with("while "))
      note(line, "no loop is run, so each call in this one counts once");
  }

  const std::string& source_;
  AnswerCode code_;
};

}  // namespace

AnswerCode extracted_code(std::string_view text, const std::string& source) {
  Extractor extractor(source);
  if (const auto block = extractors_block(text)) {
    extractor.read(text, block->first, block->second);
  } else if (is_intermediate(text, source)) {
    extractor.read(text, 0, text.size());
    if (source.find("intermediate") == std::string::npos)
      extractor.note(1,
                     "has no code block, so it is read as the competition's list of calls; as an answer it "
                     "would score 0");
  } else {
    // This explains the usual causes.
    const size_t start = last_code_block(text, source).first;
    throw Error("{}:{}: the code block is empty or has a backtick in it, so the competition finds none",
                source, line_at(text, start));
  }
  return std::move(extractor).take();
}

AnswerCode lenient_code(std::string_view given, const std::string& source) {
  constexpr size_t kMostNotes = 5;
  const std::string text = plain_typography(given);
  const auto [start, end] =
      is_intermediate(text, "") ? std::pair<size_t, size_t>(0, text.size()) : last_code_block(text, source);
  const std::string code = without_comments(std::string_view(text).substr(start, end - start));
  AnswerCode found{.line = line_at(text, start)};
  for (size_t at = 0, line = found.line; at < code.size(); line += code[at++] == '\n' ? 1 : 0) {
    if (code[at] != '(') continue;
    const Call call = call_at(code, at);
    if (!is_drop(call)) continue;
    if (call.block && call.column && call.arguments == 2) {
      found.calls.push_back({line, *call.block, *call.column});
    } else if (found.notes.size() < kMostNotes) {
      found.notes.push_back(fmt::format(
          "{}:{}: this call is skipped, as code is not run; give it a block and a number, such as ('b31', 4)",
          source, line));
    }
  }
  return found;
}

}  // namespace roost
