#include <cmath>

#include "core/random.h"
#include "play/game.h"
#include "player/pack.h"
#include "player/sines.h"
#include "player/views.h"
#include "tests/support.h"

namespace roost::player {
namespace {

TEST(Player, HasTheSinesOfTheCLibrary) {
  Random random(1);
  for (const double most : {0.001, 1.0, 120.0, 5000.0}) {
    for (int i = 0; i < 200'000; ++i) {
      const auto angle = static_cast<float>(random.uniform(-most, most));
      ASSERT_EQ(sines_of(angle).sine, std::sin(angle)) << angle;
      ASSERT_EQ(sines_of(angle).cosine, std::cos(angle)) << angle;
    }
  }
}

TEST(Player, ATapInMidFlightIsReplayedByItsTime) {
  Level level = make_level(gate());
  level.birds = {Bird::Blue};
  Turn turn(Game(level), {20});
  EXPECT_FALSE(turn.tap()) << "it is still in the sling";
  for (int step = 0; step < 25; ++step) turn.step();
  EXPECT_TRUE(turn.tap());
  turn.step();
  EXPECT_EQ(turn.world().missiles().size(), 3U);
  EXPECT_FALSE(turn.tap());
  while (!turn.has_ended()) turn.step();
  EXPECT_EQ(std::move(turn).end().result(), replay(level, {{20, 1, 0.5}}));
}

TEST(Player, ALevelsIdIsThatOfItsGame) {
  const Level level = make_level(gate());
  Level other = level;
  other.camera.x += 1;
  other.objects[0].foreign = 1;
  EXPECT_EQ(id_of(other), id_of(level));
  EXPECT_EQ(playable_level(playable_view(level)), level);
  other.objects[0].x += 0.0001;
  EXPECT_NE(id_of(other), id_of(level));
  EXPECT_EQ(pack_id({"a", "b", "a"}), pack_id({"b", "a"}));
  EXPECT_NE(pack_id({"a"}), pack_id({"b", "a"}));
}

}  // namespace
}  // namespace roost::player
