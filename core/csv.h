#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace roost {

inline constexpr size_t kMaxCsvLines = 5'000'000;
/// As many as a spreadsheet has.
inline constexpr size_t kMaxCsvColumns = 16'384;

struct CsvRow {
  /// Where it starts in the file, from 1.
  size_t line;
  std::vector<std::string> fields;
};

/// The rows of a table in any text encoding, without the blank ones. Fields are trimmed, and lose the
/// apostrophe that `csv_text` adds. The first row tells whether commas, semicolons or tabs separate them.
/// Throws an Error that starts with "`source`:line:".
std::vector<CsvRow> parse_csv(std::string_view bytes, const std::string& source);

/// The same, without keeping the rows.
void for_each_csv_row(std::string_view bytes, const std::string& source,
                      const std::function<void(CsvRow&)>& take);

/// The same for a table whose header has these `columns`, in any letter case, and may come after a title.
/// The header tells the separator, and is the first row that `take` gets. False if there is no such header.
/// Throws for a row that has more fields than it.
bool for_each_table_row(std::string_view bytes, const std::string& source,
                        const std::vector<std::string_view>& columns,
                        const std::function<void(CsvRow&)>& take);

}  // namespace roost
