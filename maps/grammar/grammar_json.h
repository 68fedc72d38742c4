#pragma once

#include "core/files.h"
#include "maps/grammar/grammar.h"

namespace roost {

inline constexpr int kGrammarVersion = 1;

/// JSON that reads back as the same grammar.
std::string to_text(const GraphGrammar& grammar);

/// Throws an Error if the file is faulty, from a newer version, or not of this domain.
GraphGrammar parse_grammar(std::string_view bytes, const std::string& source, const std::string& domain);
GraphGrammar read_grammar(const Path& path, const std::string& domain);

}  // namespace roost
