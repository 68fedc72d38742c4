#pragma once

#include "decoding/sketch.h"
#include "level/birds.h"
#include "level/xml.h"
#include "player/views.h"
#include "studio/studio.h"

// The calls of the JSON interface, and what they share. `export_pack_call` answers at /api/export-pack, and
// so on.
//
// - A `canvas` is the `id` of an earlier answer's canvas; the last 256 MB of them are kept.
// - A `level` is XML text, or an object as in an answer. Its `objects`, `birds`, `slingshot` and `camera`
//   then win over its `xml`.
// - Files are named `FOLDER/path`, by the last name of a folder that the studio was given, or `jobs`.
// - `options` are the command's, named as in Python.
// - /api/catalogue gives the shapes, and the models, runs, grids and files that were found.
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

/// Takes `model`, `seed`, `other_seed`, `mix`, and as text the ranges `height`, `width`, `blocks` and `pigs`.
/// Gives `canvas` and `critic`.
Reply sample_call(Studio& studio, const Json& request);
/// Takes `encoding`. Gives `canvas`.
Reply blank_call(Studio& studio, const Json& request);
/// Takes `canvas`, `x`, `y`, `shape` (0 to 12), `paint` (a material, `pig` or `erase`) and `drop`. Gives a
/// new `canvas`.
Reply paint_call(Studio& studio, const Json& request);
/// Takes `canvas` and `layer`. Gives a PNG.
Reply layer_call(Studio& studio, const Json& request);

/// Takes `source`, `count` and `options`. Gives `levels` and `table`, as the next two do.
Reply gallery_call(Studio& studio, const Json& request);
/// Takes `level`, the indices `kept`, `count` and `options`.
Reply complete_call(Studio& studio, const Json& request);
/// Takes `level`, `count` and `options`.
Reply furnish_call(Studio& studio, const Json& request);

/// Takes a freehand `line`, or the corners of a `surface`. Gives `surface` and `platforms`.
Reply ground_call(Studio& studio, const Json& request);
/// Takes `level`, the `picture` in hexadecimal, its `x`, `bottom` and `width`, `material`, `hollow` and
/// `pigs`. Gives `level` and `overlap`.
Reply sketch_call(Studio& studio, const Json& request);
/// Takes `level`, and gives it with a camera that shows it.
Reply frame_call(Studio& studio, const Json& request);

/// Takes `level`, `part` (`verdict`, `difficulty`, `map` or `whole`) and `asker`. Gives that part, or
/// `superseded` if the same `asker` has asked again.
Reply playtest_call(Studio& studio, const Json& request);
/// Takes `level`, `harder`, `seed`, `asker` and `player` (by default `naive`). Gives `before`, the
/// `proposals`, and the first one's `level`, `change` and `after`; or nothing.
Reply adjust_call(Studio& studio, const Json& request);

/// A level's canvas, with the level and how many canvases it takes.
Json open_level(Studio& studio, const Json& request, const Level& level, const Encoding& encoding);
/// Takes `level` and `encoding`. Gives what `load` does.
Reply encode_call(Studio& studio, const Json& request);
/// Takes `file`, `index`, `encoding`, `game` and `skip_unknown`. Gives `canvas`, `count`, and perhaps `level`
/// and `notes`. For a picture it takes `width` and `material`, and gives `level` and `overlap`.
Reply load_call(Studio& studio, const Json& request);
/// The same at /api/upload?request=JSON, with the file as the body.
Reply open_upload(Studio& studio, const Json& request, std::string_view bytes);
/// Takes `files` and `game`. Gives `previews`, each with a `level` or an `error`.
Reply previews_call(Studio& studio, const Json& request);
/// Takes `format` (`xml`, `png` or `npy`), and `level` or `canvas`. Gives the file.
Reply export_call(Studio& studio, const Json& request);

/// Takes `canvas`, `decoder`, `effort`, `confidence`, `budget`, `threshold` and `suppress`. Gives `level`,
/// `overlap`, `note` and `steps`.
Reply decode_call(Studio& studio, const Json& request);
/// Takes `canvas`, `shape`, `confidence` and `map` (`hit` or `size`). Gives a PNG.
Reply ranking_call(Studio& studio, const Json& request);

