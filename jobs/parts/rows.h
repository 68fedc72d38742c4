#pragma once

#include "core/json.h"

// A table's row is an object with a value for each column. It serves CSV files and tables in memory alike.

namespace roost::jobs {

/// Its names, and its values with a line break. Truths are 0 or 1, and null is nothing.
std::string csv_header(const Json& row);
std::string csv_line(const Json& row);

/// An empty array for each of its names, and a row added to those.
Json empty_columns(const Json& row);
void add_row(Json& columns, const Json& row);

template <class Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace roost::jobs
