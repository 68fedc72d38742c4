#pragma once

// With fmt 8, core.h by itself breaks a later format.h; from fmt 11 on, `join` is in ranges.h.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace roost {

/// Bad input, or work that could not finish. The message gives the cause and the remedy.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& message) : std::runtime_error(message) {}

  template <class First, class... Rest>
  Error(fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest)
      : std::runtime_error(fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...)) {}
};

/// A request that is wrong whatever the files hold, such as an unknown name or an option out of range.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// The disk or the quota is full, so no later file will fare better.
class NoRoom : public Error {
 public:
  using Error::Error;
};

/// Puts a file's name before a message, unless the message starts with it already.
inline std::string about_file(const std::string& file, const std::string& message) {
  return message.starts_with(file + ":") ? message : file + ": " + message;
}

}  // namespace roost
