// What earlier releases did with FullLevelOptions, on top of the request.
#include "jobs/parts/level_runs.h"

namespace roost::jobs {

Fields fields_of(FullLevelOptions& options) {
  const auto request = std::make_shared<Request>(request_of(options));
  Fields fields = level_fields(*request);
  std::erase_if(fields,
                [](const Field& it) { return it.name == "full-level" || it.kind == Field::Kind::Step; });
  for (Field& each : fields) {
    each.needed.clear();
    each.get = [&options, request, get = each.get] { return *request = request_of(options), get(); };
    each.set = [&options, request, set = each.set](field::Text text) {
      *request = request_of(options);
      set(text);
      options = with_defaults(*request);
    };
  }
  return fields;
}

Fields full_level_fields(std::optional<FullLevelOptions>& level, const Request& wishes) {
  const auto request = std::make_shared<Request>(level ? request_of(*level) : Request());
  const auto take_wishes = [&wishes, request] {
    request->controls = wishes.controls;
    if (wishes.tnt) request->tnt = wishes.tnt;
  };
  return Fields{field::step(take_wishes)} + level_fields(*request) + Fields{mirror_field(*request, level)};
}

Field mirror_field(const Request& request, std::optional<FullLevelOptions>& level) {
  return field::step([&] {
    if (request.asks_for_level()) level = with_defaults(request);
  });
}

Request merged(const Request& request, const std::optional<FullLevelOptions>& level) {
  Request whole = level ? request_of(*level, request.materials) : request;
  whole.irregular = request.irregular;
  if (!whole.tnt) whole.tnt = request.tnt;
  if (request.player) whole.player = request.player;
  return whole;
}

LevelRun level_run(const std::shared_ptr<const sources::Source>& source, const LevelsWanted& wanted,
                   const Request& wishes, const FullLevelOptions& options) {
  return level_run(source, wanted, merged(wishes, options));
}

}  // namespace roost::jobs
