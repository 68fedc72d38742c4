#include "core/parallel.h"
#include "core/table.h"
#include "jobs/dataset.h"
#include "jobs/search_grid.h"
#include "jobs/train.h"
#include "studio/calls.h"
#include "studio/named_options.h"

namespace roost::studio {
namespace {

template <class Job>
Background::Work work_of(Job job) {
  return [job = std::move(job)](const jobs::Context& context) { return jobs::run(job, context); };
}

/// A folder may hold links that lead outside.
std::vector<std::string> paths_in(const Studio& studio, const Json& request, std::string_view extension) {
  std::vector<std::string> paths;
  for (const Json& name : request.value("paths", Json::array()))
    paths.push_back(studio.workspace.resolve(name));
  for (const InputFile& file : find_files(paths, extension))
    static_cast<void>(studio.workspace.checked(file.path));
  return paths;
}

Background::Work dataset_work(const Studio& studio, const Json& request, const Path& place) {
  auto job = job_in<jobs::DatasetJob>(studio, request, {{"out", place / "dataset.npz"}});
  job.paths = paths_in(studio, request, ".xml");
  if (request.contains("pack")) job.paths = pack_files(studio, request["pack"]);
  if (job.paths.empty() == job.recipe.empty())
    throw Error("a dataset needs a folder of levels, a pack that has some, or a recipe");
  return work_of(job);
}

Background::Work training_work(const Studio& studio, const Json& request, const Path& place) {
  return work_of(job_in<jobs::TrainJob>(studio, request, {{"out", place}}));
}

Background::Work grid_work(const Studio& studio, const Json& request, const Path& place) {
  auto job = job_in<jobs::GridSearchJob>(studio, request, {{"out", place}});
  job.paths = paths_in(studio, request, ".npy");
  return work_of(job);
}

void start_job(Studio& studio, const Json& request, bool resume) {
  struct Kind {
    std::string_view name;
    Background::Work (*read)(const Studio&, const Json&, const Path&);
  };
  static const std::vector<Kind> kKinds = {
      {"dataset", dataset_work}, {"train", training_work}, {"grid", grid_work}};
  const std::string name = request.at("name");
  const Kind& kind = find_named(kKinds, request.at("kind").get<std::string>(), "kind of job");
  jobs::Context context = context_of(studio);
  // One core is left for the editor.
  context.jobs = std::max(available_cores() - 1, 1);
  context.resume = resume;
  studio.background.start(name, request, kind.read(studio, request, studio.background.place_of(name)),
                          context);
}

}  // namespace

Reply jobs_call(Studio& studio, const Json& /*request*/) {
  Json records = studio.background.list();
  for (Json& record : records)
    record["folder"] = studio.workspace.results_name() + "/" + record.value("name", "");
  return Json{{"jobs", records}};
}

Reply start_call(Studio& studio, const Json& request) {
  start_job(studio, request, false);
  return jobs_call(studio, request);
}

Reply resume_call(Studio& studio, const Json& request) {
  start_job(studio, studio.background.request_of(request.at("name")), true);
  return jobs_call(studio, request);
}

Reply stop_call(Studio& studio, const Json& request) {
  studio.background.stop(request.at("name"));
  return jobs_call(studio, request);
}

}  // namespace roost::studio
