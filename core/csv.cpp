#include "core/csv.h"

#include <algorithm>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace roost {
namespace {

constexpr std::string_view kSeparators = ",;\t";

std::string plain_field(std::string_view field) {
  field = trim(field);
  if (field.size() > 1 && field[0] == '\'' && csv_text(field.substr(1)).find('\'') < 2)
    field.remove_prefix(1);
  return std::string(field);
}

std::string table_text(std::string_view bytes, const std::string& source) {
  std::string text = decode_text(bytes) + "\n";
  if (static_cast<size_t>(std::ranges::count(text, '\n')) > kMaxCsvLines + 1)
    throw Error("{}: more than the limit of {} lines; split the table", source, kMaxCsvLines);
  return text;
}

/// `text` ends with a line feed, and begins with line number `line`.
void split_rows(std::string_view text, size_t line, char separator, const std::string& source,
                const std::function<void(CsvRow&)>& take) {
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

bool is_header(std::string_view line, char separator, const std::vector<std::string_view>& columns) {
  std::vector<std::string> names = split(lower_case(line), separator);
  for (std::string& name : names) {
    std::erase(name, '"');
    name = std::string(trim(name));
  }
  return std::ranges::all_of(columns,
                             [&](std::string_view column) { return std::ranges::count(names, column) > 0; });
}

}  // namespace

void for_each_csv_row(std::string_view bytes, const std::string& source,
                      const std::function<void(CsvRow&)>& take) {
  std::string text = table_text(bytes, source);
  const size_t first_separator = text.find_first_of(kSeparators);
  const char separator = first_separator == std::string::npos ? ',' : text[first_separator];
  // Excel may name the separator in a line of its own.
  if (text.starts_with("sep=")) text.erase(0, text.find('\n'));
  split_rows(text, 1, separator, source, take);
}

bool for_each_table_row(std::string_view bytes, const std::string& source,
                        const std::vector<std::string_view>& columns,
                        const std::function<void(CsvRow&)>& take) {
  constexpr size_t kLongestTitle = 100;
  constexpr size_t kLongestHeader = size_t{1} << 20U;
  const std::string text = table_text(bytes, source);
  std::string_view rest = text;
  for (size_t line = 1; line <= kLongestTitle && !rest.empty();
       ++line, rest.remove_prefix(rest.find('\n') + 1)) {
    for (const char separator : kSeparators) {
      if (!is_header(rest.substr(0, std::min(rest.find('\n'), kLongestHeader)), separator, columns)) continue;
      size_t width = 0;
      split_rows(rest, line, separator, source, [&](CsvRow& row) {
        if (width == 0) width = row.fields.size();
        while (row.fields.size() > width && row.fields.back().empty()) row.fields.pop_back();
        if (row.fields.size() > width)
          throw Error(
              "{}:{}: has {} fields, and the header has {}; put quotation marks around a value with a '{}' "
              "in it",
              source, row.line, row.fields.size(), width, separator);
        take(row);
      });
      return true;
    }
  }
  return false;
}

std::vector<CsvRow> parse_csv(std::string_view bytes, const std::string& source) {
  std::vector<CsvRow> rows;
  for_each_csv_row(bytes, source, [&](CsvRow& row) { rows.push_back(std::move(row)); });
  return rows;
}

}  // namespace roost
