#pragma once

#include <functional>
#include <string>

#include "core/json.h"
#include "inference/weights.h"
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

/// The same from a model file.
void load_weights(const inference::Weights& file, const std::string& prefix, torch::nn::Module& network);

/// A table of conditions as rows on the CPU, and back.
torch::Tensor condition_rows(std::span<const Condition> table);
std::vector<Condition> condition_table(const torch::Tensor& rows);

/// Marks a file as being of `kind`, such as "model", in a format version.
void set_format(TensorFile& file, const std::string& kind, int version);
/// Reads such a file and hands it to `use`. Any failure becomes an Error that names the file and its kind.
void read_format(const Path& path, const std::string& kind, int newest,
                 const std::function<void(const TensorFile&)>& use);

}  // namespace roost
