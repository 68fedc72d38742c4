#include "models/diffusion.h"
#include "models/families.h"
#include "models/model.h"

namespace roost {

void write_diffusion(const Path& path, const DiffusionFile& model) {
  TensorFile file;
  set_format(file, "diffusion", kDiffusionVersion);
  const Architecture& sizes = model.architecture;
  file.metadata["architecture"] = Json{
      {"name", sizes.name},
      {"channels", sizes.channels},
      {"layers", sizes.layers},
      {"symmetric", sizes.symmetric}}.dump();
  file.metadata["encoding"] = to_json(model.encoding).dump();
  file.metadata["training"] = to_text(model.training);
  file.tensors["conditions"] = model.conditions;
  store_weights(file, "denoiser", *model.network);
  write_safetensors(path, file);
}

DiffusionFile read_diffusion(const Path& path) {
  DiffusionFile model;
  read_format(path, "diffusion", kDiffusionVersion, [&](const TensorFile& file) {
    model.architecture = stored_architecture(file.metadata);
    model.encoding = encoding_from_json(metadata_json(file, "encoding"), "encoding");
    model.training = metadata_json(file, "training");
    model.conditions = stored_conditions(file);
    const double width = model.architecture.channels;
    if (72 * width * width * model.architecture.layers > static_cast<double>(stored_values(file)))
      throw Error("it has too few weights for its architecture");
    model.network = std::make_shared<Denoiser>(model.architecture, model.encoding);
    load_weights(file, "denoiser", *model.network);
  });
  return model;
}

std::unique_ptr<Sampler> load_diffusion(const Path& path, const std::string& device) {
  const DiffusionFile model = read_diffusion(path);
  model.network->to(torch::Device(device));
  return make_sampler(model);
}

}  // namespace roost
