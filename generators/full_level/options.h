#pragma once

#include "core/random.h"
#include "level/request.h"

namespace roost {

/// A Request with the usual values in place of those that were not asked for.
struct FullLevelOptions {
  Controls controls;
  Range structures{2, 3};
  Range floating{0, 2};
  Range tnt{0, 2};
  int spare_birds = 2;
  bool rank_pigs = false;
  bool protect_weak_points = false;
  Forbidden forbidden;
  std::string terrain = "terraces";
  std::string layout = "open";
  std::optional<int> birds = std::nullopt;
  std::optional<Range> win_rate = std::nullopt;
  bool ramp = false;
  /// The request's `keep_all`, and the opposite of its `full_level`.
  bool as_drawn = false;
  bool is_unasked = false;
  GameBuild game = GameBuild::Original;
  /// What it was made from.
  Request request = {};
};

FullLevelOptions with_defaults(const Request& request);
/// The reverse. A value that has been changed counts as asked for.
Request request_of(const FullLevelOptions& options, std::vector<Material> materials = {});

/// Throws a UsageError for options that are `is_unasked`.
void need_asked(const FullLevelOptions& options);

/// Whether it asks for other structures, platforms or terrain than the usual ones.
bool asks_for_layout(const FullLevelOptions& options);

/// Also forbids the blocks of other materials than its own, and of other types than these, if there are any.
Request restricted(Request request, const std::vector<Type>& types = {});

/// The options of level `index` among `count`: with a ramp, its own part of the win rates.
FullLevelOptions on_ramp(FullLevelOptions options, size_t index, size_t count);

/// A whole number within `range`, of at most `most`. Throws a UsageError about `what` if there is none.
int draw_count(const Range& range, int most, std::string_view what, Random& random);

/// Gives each forbidden block another material. False if some block has none.
bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, Random& random);
/// The same with only these materials, or all if there are none.
bool avoid_forbidden(Objects& objects, const Forbidden& forbidden, const std::vector<Material>& materials,
                     Random& random);

/// The spare birds of easy, normal or hard. Throws a UsageError.
int spare_birds_for(std::string_view difficulty);

}  // namespace roost
