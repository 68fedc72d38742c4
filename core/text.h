#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace roost {

/// A text file's bytes as UTF-8 with "\n" line ends. The encoding is told from the bytes: UTF-8, UTF-16
/// or UTF-32 of either order, with or without a mark; anything else is taken as Windows-1252.
std::string decode_text(std::string_view bytes);

/// `text` unchanged if it is UTF-8, otherwise read as Windows-1252. File names may be either.
std::string valid_utf8(std::string_view text);

/// Undoes what web pages and word processors do to code: odd spaces become plain ones, invisible marks go,
/// and curly quotes and minus signs become ASCII. `text` is UTF-8.
std::string plain_typography(std::string_view text);

/// Changes ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
/// Trimmed, non-empty pieces.
std::vector<std::string> split(std::string_view text, char separator);

/// A finite number, with a decimal point or comma and perhaps an exponent. Ignores the locale.
std::optional<double> parse_number(std::string_view text);

/// At most `decimals` places, without trailing zeros and never "-0".
std::string format_number(double value, int decimals = 4);

/// "1 level" or "2 levels".
std::string counted(size_t count, const std::string& noun);

/// FNV-1a, going on from `hash`. It tells contents apart, but is no defence against forgery.
uint64_t hash_bytes(uint64_t hash, std::string_view bytes);

/// A piece of a user's file, made short and printable for an error message.
std::string excerpt(std::string_view text);

/// One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_text(std::string_view text);
std::string html_text(std::string_view text);

/// One word of a shell's command line, quoted if it needs to be.
std::string shell_word(const std::string& word);

}  // namespace roost
