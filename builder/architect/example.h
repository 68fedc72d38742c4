#pragma once

#include "builder/architect/drawing.h"

namespace roost::architect {

/// One level as the architect is taught it.
struct Example {
  struct Answer {
    Question question;
    size_t option;
    size_t step;
    std::vector<Token> context;
  };
  std::vector<std::vector<Token>> views;
  std::vector<Answer> answers;

  /// Gives the drawing that answer, and notes it.
  void answer(Drawing& drawing, size_t option) {
    answers.push_back({drawing.question(), option, drawing.views().size() - 1, drawing.context()});
    drawing.answer(option);
  }
};

}  // namespace roost::architect
