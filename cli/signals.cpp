#include "cli/signals.h"

#include <poll.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>

namespace roost::cli {
namespace {

constexpr std::array kStopSignals = {SIGINT, SIGTERM, SIGUSR1, SIGHUP};

std::atomic<bool> stop_requested{false};
bool catching = false;

extern "C" void request_stop(int signal) {
  stop_requested = true;
  if (signal == SIGINT) std::signal(SIGINT, SIG_DFL);
}

/// The pipe may also be a socket or a table, whose writer gets an error of its own.
extern "C" void stop_if_output_is_lost(int /*signal*/) {
  const int cause = errno;
  for (const int output : {STDOUT_FILENO, STDERR_FILENO}) {
    pollfd state{output, 0, 0};
    if (poll(&state, 1, 0) > 0) stop_requested = true;  // NOLINT(bugprone-signal-handler): POSIX allows poll.
  }
  errno = cause;
}

/// The Python package names itself in ROOST_PARENT, so that a command does not outlive it.
void stop_with_parent() {
  const char* named = std::getenv("ROOST_PARENT");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  if (named == nullptr) return;
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  if (kill(static_cast<pid_t>(std::strtol(named, nullptr, 10)), 0) != 0) stop_requested = true;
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
  for (const int signal : kStopSignals) {
    // Under nohup, a run goes on without its terminal.
    if (std::signal(signal, request_stop) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGPIPE, stop_if_output_is_lost);
  // Past a quota, writing should fail with a message, not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  stop_with_parent();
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
