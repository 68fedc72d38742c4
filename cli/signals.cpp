#include "cli/signals.h"

#include <array>
#include <csignal>

namespace roost::cli {
namespace {

constexpr std::array kStopSignals = {SIGINT, SIGTERM, SIGUSR1};

std::atomic<bool> stop_requested{false};
bool catching = false;

extern "C" void request_stop(int signal) {
  stop_requested = true;
  if (signal == SIGINT) std::signal(SIGINT, SIG_DFL);
}

void mask_stop_signals(int how) {
  sigset_t set;
  sigemptyset(&set);
  for (const int signal : kStopSignals) sigaddset(&set, signal);
  pthread_sigmask(how, &set, nullptr);
}

}  // namespace

const std::atomic<bool>& catch_stop_signals() {
  catching = true;
  for (const int signal : kStopSignals) std::signal(signal, request_stop);
  // Past a quota, writing should fail with a message, not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  release_stop_signals();
  return stop_requested;
}

void hold_stop_signals() {
  if (!catching) return;
  mask_stop_signals(SIG_BLOCK);
  if (stop_requested) std::raise(SIGTERM);
}

void release_stop_signals() { mask_stop_signals(SIG_UNBLOCK); }

}  // namespace roost::cli
