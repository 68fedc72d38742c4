#pragma once

#include "jobs/parts/inputs.h"
#include "jobs/parts/item.h"
#include "jobs/parts/settings.h"
#include "level/xml.h"

namespace roost::jobs {

/// `find_inputs`, without the XML files in folders that are no levels. It says which those are.
std::vector<InputFile> find_levels(const Context& context, const std::vector<std::string>& paths,
                                   Shard shard = {}, const std::vector<std::string>& extensions = {".xml"});

/// Adds what there is to say about the file to `item`.
LevelFile parse_input(std::string_view bytes, const std::string& path, const ReadOptions& options,
                      Item& item);
LevelFile read_input(const std::string& path, const ReadOptions& options, Item& item);

/// Throws a UsageError for any other build. `work` is what cannot be done in one, such as "encoding".
void need_original(GameBuild game, std::string_view work);
/// Tensors and datasets have the original build's sizes, so a level of another is made over for those.
Level for_tensors(const Level& level);
/// Every build can be played. Released programs call this.
inline void need_playable(GameBuild /*game*/) {}

/// `read_each` for levels: `work` is given the file and its level.
template <class Work, class Take>
size_t read_each_level(const Context& context, const std::string& label, const std::vector<InputFile>& files,
                       const ReadOptions& options, const Work& work, const Take& take) {
  Messenger messenger(context);
  return read_each(
      context, label, files,
      [&](const InputFile& file) {
        Item item;
        auto result = work(file, read_input(file.path, options, item).level);
        return std::pair(std::move(result), std::move(item.messages));
      },
      [&](const InputFile& file, auto& outcome) {
        for (const auto& [kind, text] : outcome.second) messenger.say(kind, text);
        take(file, outcome.first);
      });
}

/// A level that Roost wrote, which may keep objects that Roost lacks.
Level written_level(const Path& path, GameBuild game);
inline Objects written_objects(const Path& path, GameBuild game) { return written_level(path, game).objects; }

}  // namespace roost::jobs
