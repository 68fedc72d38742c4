#include "jobs/parts/rows.h"

#include "core/text.h"

namespace roost::jobs {

std::string csv_header(const Json& row) {
  std::string header;
  for (const auto& item : row.items()) header += "," + item.key();
  return header.substr(1);
}

std::string csv_line(const Json& row) {
  std::string line;
  for (const Json& value : row) {
    line += ',';
    if (value.is_string()) line += csv_text(value.get_ref<const std::string&>());
    if (value.is_boolean()) line += value.get<bool>() ? '1' : '0';
    if (value.is_number()) line += format_number(value.get<double>());
  }
  return line.substr(1) + "\n";
}

Json empty_columns(const Json& row) {
  Json columns = Json::object();
  for (const auto& item : row.items()) columns[item.key()] = Json::array();
  return columns;
}

void add_row(Json& columns, const Json& row) {
  for (const auto& item : row.items()) columns[item.key()].push_back(item.value());
}

}  // namespace roost::jobs
