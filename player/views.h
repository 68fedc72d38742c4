#pragma once

#include "core/json.h"
#include "level/level.h"

// Levels as the pages' scripts see them. page/types.d.ts has the forms.
namespace roost::player {

Json objects_view(const Objects& objects);
Objects objects_in(const Json& view, GameBuild game);

/// All that playing the level needs, and nothing of where it came from.
Json playable_view(const Level& level);
Level playable_level(const Json& view);

/// Every object's outline in each build, and the birds' sizes.
Json sizes_view();

}  // namespace roost::player
