#include "models/architect_file.h"

#include "builder/architect/drawing.h"
#include "models/model.h"

namespace roost {

void write_architect(const Path& path, const ArchitectFile& model) {
  TensorFile file;
  set_format(file, "architect", kArchitectVersion);
  store_sizes(file, "architect", model.architecture);
  file.metadata["themes"] = to_text(Json{{"names", model.themes}});
  file.metadata["training"] = to_text(model.training);
  store_weights(file, "architect", *model.network);
  for (auto& [name, tensor] : file.tensors) tensor = tensor.detach().cpu().to(torch::kHalf);
  write_safetensors(path, file);
}

ArchitectFile read_architect(const Path& path) {
  ArchitectFile model;
  inference::Weights::read(path, "architect", kArchitectVersion, [&](const inference::Weights& file) {
    model.themes = file.names("themes", architect::kMostThemes);
    model.architecture = file.architecture(12);
    model.training = file.record("training");
    model.network = std::make_shared<ArchitectNetwork>(model.architecture);
    load_weights(file, "architect", *model.network);
  });
  return model;
}

}  // namespace roost
