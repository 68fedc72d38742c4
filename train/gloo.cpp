#include "train/gloo.h"

#include <iostream>
#include <memory>
#ifdef USE_C10D_GLOO
#include <torch/csrc/distributed/c10d/ProcessGroupGloo.hpp>
#endif

#include "core/error.h"

namespace roost {

#ifdef USE_C10D_GLOO

c10::intrusive_ptr<c10d::Backend> make_gloo_backend(const c10::intrusive_ptr<c10d::Store>& store, int rank,
                                                    int size, std::chrono::seconds patience,
                                                    const std::string& interface, bool loopback) {
  using Gloo = c10d::ProcessGroupGloo;
  const auto options = Gloo::Options::create(patience);
  if (!interface.empty()) {
    options->devices.push_back(Gloo::createDeviceForInterface(interface));
  } else {
    options->devices.push_back(loopback ? Gloo::createDeviceForHostname("127.0.0.1")
                                        : Gloo::createDefaultDevice());
  }
  // Gloo greets on standard output, which is kept for results.
  const auto restore = [](std::streambuf* buffer) { std::cout.rdbuf(buffer); };
  const std::unique_ptr<std::streambuf, decltype(restore)> diverted(std::cout.rdbuf(std::cerr.rdbuf()));
  return c10::make_intrusive<Gloo>(store, rank, size, options);
}

#else

c10::intrusive_ptr<c10d::Backend> make_gloo_backend(const c10::intrusive_ptr<c10d::Store>&, int, int,
                                                    std::chrono::seconds, const std::string&, bool) {
  throw Error("this build cannot train on several CPU processes; install libgloo-dev and build again");
}

#endif

}  // namespace roost
