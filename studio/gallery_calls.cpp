#include "jobs/completions.h"
#include "options/job_options.h"
#include "studio/calls.h"
#include "studio/named_options.h"

namespace roost::studio {
namespace {

options::Arguments gallery_options(const Studio& studio, const Json& request, const options::Options& known,
                                   Json fixed = Json::object()) {
  constexpr int kMostLevels = 48;
  fixed["count"] = static_cast<int>(number_in(request, "count", 1, kMostLevels, 24));
  return options_in(studio, request, known, fixed);
}

jobs::GenerateJob model_job(const Studio& studio, const Json& request, const std::string& source) {
  return options::read_generate_job(
      gallery_options(studio, request, options::generate_options(), {{"model", model_in(studio, source)}}));
}

Json gallery_view(const jobs::LevelTable& table) {
  Json levels = Json::array();
  for (const Level& level : table.levels) levels.push_back(level_view(level));
  return {{"levels", levels}, {"table", table.columns}};
}

}  // namespace

Reply gallery_call(Studio& studio, const Json& request) {
  const std::string source = request.value("source", "default");
  if (std::ranges::count(baselines(), source, &Baseline::name) == 0)
    return gallery_view(jobs::make_levels(model_job(studio, request, source), context_of(studio)));
  const options::Arguments arguments = gallery_options(studio, request, options::baseline_options());
  return gallery_view(jobs::make_levels(options::read_baseline_job(arguments, source), context_of(studio)));
}

Reply complete_call(Studio& studio, const Json& request) {
  return gallery_view(jobs::complete_part(level_in(request), request.at("kept"),
                                          model_job(studio, request, request.value("source", "builder")),
                                          context_of(studio)));
}

}  // namespace roost::studio
