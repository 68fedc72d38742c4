#pragma once

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <string>

#include "core/files.h"

namespace roost {

/// A folder that lasts as long as the test. A process has one at a time.
class Scratch {
 public:
  Scratch() : root_(std::filesystem::temp_directory_path() / fmt::format("roost-test-{}", getpid())) {
    std::filesystem::create_directories(root_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
  }
  Path operator/(const std::string& name) const { return root_ / name; }

 private:
  Path root_;
};

}  // namespace roost
