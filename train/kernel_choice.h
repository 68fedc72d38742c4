#pragma once

namespace roost {

/// While it lives, cuDNN tries its kernels and takes the fastest. If `deterministic`, it and LibTorch take
/// only those that repeat their results, and an operation that has none throws.
class KernelChoice {
 public:
  explicit KernelChoice(bool deterministic);
  KernelChoice(const KernelChoice&) = delete;
  KernelChoice& operator=(const KernelChoice&) = delete;
  ~KernelChoice();

 private:
  bool was_deterministic_;
};

}  // namespace roost
