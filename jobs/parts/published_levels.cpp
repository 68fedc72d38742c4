#include "jobs/parts/published_levels.h"

namespace roost::jobs {

PublishedLevels published_levels(const Context& context, const std::vector<InputFile>& files,
                                 const ReadOptions& reading, bool settles) {
  PublishedLevels read;
  read.failed = read_each_level(
      context, "reading", files, reading,
      [&](const InputFile& /*file*/, const Level& level) {
        if (const std::string_view lack = player::lack_of(level); !lack.empty())
          throw Error("has {}, so it cannot be won; add one", lack);
        return settles ? settle(level).level : level;
      },
      [&](const InputFile& file, const Level& level) {
        read.levels.push_back({level, Path(file.path).stem().string()});
      });
  return read;
}

}  // namespace roost::jobs
