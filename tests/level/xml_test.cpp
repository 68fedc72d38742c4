#include "level/xml.h"

#include <regex>

#include "core/text.h"
#include "tests/support.h"

namespace roost {
namespace {

// Everything that the game's editor and the generators get wrong, in one file.
constexpr std::string_view kIllFormed = R"(<?xml version="1.0" encoding="utf-16"?>
<Level width ="2">
<PrevLevelName name="x"/>
<Camera x="0" y="2" minWidth="20" maxWidth="30">
<Birds>
<Bird type="BirdBlack"/>
<Slingshot x="-8" y="-2,5">
<GameObjects>
<Block type="RectBig" material="ice" x="1,25" y="-3" rotation="269.956"/>
<Pig type="BasicSmall" material="None" x="2" y="-3"/>
<TNT type="" x="3" y="-3" rotation="0"/>
<Platform type="Platform" material="" x="4" y="1" scaleX="2"/>
</GameObjects>
</Birds>
</Level>)";

TEST(Xml, ReadsTheIllFormedFilesThatTheGameLoads) {
  const Level level = parse_level(kIllFormed);
  EXPECT_THAT(level.birds, ElementsAre(Bird::Black));
  EXPECT_EQ(level.slingshot, (Point{-8, -2.5}));
  EXPECT_THAT(level.objects, ElementsAre(Object{Type::RectBig, Material::Ice, 1.25, -3, 269.956},
                                         Object{Type::BasicSmall, Material::None, 2, -3},
                                         Object{Type::Tnt, Material::None, 3, -3},
                                         Object{Type::Platform, Material::None, 4, 1, 0, 2, 1}));
  EXPECT_EQ(parse_level(to_xml(level)), level);
}

TEST(Xml, NoCutOffFileIsTakenForAWholeOne) {
  for (size_t length = 0; length < kIllFormed.size(); ++length) {
    EXPECT_THROW(parse_level(kIllFormed.substr(0, length)), Error) << length;
  }
}

TEST(Xml, ErrorsNameTheLineAndTheCause) {
  const auto broken = [](const char* from, const char* to) {
    return error_of([&] {
      return parse_level(std::regex_replace(std::string(kIllFormed), std::regex(from), to), "f.xml");
    });
  };
  EXPECT_THAT(broken("RectBig", "RectHuge"), AllOf(HasSubstr("f.xml:9:"), HasSubstr("RectHuge")));
  EXPECT_THAT(broken("x=\"3\"", "x=\"three\""), AllOf(HasSubstr("f.xml:11:"), HasSubstr("three")));
}

TEST(Xml, WritesWhatThePositionalReaderNeeds) {
  const std::string text = to_xml(Level{});
  EXPECT_THAT(
      text, testing::ContainsRegex("<Camera.*<Birds>.*</Birds>.*<Slingshot.*<GameObjects>.*</GameObjects>"));
  EXPECT_THAT(text, Not(HasSubstr("><")));
}

TEST(Xml, EveryWildLevelLoadsWholeAndSurvivesWriting) {
  SKIP_WITHOUT_REFERENCE_DATA();
  const std::regex tag("<(Block|Pig|TNT|Platform)\\b");
  const std::vector<std::string> paths = reference_levels("wild");
  ASSERT_FALSE(paths.empty());
  for (const std::string& path : paths) {
    const std::string text = decode_text(read_file(path, kMaxLevelBytes));
    if (text.empty()) continue;
    const Level level = read_level(path);
    EXPECT_EQ(std::ssize(level.objects),
              std::distance(std::sregex_iterator(text.begin(), text.end(), tag), {}))
        << path;
    EXPECT_EQ(parse_level(to_xml(level)), level) << path;
  }
}

}  // namespace
}  // namespace roost
