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

Model model_from(const inference::Weights& file) {
  Model model;
  model.encoding = file.encoding();
  model.architecture = checked_architecture(file.architecture(), model.encoding);
  model.training = file.record("training");
  make_networks(model, model.architecture, file.size());
  load_weights(file, "generator", *model.generator);
  load_weights(file, "critic", *model.critic);
  model.generator->eval();
  model.critic->eval();
  model.conditions = condition_rows(file.conditions());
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

void load_weights(const inference::Weights& file, const std::string& prefix, torch::nn::Module& network) {
  for (const auto& [name, target] : named_weights(prefix, network))
    target.detach().copy_(torch::from_blob(file.values(name, target.sizes().vec()).data(), target.sizes()));
}

torch::Tensor condition_rows(std::span<const Condition> table) {
  return torch::tensor(at::ArrayRef(table.front().data(), 4 * table.size())).view({-1, 4});
}

std::vector<Condition> condition_table(const torch::Tensor& rows) {
  std::vector<Condition> table(static_cast<size_t>(rows.size(0)));
  std::memcpy(table.data(), rows.contiguous().data_ptr(), table.size() * sizeof(Condition));
  return table;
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
  // Version 2 adds symmetric networks, and version 3 those that are `as_published`. The lowest one that holds
  // the model lets earlier releases read what they can.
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

Model read_model(const Path& path) { return inference::Weights::read(path, "compact", model_from); }

}  // namespace roost
