// What fuzzing has found, each cut down to its cause.

#include "maps/grammar/grammar_json.h"
#include "tests/support.h"

namespace roost {
namespace {

TEST(Findings, AGrammarsNumbersNeedNotFitAnInteger) {
  const auto error_for = [](const char* version, const char* node) {
    const std::string text =
        fmt::format(R"({{"format_version": {}, "domain": "d", "connections": [], "productions": {{"S": [)"
                    R"({{"probability": 1, "nodes": ["a", "b"], "edges": [[{}, "next", 1]]}}]}}}})",
                    version, node);
    return error_of([&] { return parse_grammar(text, "g.json", "d"); });
  };
  EXPECT_THAT(error_for("1.4e49", "0"), HasSubstr("newer Roost"));
  EXPECT_THAT(error_for("1", "1.4e49"), HasSubstr("earlier node"));
}

TEST(Findings, AProductionWithoutAProbabilityIsAnError) {
  const char* text = R"({"format_version": 1, "domain": "d", "productions": {"S": [{"nodes": ["a"]}]}})";
  EXPECT_THAT(error_of([&] { return parse_grammar(text, "g.json", "d"); }), HasSubstr("probability"));
}

}  // namespace
}  // namespace roost
