#include "jobs/publish.h"

#include "core/text.h"
#include "jobs/parts/batch.h"
#include "jobs/parts/published_levels.h"

namespace roost::jobs {

Report run(const PublishJob& job, const Context& context) {
  if (is_directory(job.out)) throw UsageError("--out is a folder; name a file, such as pack.html");
  refuse_overwrite(job.out, context.force);
  return run_cancellable(context, [&] {
    const auto [levels, failed] =
        published_levels(context, find_levels(context, job.paths), job.reading, job.settle);
    if (levels.empty()) throw Error("no level can be played, so {} was not written", job.out.string());
    const std::string page =
        player::page_of({job.title.empty() ? job.out.stem().string() : job.title, levels, job.study});
    write_file(job.out, page);
    return Report{
        {{"levels", levels.size()}, {"failed", failed}, {"bytes", page.size()}, {"page", job.out.string()}},
        fmt::format("{} in {}{}; open it in a browser\n", counted(levels.size(), "level"), job.out.string(),
                    failure_note(failed)),
        failed};
  });
}

}  // namespace roost::jobs
