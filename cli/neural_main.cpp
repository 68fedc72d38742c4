// `roost-neural`: the same commands as `roost`, with LibTorch. See cli/neural.h.
#include <malloc.h>

#include "cli/command.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "jobs/networks.h"
#include "jobs/rehearsals.h"
#include "models/load_sampler.h"
#include "studio/server.h"
#include "train/device.h"

namespace roost::cli {

void need_libtorch() {}
std::unique_ptr<Sampler> open_model(const Path& path) { return load_sampler(path); }
RunResult run_training(const Dataset& dataset, const TrainConfig& config, const RunOptions& options) {
  return train(dataset, config, options);
}
Json diagnose_machine() { return diagnose(); }
void rehearse_training(const std::string& preset,
                       const std::function<void(const std::string&, const Rehearsal&)>& done) {
  jobs::rehearse_presets(preset, done);
}
void serve_studio(const studio::StudioOptions& options, std::optional<int> port,
                  const std::function<void(const std::string&)>& ready) {
  studio::Studio served(options);
  studio::serve(served, port, ready);
}

}  // namespace roost::cli

int main(int count, char** words) {
  // Every step frees and allocates the same large tensors. By default each would go back to the kernel, and
  // come again as fresh pages.
  mallopt(M_MMAP_THRESHOLD, 1 << 30);  // NOLINT(concurrency-mt-unsafe)
  mallopt(M_TRIM_THRESHOLD, 1 << 30);  // NOLINT(concurrency-mt-unsafe)
  roost::jobs::Networks& networks = roost::cli::networks();
  networks = roost::jobs::libtorch_networks(networks.bundled);
  return roost::cli::run({words + 1, words + count});
}
