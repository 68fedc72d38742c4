#pragma once

#include <string>
#include <string_view>

namespace roost {

/// Real level files leave tags open at will, but every element's name is enough to tell its meaning.
/// So this rewrites a document as a flat list that any XML parser accepts: each start tag closes itself,
/// each end tag `</Name>` becomes `<end.Name/>`, and comments, declarations and text are dropped.
/// Line numbers stay as they were. A tag that the text cuts short is dropped too.
std::string flatten_tags(std::string_view text);

/// The same, but it keeps the text between tags, and gives each tag that did not close itself the attribute
/// kOpenMark.
std::string flatten_document(std::string_view text);
inline constexpr const char* kOpenMark = "end.follows";

/// The prefix that `flatten_tags` gives to the names of end tags.
inline constexpr std::string_view kEndTagPrefix = "end.";

}  // namespace roost
