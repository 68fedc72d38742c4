#include "core/fibers.h"

#include <mutex>
#include <numeric>

#include "core/cancel.h"
#include "core/parallel.h"
#include "core/stacks.h"
#include "tests/support.h"

namespace roost {
namespace {

/// Tells each request how many were served with it.
void count_company(std::span<void* const> requests) {
  for (void* request : requests) *static_cast<size_t*>(request) = requests.size();
}

size_t company() {
  size_t count = 0;
  ask(count_company, &count);
  return count;
}

bool tasks_share_work() {
  size_t count = 0;
  side_by_side(2, 2, [&](size_t /*i*/) { count = company(); });
  return count == 2;
}

TEST(Tasks, AreServedTogetherEvenIfNested) {
  EXPECT_EQ(company(), 1U);

  EXPECT_TRUE(tasks_share_work());
  std::vector<size_t> counts;
  side_by_side(2, 2, [&](size_t /*outer*/) {
    side_by_side(3, 3, [&](size_t /*inner*/) { counts.push_back(company()); });
  });
  EXPECT_THAT(counts, ElementsAre(6, 6, 6, 6, 6, 6));
  side_by_side(2, 2, [](size_t /*i*/) {
    const Alone alone;
    EXPECT_EQ(company(), 1U);
  });
}

TEST(Tasks, AreServedOneLoadAtATimeAndKeepTheirTurnUntilTheyEnd) {
  std::vector<size_t> order;
  side_by_side(5, 5, [&](size_t i) {
    for (int turn = 0; turn < 3; ++turn) {
      size_t count = 0;
      ask(count_company, &count, 0.5);
      EXPECT_EQ(count, i < 4 ? 2 : 1);
      order.push_back(i / 2);
    }
  });
  EXPECT_THAT(order, ElementsAre(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2));
}

TEST(Tasks, AnInterleavedLoopKeepsItsOrderAndWhatCameBeforeAnError) {
  for (const int jobs : {1, 3}) {
    std::vector<size_t> taken;
    const auto make = [](size_t i) {
      for (size_t turn = 0; turn < i * 7 % 11; ++turn) company();
      if (i == 300) throw Error("item 300");
      return i;
    };
    EXPECT_EQ(error_of([&] {
                interleaved_in_order(999, jobs, make,
                                     [&](size_t /*i*/, size_t made) { taken.push_back(made); });
              }),
              "item 300");
    std::vector<size_t> expected(300);
    std::iota(expected.begin(), expected.end(), 0);
    EXPECT_EQ(taken, expected);
  }
}

TEST(Tasks, MayNotGiveWayUnderALockOrInACatchBlock) {
  std::mutex mutex;
  const auto locked = [&](size_t /*i*/) {
    const std::lock_guard lock(mutex);
    company();
  };
  const auto catching = [](size_t /*i*/) {
    try {
      throw Error("caught");
    } catch (const Error&) {
      company();
    }
  };
  const auto initialising = [](size_t /*i*/) { [[maybe_unused]] static const size_t count = company(); };
  EXPECT_THROW(side_by_side(1, 1, locked), std::logic_error);
  EXPECT_THROW(side_by_side(1, 1, catching), std::logic_error);
  EXPECT_THROW(side_by_side(1, 1, initialising), std::logic_error);
  side_by_side(1, 1, [&](size_t i) {
    const Alone alone;
    locked(i);
  });
}

TEST(Tasks, ShareOneBudgetOfStacksAndStillDoAllTheWork) {
  // As if many threads were running tasks.
  const std::vector<StackShare> others(kMostStacks / 8 - 1);
  std::vector<size_t> served(400);
  side_by_side(20, 20,
               [&](size_t i) { side_by_side(20, 20, [&](size_t k) { served[20 * i + k] = company(); }); });
  EXPECT_EQ(std::ranges::count(served, 0), 0);
  EXPECT_LE(std::ranges::max(served), 8);
  EXPECT_GT(std::ranges::max(served), 1);
}

TEST(Tasks, HaveAGuardAtTheEndOfTheirStack) {
  const Stack stack;
  static_cast<volatile char*>(stack.base())[Stack::kBytes - 1] = 1;
  EXPECT_DEATH(*static_cast<volatile char*>(stack.base()) = 1, "");
}

TEST(Tasks, CanBeCancelled) {
  std::atomic<bool> stop{false};
  const CancelScope scope(&stop);
  const auto endless = [&](size_t i) {
    stop = stop || i == 0;
    for (;; throw_if_cancelled()) company();
    return i;
  };
  EXPECT_THROW(interleaved_in_order(9, 2, endless, [](size_t, size_t) {}), Cancelled);
}

}  // namespace
}  // namespace roost
