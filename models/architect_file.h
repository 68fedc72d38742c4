#pragma once

#include "builder/architect/architect_model.h"
#include "core/json.h"
#include "models/architect_network.h"

namespace roost {

/// A trained architect, as its model file holds it.
struct ArchitectFile {
  Architecture architecture;
  std::shared_ptr<ArchitectNetwork> network;
  std::vector<std::string> themes;
  /// The training record.
  Json training = Json::object();
};

/// The weights are rounded to half precision.
void write_architect(const Path& path, const ArchitectFile& model);

/// The network is on the CPU. Throws if the file is damaged, no architect, or too new.
ArchitectFile read_architect(const Path& path);

/// Runs the network on the device where it is, and shares it.
std::unique_ptr<ArchitectModel> make_architect_model(const ArchitectFile& model);

}  // namespace roost
