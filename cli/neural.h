#pragma once

#include <memory>

#include "encoding/sampler.h"
#include "search/latent_search.h"
#include "studio/studio.h"
#include "train/loop.h"
#include "train/rehearsal.h"

// All that the commands need from LibTorch: training, GPUs and the thesis's networks. Loading it takes most
// of a second, so there are two programs. `roost-neural` implements these functions. In `roost`, each of them
// replaces the process with `roost-neural` and the same arguments; so a command calls them before it writes
// or reads anything large.
namespace roost::cli {

/// Returns only in a program that has LibTorch.
void need_libtorch();
std::unique_ptr<Sampler> open_model(const Path& path);
RunResult run_training(const Dataset& dataset, const TrainConfig& config, const RunOptions& options);
inline std::optional<Find> run_latent_search(const Sampler& sampler, const LatentOptions& options,
                                             uint64_t seed) {
  return search_latent(sampler, options, seed);
}
Json diagnose_machine();
void rehearse_training(const std::string& preset,
                       const std::function<void(const std::string& name, const Rehearsal& result)>& done);
void serve_studio(const studio::StudioOptions& options, std::optional<int> port,
                  const std::function<void(const std::string&)>& ready);

}  // namespace roost::cli
