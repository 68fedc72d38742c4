#pragma once

#include <string>
#include <string_view>
#include <vector>

// Finds the calls in a language model's answer. Only level/answer.cpp uses it.

namespace roost {

struct DropCall {
  size_t line;
  std::string block;
  double column;
};

struct AnswerCode {
  std::vector<DropCall> calls;
  /// Each starts with "source:line:".
  std::vector<std::string> notes;
  /// Where the code starts.
  size_t line = 1;
};

/// As the competition's extractor reads it, with a note on each near miss. Both throw if there is no code.
AnswerCode extracted_code(std::string_view text, const std::string& source);
/// As its author may have meant it.
AnswerCode lenient_code(std::string_view given, const std::string& source);

}  // namespace roost
