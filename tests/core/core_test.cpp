#include <numeric>

#include "core/csv.h"
#include "core/parallel.h"
#include "core/random.h"
#include "core/shard.h"
#include "core/statistics.h"
#include "core/text.h"
#include "tests/support.h"

namespace roost {
namespace {

using namespace std::string_literals;

TEST(Text, EveryEncodingGivesTheSameText) {
  for (const std::string& bytes :
       {"é\n"s, "\xEF\xBB\xBFé\r\n"s, "\xFF\xFE\xE9\0\n\0"s, "\xFE\xFF\0\xE9\0\n"s, "\xE9\r"s}) {
    EXPECT_EQ(decode_text(bytes), "é\n");
  }
}

TEST(Text, NumbersMayHaveADecimalComma) {
  EXPECT_EQ(parse_number("1,25"), 1.25);
  EXPECT_EQ(parse_number("-2.5E-1"), -0.25);
  for (const char* bad : {"", "1.2.3", "nan", "inf", "3x"}) EXPECT_FALSE(parse_number(bad)) << bad;
  EXPECT_EQ(format_number(-0.00001), "0");
}

TEST(Text, StaysTextInCsvAndHtml) {
  EXPECT_EQ(csv_text("a,\"b\""), R"("a,""b""")");
  EXPECT_THAT(csv_text("=1+1"), HasSubstr("'=1+1"));
  EXPECT_EQ(html_text("<b>&"), "&#60;b&#62;&#38;");
}

TEST(Files, AnUncommittedWriteLeavesTheEarlierFile) {
  const Scratch scratch;
  write_file(scratch / "a/f", "old");
  AtomicFile(scratch / "a/f").write("new");
  EXPECT_EQ(read_file(scratch / "a/f", 10), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "a"), {}), 1);
}

TEST(Files, AreFoundInNaturalOrder) {
  const Scratch scratch;
  for (const char* name : {"d/l10.xml", "d/l2.XML", "d/.hidden.xml", "d/l3.txt"})
    write_file(scratch / name, "");
  std::vector<std::string> names;
  for (const InputFile& file : find_files({(scratch / "d").string()}, ".xml")) names.push_back(file.name());
  EXPECT_THAT(names, ElementsAre("l2.XML", "l10.xml"));
}

TEST(Csv, QuotesCountOnlyAtTheStartOfAField) {
  const std::vector<CsvRow> rows = parse_csv("\n \"a;\"\"b\"\"\" ;5\" nail;\"\"\n", "f");
  ASSERT_EQ(rows.size(), 1U);
  EXPECT_EQ(rows[0].line, 2U);
  EXPECT_THAT(rows[0].fields, ElementsAre("a;\"b\"", "5\" nail", ""));
}

TEST(Parallel, ResultsArriveInOrderAndErrorsComeBack) {
  std::vector<size_t> seen;
  parallel_in_order(
      500, 4, [](size_t i) { return i; }, [&](size_t /*index*/, size_t value) { seen.push_back(value); });
  std::vector<size_t> expected(500);
  std::iota(expected.begin(), expected.end(), 0);
  EXPECT_EQ(seen, expected);
  EXPECT_EQ(error_of([] { parallel_for(9, 2, [](size_t /*index*/) { throw Error("broken"); }); }), "broken");
}

TEST(Random, NormalValuesAreStandard) {
  Random random(1);
  Moments values;
  for (int i = 0; i < 40000; ++i) values.add(random.normal());
  EXPECT_NEAR(values.mean(), 0, 0.02);
  EXPECT_NEAR(values.deviation(), 1, 0.02);
}

// Newcombe (1998), Statistics in Medicine 17, table I.
TEST(Statistics, WilsonIntervalMatchesThePublishedExample) {
  const Range interval = Share{81, 263}.interval();
  EXPECT_NEAR(interval.low, 0.2553, 1e-4);
  EXPECT_NEAR(interval.high, 0.3662, 1e-4);
}

TEST(Options, RangesAndShards) {
  EXPECT_EQ(parse_range("3:5"), (Range{3, 5}));
  EXPECT_EQ(parse_range("4", 0.25), (Range{3.75, 4.25}));
  EXPECT_THROW(parse_range("5:3"), UsageError);
  EXPECT_EQ(parse_shard("2/3").end(10), 10U);
  EXPECT_EQ(parse_shard("0/3").end(10), parse_shard("1/3").begin(10));
  EXPECT_THROW(parse_shard("4/3"), UsageError);
}

}  // namespace
}  // namespace roost
