#include "models/model.h"

#include "core/version.h"

namespace roost {
namespace {

std::map<std::string, torch::Tensor> named_weights(const std::string& prefix,
                                                   const torch::nn::Module& network) {
  std::map<std::string, torch::Tensor> weights;
  for (const auto& item : network.named_parameters()) weights[prefix + "." + item.key()] = *item;
  for (const auto& item : network.named_buffers()) weights[prefix + "." + item.key()] = *item;
  return weights;
}

/// A few digits of metadata can describe networks of terabytes. So they are made at rising sizes, none more
/// than a few times as large as the file.
void make_networks(Model& model, const Architecture& architecture, int64_t stored_weights) {
  if (architecture.channels > 1 || architecture.latent > 1) {
    Architecture half = architecture;
    half.channels = (half.channels + 1) / 2;
    half.latent = (half.latent + 1) / 2;
    make_networks(model, half, stored_weights);
    if (parameter_count(*model.generator) + parameter_count(*model.critic) > stored_weights)
      throw Error("it has too few weights for its architecture");
  }
  model.generator = make_generator(architecture, model.encoding);
  model.critic = make_critic(architecture, model.encoding);
}

Model model_from(const TensorFile& file) {
  Model model;
  model.encoding = encoding_from_json(metadata_json(file, "encoding"), "encoding");
  model.architecture = checked_architecture(stored_architecture(file.metadata), model.encoding);
  model.training = metadata_json(file, "training");
  make_networks(model, model.architecture, stored_values(file));
  load_weights(file, "generator", *model.generator);
  load_weights(file, "critic", *model.critic);
  model.generator->eval();
  model.critic->eval();
  model.conditions = stored_conditions(file);
  return model;
}

}  // namespace

void store_weights(TensorFile& file, const std::string& prefix, const torch::nn::Module& network) {
  file.tensors.merge(named_weights(prefix, network));
}

void load_tensor(const TensorFile& file, const std::string& name, const torch::Tensor& target) {
  const auto found = file.tensors.find(name);
  if (found == file.tensors.end() || found->second.sizes() != target.sizes()) {
    throw Error("the tensor '{}' is missing or has the wrong shape", name);
  }
  target.detach().copy_(found->second);
}

void load_weights(const TensorFile& file, const std::string& prefix, torch::nn::Module& network) {
  for (const auto& [name, target] : named_weights(prefix, network)) load_tensor(file, name, target);
}

Json metadata_json(const TensorFile& file, const std::string& key) {
  return metadata_json(file.metadata, key);
}

int64_t stored_values(const TensorFile& file) {
  int64_t count = 0;
  for (const auto& [name, tensor] : file.tensors) count += tensor.numel();
  return count;
}

torch::Tensor stored_conditions(const TensorFile& file) {
  const auto found = file.tensors.find("conditions");
  if (found == file.tensors.end() || found->second.dim() != 2 || found->second.size(0) == 0 ||
      found->second.size(1) != 4 || !found->second.isfinite().all().item<bool>())
    throw Error("it has no table of conditions");
  return found->second.to(torch::kFloat);
}

void set_format(TensorFile& file, const std::string& kind, int version) {
  file.metadata["format"] = "roost-" + kind;
  file.metadata["format_version"] = std::to_string(version);
  file.metadata["written_by"] = fmt::format("roost {}", kVersion);
}

void read_format(const Path& path, const std::string& kind, int newest,
                 const std::function<void(const TensorFile&)>& use) {
  with_format(path, kind, newest,
              [&](const MetadataCheck& check) { use(read_checked_safetensors(path, check)); });
}

void write_model(const Path& path, const Model& model) {
  TensorFile file;
  set_format(file, "model", model.architecture.as_published ? 3 : model.architecture.symmetric ? 2 : 1);
  Json architecture = settings_to_json(model.architecture);
  architecture.erase("layers");
  if (!model.architecture.symmetric) architecture.erase("symmetric");
  if (!model.architecture.as_published) architecture.erase("as_published");
  file.metadata["architecture"] = architecture.dump();
  file.metadata["encoding"] = to_json(model.encoding).dump();
  file.metadata["training"] = to_text(model.training);
  file.tensors["conditions"] = model.conditions;
  store_weights(file, "generator", *model.generator);
  store_weights(file, "critic", *model.critic);
  write_safetensors(path, file);
}

Model read_model(const Path& path) {
  Model model;
  read_format(path, "model", kModelVersion, [&](const TensorFile& file) { model = model_from(file); });
  return model;
}

}  // namespace roost
