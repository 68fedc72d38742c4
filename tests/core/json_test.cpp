#include "core/json.h"

#include "tests/support.h"

namespace roost {
namespace {

TEST(Json, WhatPeopleTypeIsRead) {
  const Json typed =
      parse_json_file("# top\n{'a': 'it\\'s \"so\"', 'b': [True, 1,5,], /* } */ 'c': -0,25,}", "f");
  EXPECT_EQ(typed.dump(), R"({"a":"it's \"so\"","b":[true,1,5],"c":-0.25})");
}

TEST(Json, TextInStringsStaysAsItIs) {
  EXPECT_EQ(parse_json_file(R"({"A": "# True, // 1,5 ',}\\"})", "f")["A"], R"(# True, // 1,5 ',}\)");
}

TEST(Json, AFaultKeepsItsLine) {
  EXPECT_THAT(error_of([] { return parse_json_file("/* a\nb */ {\n'c' 1}", "f.json"); }),
              AllOf(HasSubstr("f.json"), HasSubstr("line 3")));
}

TEST(Settings, AMisspeltKeyIsNamed) {
  Json settings = {{"cutoff", 0.5}};
  EXPECT_THAT(error_of([&] {
                apply_settings(settings, {{"cutof", 1}}, "f.json");
              }),
              AllOf(HasSubstr("f.json"), HasSubstr("cutof")));
}

TEST(Settings, LetterCaseAndQuotesDoNotMatter) {
  Json settings = {{"negative_air", -1.0}, {"round", true}, {"name", "a"}};
  apply_settings(settings, {{"Negative-Air", "-2,5"}, {"ROUND", "False"}, {"name", "1"}}, "f");
  EXPECT_EQ(settings.dump(), R"({"negative_air":-2.5,"round":false,"name":"1"})");
}

TEST(Settings, ASeedMayFillSixtyFourBitsAndNoMore) {
  Json settings = {{"seed", uint64_t{0}}};
  apply_settings(settings, {{"seed", UINT64_MAX}}, "f");
  EXPECT_EQ(settings["seed"].dump(), "18446744073709551615");
  EXPECT_THROW(apply_settings(settings, {{"seed", 0x1p64}}, "f"), Error);
}

}  // namespace
}  // namespace roost
