#include "studio/studio.h"

#include "core/table.h"
#include "studio/calls.h"

namespace roost::studio {
namespace {

Reply catalogue_call(Studio& studio, const Json& /*request*/) {
  Json json = studio.workspace.survey();
  json["models"].insert(json["models"].begin(), "default");
  for (int i = 0; i < kTypeCount; ++i) {
    const TypeInfo& info = type_info(static_cast<Type>(i));
    for (const Point corner : info.outline)
      json["outlines"][std::string(info.name)].push_back({corner.x, corner.y});
  }
  for (const Shape& shape : shapes())
    json["shapes"].push_back({{"name", shape_name(shape)}, {"width", shape.width}, {"height", shape.height}});
  for (int i = 0; i < kBirdCount; ++i) {
    const Point size = size_of({static_cast<Bird>(i)});
    json["birds"][std::string(name_of(static_cast<Bird>(i)))] = {size.x, size.y};
  }
  return json;
}

}  // namespace

Reply::Reply(const Json& json)
    : Reply(json.dump(-1, ' ', false, Json::error_handler_t::replace), "application/json") {}

Reply Studio::call(std::string_view name, const Json& request, std::string_view upload) {
  struct Call {
    std::string_view name;
    Reply (*run)(Studio&, const Json&);
  };
  static const std::vector<Call> kCalls = {{"catalogue", catalogue_call}, {"sample", sample_call},
                                           {"blank", blank_call},         {"paint", paint_call},
                                           {"load", load_call},           {"layer", layer_call},
                                           {"decode", decode_call},       {"ranking", ranking_call},
                                           {"simulate", simulate_call},   {"aim", aim_call},
                                           {"repair", repair_call},       {"export", export_call},
                                           {"save", save_call},           {"saved", saved_call},
                                           {"reopen", reopen_call},       {"run", run_call},
                                           {"sheet", sheet_call},         {"grid", grid_call},
                                           {"grid-set", grid_set_call},   {"grid-tensor", grid_tensor_call}};
  try {
    return name == "upload" ? open_upload(*this, request, upload)
                            : find_named(kCalls, name, "call").run(*this, request);
  } catch (const Json::exception& error) {
    throw Error("a field is missing or of the wrong kind: {}", cause_of(error));
  }
}

std::shared_ptr<const Sampler> Studio::sampler(const std::string& model) {
  const Path path = model == "default" ? options.model : workspace.resolve(model);
  std::error_code absent;
  const std::pair wanted(path, last_write_time(path, absent));
  const std::lock_guard lock(mutex_);
  if (!sampler_ || wanted != loaded_) sampler_ = options.open_model(path);
  loaded_ = wanted;
  return sampler_;
}

}  // namespace roost::studio
