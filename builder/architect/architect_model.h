#pragma once

#include <memory>
#include <string>

#include "builder/architect/question.h"

namespace roost {

/// A trained architect. It lets sampling use the network without knowing LibTorch. Thread-safe.
class ArchitectModel {
 public:
  /// One level.
  class Pass {
   public:
    Pass() = default;
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    virtual ~Pass() = default;

    /// Begins the next step.
    virtual void advance(std::span<const architect::Token> view) = 0;
    /// One for each value of the topic's traits. `context` has the step's earlier answers.
    virtual std::vector<float> weights(architect::Topic topic, std::span<const architect::Token> context) = 0;
  };

  ArchitectModel() = default;
  ArchitectModel(const ArchitectModel&) = delete;
  ArchitectModel& operator=(const ArchitectModel&) = delete;
  virtual ~ArchitectModel() = default;

  /// The names of themes 1, 2 and so on.
  [[nodiscard]] virtual const std::vector<std::string>& themes() const = 0;
  [[nodiscard]] virtual std::unique_ptr<Pass> begin() const = 0;
};

}  // namespace roost
