#include "jobs/parts/batch.h"

#include <fstream>

#include "core/cancel.h"
#include "core/fibers.h"
#include "jobs/baseline.h"
#include "jobs/evaluate.h"
#include "jobs/parts/journal.h"
#include "tests/support.h"

namespace roost::jobs {
namespace {

/// A batch of ten squares, which notes the items that it works on, and can stop itself.
struct Squares {
  Path folder;
  std::vector<size_t> worked_on;

  Report run(bool resume, size_t stop_after = SIZE_MAX) {
    std::atomic<bool> stop{false};
    Context context{.jobs = 1, .resume = resume, .stop = &stop};
    context.on_progress = [&](const Stage& stage) { stop = stage.done >= stop_after; };
    const Plan plan{.command = "squares", .place = {folder}, .tables = {{folder / "table.csv", "square"}}};
    worked_on.clear();
    return run_batch(context, plan, [&](Batch& batch) {
      batch.run("squaring", 10, [&](size_t i) {
        worked_on.push_back(i);
        Item item{.files = {{folder / std::to_string(i), "x"}}, .rows = {fmt::format("{}\n", i * i)}};
        item.count("square", i * i);
        return item;
      });
      return Report{{{"sum", batch.tally().sum("square")}}, "done"};
    });
  }
  [[nodiscard]] std::string table() const { return read_file(folder / "table.csv", 1000); }
};

TEST(Batch, GoesOnFromWhereItWasCancelled) {
  const Scratch scratch;
  Squares squares{scratch / "out"};
  EXPECT_TRUE(squares.run(false, 7).interrupted);
  EXPECT_EQ(squares.table(), "square\n0\n1\n4\n9\n16\n25\n36\n");
  EXPECT_EQ(squares.run(true).figures["sum"], 285);
  EXPECT_THAT(squares.worked_on, ElementsAre(7, 8, 9));
  EXPECT_EQ(squares.table(), "square\n0\n1\n4\n9\n16\n25\n36\n49\n64\n81\n");
  EXPECT_EQ(squares.run(true).figures["sum"], 285);
  EXPECT_THAT(squares.worked_on, ElementsAre());
}

TEST(Batch, MakesAgainWhatACrashHasLost) {
  const Scratch scratch;
  Squares squares{scratch / "out"};
  squares.run(false, 9);
  std::filesystem::resize_file(squares.folder / "7", 0);
  EXPECT_EQ(squares.run(true).figures["sum"], 285);
  EXPECT_THAT(squares.worked_on, ElementsAre(7, 8, 9));
  EXPECT_EQ(read_file(squares.folder / "7", 10), "x");
}

TEST(Batch, KeepsTheItemsThatWaitedBehindASlowOne) {
  const Scratch scratch;
  const Path out = scratch / "out";
  const Plan plan{.command = "slow", .place = {out}, .tables = {{out / "table.csv", "number"}}};
  std::vector<size_t> finished;
  const auto run_once = [&](bool stops) {
    std::atomic<bool> stop{false};
    finished.clear();
    return run_batch({.jobs = 1, .resume = true, .stop = &stop}, plan, [&](Batch& batch) {
      batch.run("counting", 5, [&](size_t i) {
        if (stops && i == 1) {
          for (;; throw_if_cancelled()) ask([](std::span<void* const>) {}, nullptr);
        }
        finished.push_back(i);
        stop = stops && i == 4;
        return Item{.files = {{out / std::to_string(i), "x"}}, .rows = {fmt::format("{}\n", i)}};
      });
      return Report();
    });
  };
  EXPECT_TRUE(run_once(true).interrupted);
  EXPECT_THAT(finished, ElementsAre(0, 2, 3, 4));
  EXPECT_FALSE(run_once(false).interrupted);
  EXPECT_THAT(finished, ElementsAre(1));
  EXPECT_EQ(read_file(out / "table.csv", 100), "number\n0\n1\n2\n3\n4\n");
  EXPECT_EQ(read_file(out / "4", 10), "x");
}

TEST(Batch, MakesOnlyThatAgainWhichWasRemoved) {
  const Scratch scratch;
  Squares squares{scratch / "out"};
  squares.run(false, 9);
  std::filesystem::remove(squares.folder / "2");
  EXPECT_EQ(squares.run(true).figures["sum"], 285);
  EXPECT_THAT(squares.worked_on, ElementsAre(2, 9));
}

TEST(Journal, KeepsTheWholeEntriesOfOneThatIsCutAnywhere) {
  const Scratch scratch;
  const Path path = scratch / "journal";
  std::vector<uintmax_t> ends;
  Journal journal(path, "results");
  for (const char* word : {"one", "two", "three"}) {
    journal.append(word);
    ends.push_back(file_size(path));
  }
  for (uintmax_t size = ends.back(); size > 0; --size) {
    journal.cut(size);
    JournalReader reader(path);
    ptrdiff_t entries = 0;
    while (reader.next()) ++entries;
    EXPECT_EQ(entries, std::ranges::upper_bound(ends, size) - ends.begin());
  }
  EXPECT_THAT(error_of([&] { return Journal(path, "results").path(); }), HasSubstr("another"));
}

TEST(Jobs, RunWithoutTheCommand) {
  const Scratch scratch;
  const BaselineJob make{.levels = {3, scratch / "levels"}, .wishes = {.materials = {Material::Ice}}};
  std::vector<size_t> progress;
  Context context;
  context.on_progress = [&](const Stage& stage) { progress.push_back(stage.done); };
  EXPECT_EQ(run(make, context).figures["levels"], 3);
  EXPECT_THAT(progress, ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(read_file(scratch / "levels/level-00002.xml", SIZE_MAX),
              AllOf(HasSubstr("ice"), Not(HasSubstr("wood")), Not(HasSubstr("stone"))));

  write_file(scratch / "levels/broken.xml", "");
  std::string said;
  context.on_message = [&](Message /*kind*/, const std::string& text) { said += text; };
  const Report report = run(EvaluateJob{{(scratch / "levels").string()}}, context);
  EXPECT_EQ(report.figures["levels"], 3);
  EXPECT_EQ(report.failed, 1U);
  EXPECT_THAT(said, HasSubstr("broken.xml"));
}

}  // namespace
}  // namespace roost::jobs