/// Takes `level`, `fast` and `settle`. Gives `stands`; without `fast`, the indices `moved` and `broken` and
/// the count `beyond_edge`; and with `settle`, `settles`.
Reply check_call(Studio& studio, const Json& request);
/// Takes `level`, and `shots` for its own birds. Gives the last shot's `frames`, `game` and `over`.
Reply shoot_call(Studio& studio, const Json& request);
/// Takes `level`. Gives the agent's `shots`, and `game`.
Reply solve_call(Studio& studio, const Json& request);
/// Takes `level`, and `agent` or `shots` of `bird`, `angle`, `pull` and `tap`. Gives `frames`, `stability`,
/// `game` and `shots`.
Reply simulate_call(Studio& studio, const Json& request);
/// Takes `level` and one shot's fields. Gives `path`.
Reply aim_call(Studio& studio, const Json& request);
/// Takes `level`. Gives it, and what changed.
Reply repair_call(Studio& studio, const Json& request);

/// Takes `level`, `title`, `comment`, `canvas`, `decoding`, `strokes` and `hills`; the save that it
/// `updates`, and its `revision`; and `distinct`, to number a title that is taken. Gives `name`, `revision`
/// and `title`.
Reply save_call(Studio& studio, const Json& request);
/// Takes `first`. Gives `entries`.
Reply saved_call(Studio& studio, const Json& request);
/// Takes `name`. Gives that entry, with its `canvas`.
Reply reopen_call(Studio& studio, const Json& request);
/// Takes `name`, `title` and `distinct`. Gives `name`, as the next two do, which take only that.
Reply rename_call(Studio& studio, const Json& request);
Reply delete_call(Studio& studio, const Json& request);
Reply restore_call(Studio& studio, const Json& request);
/// Takes `names` and `game`. Gives `files`, which are numbered after the game's levels.
Reply to_game_call(Studio& studio, const Json& request);

/// Takes the one to `open`. Gives `packs`; that one has its `entries`, and after an export
/// `export_is_current`.
Reply packs_call(Studio& studio, const Json& request);
/// Takes `name` unless it is new, `title`, `levels`, a save to `add`, and `deleted`. Gives `name`.
Reply pack_call(Studio& studio, const Json& request);
/// Takes `name` and `study`. Gives the page.
Reply publish_pack_call(Studio& studio, const Json& request);
/// Takes `name` and `game`. Gives `files`, `removed`, and the count `in_game`.
Reply export_pack_call(Studio& studio, const Json& request);
/// The level files of a pack, in its order.
std::vector<std::string> pack_files(const Studio& studio, const std::string& pack);

/// Takes `level`, `page`, `canvas`, a new `stamp`, and the one that it `follows`. It may give `displaced`.
Reply keep_call(Studio& studio, const Json& request);
/// Gives what was kept.
Reply kept_call(Studio& studio, const Json& request);

/// Gives `jobs`, as the next three do.
Reply jobs_call(Studio& studio, const Json& request);
/// Takes `kind` (`dataset`, `train` or `grid`), `name`, `paths` or `pack`, and `options`.
Reply start_call(Studio& studio, const Json& request);
/// Takes `name`, as `stop` does.
Reply resume_call(Studio& studio, const Json& request);
Reply stop_call(Studio& studio, const Json& request);

/// Takes `folder`. Gives `curves` and `sheets`.
Reply run_call(Studio& studio, const Json& request);
/// Takes `file`. Gives a PNG.
Reply sheet_call(Studio& studio, const Json& request);
/// Takes `folder`. Gives `sets` and `effects`.
Reply grid_call(Studio& studio, const Json& request);
/// Takes `folder`, `set` and `first`. Gives `structures`.
Reply grid_set_call(Studio& studio, const Json& request);
/// Takes `folder` and `index`. Gives `canvas`.
Reply grid_tensor_call(Studio& studio, const Json& request);

}  // namespace roost::studio
