#pragma once

#include <chrono>
#include <string>
#include <torch/csrc/distributed/c10d/Backend.hpp>
#include <torch/csrc/distributed/c10d/Store.hpp>

namespace roost {

/// Connects through `interface` if that is not empty; else through loopback, or the host name's address.
/// Throws if the build had no Gloo headers.
c10::intrusive_ptr<c10d::Backend> make_gloo_backend(const c10::intrusive_ptr<c10d::Store>& store, int rank,
                                                    int size, std::chrono::seconds patience,
                                                    const std::string& interface, bool loopback);

}  // namespace roost
