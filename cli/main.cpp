// `roost`: the program that people run. See cli/neural.h.
#include <unistd.h>

#include "cli/command.h"
#include "cli/neural.h"
#include "cli/signals.h"

namespace roost::cli {
namespace {

char** command_line = nullptr;

[[noreturn]] void become_neural() {
  const Path program = std::filesystem::read_symlink("/proc/self/exe").parent_path() / "roost-neural";
  hold_stop_signals();
  execv(program.c_str(), command_line);
  release_stop_signals();
  throw Error("this needs LibTorch, and {} cannot be started; build Roost with scripts/roost",
              program.string());
}

}  // namespace

void need_libtorch() { become_neural(); }
std::unique_ptr<Sampler> open_model(const Path& /*path*/) { become_neural(); }
RunResult run_training(const Dataset& /*dataset*/, const TrainConfig& /*config*/,
                       const RunOptions& /*options*/) {
  become_neural();
}
std::optional<Find> run_latent_search(const Sampler& /*sampler*/, const LatentOptions& /*options*/,
                                      uint64_t /*seed*/) {
  become_neural();
}

Json diagnose_machine() { become_neural(); }
void serve_studio(const studio::StudioOptions& /*options*/, std::optional<int> /*port*/,
                  const std::function<void(const std::string&)>& /*ready*/) {
  become_neural();
}

}  // namespace roost::cli

int main(int count, char** words) {
  roost::cli::command_line = words;
  return roost::cli::run({words + 1, words + count});
}
