#pragma once

#include <memory>
#include <string>
#include <vector>

#include "builder/builder_model.h"
#include "core/json.h"
#include "models/transformer.h"

namespace roost {

/// A trained builder, as its model file holds it.
struct BuilderFile {
  Architecture architecture;
  std::shared_ptr<Transformer> network;
  std::vector<std::string> styles;
  /// The training record.
  Json training = Json::object();
};

void write_builder(const Path& path, const BuilderFile& builder);

/// The network is on the CPU. Throws if the file is damaged, no builder, or too new.
BuilderFile read_builder(const Path& path);

/// Runs the network on the device where it is, and shares it.
std::unique_ptr<BuilderModel> make_builder_model(const BuilderFile& builder);

}  // namespace roost
