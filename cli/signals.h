#pragma once

#include <atomic>

namespace roost::cli {

/// From now on SIGINT, SIGTERM, SIGUSR1, and the loss of the terminal or of the pipe that takes the output,
/// set the flag that this returns. A second SIGINT ends the program.
const std::atomic<bool>& catch_stop_signals();

/// If they are being caught, keeps them waiting across an `exec`, until the new program catches them too.
void hold_stop_signals();
/// Lets waiting ones through, and those that follow.
void release_stop_signals();

}  // namespace roost::cli
