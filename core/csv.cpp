#include "core/csv.h"

#include <algorithm>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

std::string plain_field(std::string_view field) {
  field = trim(field);
  if (field.size() > 1 && field[0] == '\'' && csv_text(field.substr(1)).find('\'') < 2)
    field.remove_prefix(1);
  return std::string(field);
}

}  // namespace

void for_each_csv_row(std::string_view bytes, const std::string& source,
                      const std::function<void(CsvRow&)>& take) {
  std::string text = decode_text(bytes) + "\n";
  if (static_cast<size_t>(std::ranges::count(text, '\n')) > kMaxCsvLines + 1)
    throw Error("{}: more than the limit of {} lines; split the table", source, kMaxCsvLines);
  const size_t first_separator = text.find_first_of(",;\t");
  const char separator = first_separator == std::string::npos ? ',' : text[first_separator];
  // Excel may name the separator in a line of its own.
  if (text.starts_with("sep=")) text.erase(0, text.find('\n'));

  size_t line = 1;
  CsvRow row{line, {}};
  std::string field;
  bool quoted = false;
  // Once a field has text, a quotation mark no longer opens anything.
  bool begun = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    line += letter == '\n' ? 1 : 0;
    if (letter == '"' && !quoted && !begun) {
      begun = !trim(field).empty();
      if (!begun) field.clear();
    }
    if (letter == '"' && quoted && text[i + 1] == '"') {
      field += text[++i];
    } else if (letter == '"' && (quoted || !begun)) {
      quoted = !quoted;
    } else if (quoted || (letter != separator && letter != '\n')) {
      field += letter;
    } else {
      if (row.fields.size() == kMaxCsvColumns)
        throw Error("{}:{}: more than the limit of {} columns; check that it is the right file", source,
                    row.line, kMaxCsvColumns);
      row.fields.push_back(plain_field(std::exchange(field, {})));
      begun = false;
      if (letter != '\n') continue;
      if (!std::ranges::all_of(row.fields, &std::string::empty)) take(row);
      row = {line, {}};
    }
  }
  if (quoted)
    throw Error("{}:{}: a quotation mark is never closed; the file may be cut off", source, row.line);
}

std::vector<CsvRow> parse_csv(std::string_view bytes, const std::string& source) {
  std::vector<CsvRow> rows;
  for_each_csv_row(bytes, source, [&](CsvRow& row) { rows.push_back(std::move(row)); });
  return rows;
}

}  // namespace roost
