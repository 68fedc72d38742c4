#include "jobs/parts/numbered_levels.h"

#include "jobs/parts/earlier_files.h"
#include "jobs/parts/game_folder.h"
#include "jobs/parts/level_folder.h"
#include "jobs/parts/level_input.h"
#include "jobs/parts/settings.h"
#include "level/game_builds.h"
#include "level/xml.h"

namespace roost::jobs {

Json extras_row(const Metadata& metadata) {
  return {{"tnt", metadata.tnt}, {"irregular", irregular_blocks(metadata)}};
}

void visit_level_folder(const Path& folder, const Visit& visit) {
  visit(folder / kGalleryFile);
  for_each_numbered_level(folder, [&](const Path& path, size_t /*index*/) { visit(path); });
}

void write_gallery(EarlierFiles& files, const Path& folder, const std::vector<Path>& levels, size_t first,
                   GameBuild game) {
  if (!files.needs(folder / kGalleryFile)) return;
  std::vector<GalleryItem> gallery;
  for (const Path& path : levels) {
    const Level level = parse_level_file(files.original(path), path.string(), {game, true}).level;
    gallery.push_back(gallery_item(level, std::to_string(first + gallery.size() + 1)));
  }
  files.write_summary(folder / kGalleryFile, to_png(render_gallery(gallery)));
}

NumberedLevels::NumberedLevels(const LevelsWanted& wanted)
    : wanted_(wanted), game_levels_(wanted.game.empty() ? Path() : find_game_levels(wanted.game)) {}

Plan NumberedLevels::plan(const std::string& command, const Json& settings, const std::string& header) const {
  LevelsWanted wanted = wanted_;
  return plan({command, {wanted_.out}, joined({settings_of(wanted.fields()), settings})}, header);
}

Plan NumberedLevels::plan(Plan described, const std::string& header) const {
  Plan plan = std::move(described);
  plan.tables = {{wanted_.out / kResultsFile, "file," + header}};
  plan.shard = wanted_.shard;
  plan.mergeable = {wanted_.out};
  plan.owns_place = true;
  // The game's folder gets nothing but levels.
  std::erase_if(plan.other_places, [&](const Place& place) { return place.path == wanted_.game; });
  plan.also_writes("--game-dir", game_levels_);
  plan.outputs = [this](const Visit& visit) {
    visit_level_folder(wanted_.out, visit);
    for_each_numbered_level(game_levels_, [&](const Path& path, size_t index) {
      if (index >= first() && index < end()) visit(path);
    });
  };
  plan.items = end() - first();
  plan.files_of = [this](size_t i, const Visit& visit) {
    const std::string name = level_stem(first() + i) + ".xml";
    visit(wanted_.out / name);
    if (!game_levels_.empty()) visit(game_levels_ / name);
  };
  return plan;
}

Item NumberedLevels::item(size_t index, const Level& level, const std::string& fields) const {
  const std::string name = level_stem(index) + ".xml";
  Item item{.files = {{wanted_.out / name, to_xml(level)}},
            .rows = {name + "," + fields + (fields.ends_with('\n') ? "" : "\n")}};
  if (!game_levels_.empty()) item.files.emplace_back(game_levels_ / name, std::string(item.files[0].second));
  item.count(describe(level.objects));
  return item;
}

void NumberedLevels::attach(Batch& batch, const Context& context) const {
  batch.on_end = [this, &batch, &context] {
    constexpr size_t kSureToShow = 24;
    const size_t in_menu = game_levels_.empty() ? 0 : find_files({game_levels_}, ".xml").size();
    if (in_menu > kSureToShow) {
      context.on_message(
          Message::Warning,
          fmt::format("{} holds {} levels, and the game's menu has room for only about 24 to 48; remove some",
                      game_levels_.string(), in_menu));
    }
    const size_t reached = first() + batch.done();
    std::vector<Path> shown;
    for (size_t index = first(); index < std::min(reached, first() + kGallerySize); ++index)
      shown.push_back(wanted_.out / (level_stem(index) + ".xml"));
    write_gallery(batch.files(), wanted_.out, shown, first(), wanted_.build);
    for_each_numbered_level(wanted_.out, [&](const Path& path, size_t index) {
      if (index < first() || index >= reached) batch.files().remove_leftover(path);
    });
  };
}

}  // namespace roost::jobs
