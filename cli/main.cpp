// `roost`: the program that people run. See cli/neural.h.
#include <unistd.h>

#include "cli/command.h"
#include "cli/neural.h"
#include "cli/signals.h"
#include "studio/server.h"

namespace roost::cli {
namespace {

char** command_line = nullptr;

/// Off once there is work that replacing the process would lose.
bool may_leave = std::getenv("ROOST_WITHOUT_LIBTORCH") == nullptr;  // NOLINT(concurrency-mt-unsafe)

void try_to_become_neural() {
  if (!may_leave) return;
  const Path program = std::filesystem::read_symlink("/proc/self/exe").parent_path() / "roost-neural";
  hold_stop_signals();
  execv(program.c_str(), command_line);
  release_stop_signals();
}

[[noreturn]] void become_neural() {
  try_to_become_neural();
  throw Error(
      "this needs LibTorch; run `roost setup` and start again, or in a checkout build with scripts/roost");
}

}  // namespace

void need_libtorch() { become_neural(); }
std::unique_ptr<Sampler> open_model(const Path& /*path*/) { become_neural(); }
RunResult run_training(const Dataset& /*dataset*/, const TrainConfig& /*config*/,
                       const RunOptions& /*options*/) {
  become_neural();
}
Json diagnose_machine() { become_neural(); }
void rehearse_training(const std::string& /*preset*/,
                       const std::function<void(const std::string&, const Rehearsal&)>& /*done*/) {
  become_neural();
}
void serve_studio(const studio::StudioOptions& options, std::optional<int> port,
                  const std::function<void(const std::string&)>& ready) {
  // Only its training needs LibTorch.
  try_to_become_neural();
  may_leave = false;
  studio::Studio served(options);
  studio::serve(served, port, ready);
}

}  // namespace roost::cli

int main(int count, char** words) {
  roost::cli::command_line = words;
  return roost::cli::run({words + 1, words + count});
}
