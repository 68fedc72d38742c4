#pragma once

#include "builder/architect/architect_model.h"
#include "builder/architect/drawing.h"
#include "builder/builder_model.h"
#include "builder/view.h"
#include "models/architect_network.h"
#include "models/model.h"
#include "models/transformer.h"

namespace roost {

/// A trained builder or architect, as its model file holds it.
template <class Network>
struct TransformerFile {
  static constexpr bool kIsBuilder = std::is_same_v<Network, Transformer>;
  static constexpr const char* kFamily = kIsBuilder ? "builder" : "architect";
  static constexpr const char* kNames = kIsBuilder ? "styles" : "themes";

  Architecture architecture;
  std::shared_ptr<Network> network;
  /// Its styles or themes.
  std::vector<std::string> names;
  /// The training record.
  Json training = Json::object();

  /// The network is on the CPU. Throws if the file is damaged, of another family, or too new.
  static TransformerFile read(const Path& path) {
    return inference::Weights::read(path, kFamily, [](const inference::Weights& file) {
      const Architecture sizes = file.architecture(12);
      const auto loaded = std::make_shared<Network>(sizes);
      load_weights(file, kFamily, *loaded);
      return TransformerFile{sizes, loaded,
                             file.names(kNames, kIsBuilder ? builder::kMostStyles : architect::kMostThemes),
                             file.record("training")};
    });
  }

  /// An architect's weights are rounded to half precision.
  void write(const Path& path) const {
    TensorFile file;
    set_format(file, kFamily, family_of_network(kFamily).version);
    file.metadata["architecture"] =
        Json{{"name", kFamily}, {"channels", architecture.channels}, {"layers", architecture.layers}}.dump();
    file.metadata[kNames] = to_text(Json{{"names", names}});
    file.metadata["training"] = to_text(training);
    store_weights(file, kFamily, *network);
    for (auto& [name, tensor] : file.tensors)
      tensor = tensor.detach().cpu().to(kIsBuilder ? torch::kFloat : torch::kHalf);
    write_safetensors(path, file);
  }
};
using BuilderFile = TransformerFile<Transformer>;
using ArchitectFile = TransformerFile<ArchitectNetwork>;

/// These run the network on the device where it is, and share it.
std::unique_ptr<BuilderModel> make_builder_model(const BuilderFile& builder);
std::unique_ptr<ArchitectModel> make_architect_model(const ArchitectFile& model);

}  // namespace roost
