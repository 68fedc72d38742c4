#pragma once

#include <mutex>

namespace roost {

/// LibTorch has one stream of random numbers, which a training step seeds and a new network draws from. While
/// one of these lives, no other thread has one, so that loading a model does not change a run in the same
/// process.
class RandomTurn {
 public:
  RandomTurn() {
    // Whoever waits holds the queue, so that a loop of steps cannot keep the stream for itself.
    static std::mutex queue;
    static std::mutex stream;
    const std::lock_guard waiting(queue);
    turn_ = std::unique_lock(stream);
  }

 private:
  std::unique_lock<std::mutex> turn_;
};

}  // namespace roost
