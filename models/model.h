#pragma once

#include <functional>
#include <string>

#include "core/json.h"
#include "models/networks.h"
#include "models/safetensors.h"

namespace roost {

/// A trained GAN, as a model file holds it.
struct Model {
  Architecture architecture;
  Encoding encoding;
  NetworkPtr generator;
  NetworkPtr critic;
  /// Rows of Condition from the training set, on the CPU. Sampling draws from them.
  torch::Tensor conditions;
  /// The training record.
  Json training = Json::object();
};

void write_model(const Path& path, const Model& model);

/// The networks are on the CPU and set for inference. Throws if the file is damaged, no model, or too new.
Model read_model(const Path& path);

/// Adds a network's parameters and buffers to a file, under `prefix`.
void store_weights(TensorFile& file, const std::string& prefix, const torch::nn::Module& network);
/// The reverse. Throws if one is missing or has another shape.
void load_weights(const TensorFile& file, const std::string& prefix, torch::nn::Module& network);
void load_tensor(const TensorFile& file, const std::string& name, const torch::Tensor& target);

/// Throws if the file's metadata has no such key, or no JSON there.
Json metadata_json(const TensorFile& file, const std::string& key);

/// The number of values in all its tensors.
int64_t stored_values(const TensorFile& file);
/// Its rows of Condition. Throws if it has none.
torch::Tensor stored_conditions(const TensorFile& file);

/// Marks a file as being of `kind`, such as "model", in a format version.
void set_format(TensorFile& file, const std::string& kind, int version);
/// Reads such a file and hands it to `use`. Any failure becomes an Error that names the file and its kind.
void read_format(const Path& path, const std::string& kind, int newest,
                 const std::function<void(const TensorFile&)>& use);

}  // namespace roost
