#pragma once

#include <charconv>
#include <cstdlib>
#include <string>

// Emscripten's libc++ lacks this overload. scripts/build-player puts the file before core/text.cpp.
namespace std {

inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  const string text(first, last);
  char* stop = nullptr;
  value = strtod(text.c_str(), &stop);
  return {first + (stop - text.c_str()), stop == text.c_str() ? errc::invalid_argument : errc()};
}

}  // namespace std
