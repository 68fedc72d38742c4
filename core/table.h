#pragma once

#include <string>
#include <string_view>

#include "core/error.h"

namespace roost {

/// The `name` of every row of a table, separated by commas.
template <class Table>
std::string list_names(const Table& table) {
  std::string names;
  for (const auto& row : table) names += (names.empty() ? "" : ", ") + std::string(row.name);
  return names;
}

/// The row called `name`. Throws a UsageError that lists the valid names; `what` says what a row is.
template <class Table>
const auto& find_named(const Table& table, std::string_view name, std::string_view what) {
  for (const auto& row : table) {
    if (row.name == name) return row;
  }
  throw UsageError("unknown {} '{}'; choose one of: {}", what, name, list_names(table));
}

}  // namespace roost
