#pragma once

#include "decoding/sketch.h"
#include "level/birds.h"
#include "level/xml.h"
#include "player/views.h"
#include "studio/studio.h"

// The calls of docs/studio.md, and what they share.
namespace roost::studio {

/// The field, or `fallback` if it is absent. Throws unless it is a number in the range.
double number_in(const Json& request, const char* name, double low, double high, double fallback = 0);
inline int whole_in(const Json& request, const char* name, int low, int high) {
  return static_cast<int>(number_in(request, name, low, high));
}

/// The request's "level": XML, or an object like that of `level_view`. Throws if it has too many objects to
/// answer quickly.
Level level_in(const Json& request);
/// Its "game" and "skip_unknown".
ReadOptions reading_in(const Json& request);
/// Its "xml", and what the page needs to draw it.
Json level_view(const Level& level);
using player::objects_view;
Json shots_view(const std::vector<Shot>& shots);
/// Its "width", "material", "hollow" and "pigs".
SketchOptions sketch_options_in(const Json& request);

Reply sample_call(Studio& studio, const Json& request);
Reply blank_call(Studio& studio, const Json& request);
Reply paint_call(Studio& studio, const Json& request);
Reply layer_call(Studio& studio, const Json& request);

Reply gallery_call(Studio& studio, const Json& request);
Reply complete_call(Studio& studio, const Json& request);
Reply furnish_call(Studio& studio, const Json& request);

Reply ground_call(Studio& studio, const Json& request);
Reply sketch_call(Studio& studio, const Json& request);
Reply frame_call(Studio& studio, const Json& request);

Reply playtest_call(Studio& studio, const Json& request);
Reply adjust_call(Studio& studio, const Json& request);

/// A level's canvas, with the level and how many canvases it takes.
Json open_level(Studio& studio, const Json& request, const Level& level, const Encoding& encoding);
Reply encode_call(Studio& studio, const Json& request);
Reply load_call(Studio& studio, const Json& request);
Reply open_upload(Studio& studio, const Json& request, std::string_view bytes);
Reply previews_call(Studio& studio, const Json& request);
Reply export_call(Studio& studio, const Json& request);

Reply decode_call(Studio& studio, const Json& request);
Reply ranking_call(Studio& studio, const Json& request);

Reply check_call(Studio& studio, const Json& request);
Reply shoot_call(Studio& studio, const Json& request);
Reply solve_call(Studio& studio, const Json& request);
Reply simulate_call(Studio& studio, const Json& request);
Reply aim_call(Studio& studio, const Json& request);
Reply repair_call(Studio& studio, const Json& request);

Reply save_call(Studio& studio, const Json& request);
Reply saved_call(Studio& studio, const Json& request);
Reply reopen_call(Studio& studio, const Json& request);
Reply rename_call(Studio& studio, const Json& request);
Reply delete_call(Studio& studio, const Json& request);
Reply restore_call(Studio& studio, const Json& request);
Reply to_game_call(Studio& studio, const Json& request);

Reply packs_call(Studio& studio, const Json& request);
Reply pack_call(Studio& studio, const Json& request);
Reply publish_pack_call(Studio& studio, const Json& request);
Reply export_pack_call(Studio& studio, const Json& request);
/// The level files of a pack, in its order.
std::vector<std::string> pack_files(const Studio& studio, const std::string& pack);

Reply keep_call(Studio& studio, const Json& request);
Reply kept_call(Studio& studio, const Json& request);

Reply jobs_call(Studio& studio, const Json& request);
Reply start_call(Studio& studio, const Json& request);
Reply resume_call(Studio& studio, const Json& request);
Reply stop_call(Studio& studio, const Json& request);

Reply run_call(Studio& studio, const Json& request);
Reply sheet_call(Studio& studio, const Json& request);
Reply grid_call(Studio& studio, const Json& request);
Reply grid_set_call(Studio& studio, const Json& request);
Reply grid_tensor_call(Studio& studio, const Json& request);

}  // namespace roost::studio
