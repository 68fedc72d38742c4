#include "jobs/completions.h"
#include "studio/calls.h"
#include "studio/named_options.h"

namespace roost::studio {
namespace {

Json gallery_count(const Json& request) {
  constexpr int kMostLevels = 48;
  return static_cast<int>(number_in(request, "count", 1, kMostLevels, 24));
}

jobs::GenerateJob model_job(const Studio& studio, const Json& request, const std::string& source) {
  return job_in<jobs::GenerateJob>(studio, request,
                                   {{"count", gallery_count(request)}, {"model", model_in(studio, source)}});
}

Json gallery_view(const jobs::LevelTable& table) {
  Json levels = Json::array();
  for (const Level& level : table.levels) levels.push_back(level_view(level));
  return {{"levels", levels}, {"table", table.columns}};
}

}  // namespace

Reply gallery_call(Studio& studio, const Json& request) {
  const std::string source = request.value("source", "default");
  if (std::ranges::count(jobs::generators(), source, &SceneKind::name) == 0)
    return gallery_view(jobs::make_levels(model_job(studio, request, source), context_of(studio)));
  auto job = job_in<jobs::BaselineJob>(studio, request, {{"count", gallery_count(request)}});
  job.generator = source;
  return gallery_view(jobs::make_levels(job, context_of(studio)));
}

Reply complete_call(Studio& studio, const Json& request) {
  return gallery_view(jobs::complete_part(level_in(request), request.at("kept"),
                                          model_job(studio, request, request.value("source", "builder")),
                                          context_of(studio)));
}

Reply furnish_call(Studio& studio, const Json& request) {
  jobs::GenerateJob job = model_job(studio, request, request.value("source", "architect"));
  job.source.start = level_in(request);
  job.levels.build = job.source.start->game;
  job.standing_only = job.settles_start = false;
  return gallery_view(jobs::make_levels(job, context_of(studio)));
}

}  // namespace roost::studio
