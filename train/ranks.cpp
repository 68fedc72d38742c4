#include "train/ranks.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <optional>
#include <string>
#include <torch/csrc/distributed/c10d/PrefixStore.hpp>
#include <torch/csrc/distributed/c10d/TCPStore.hpp>

#include "core/error.h"
#include "core/parallel.h"
#include "core/text.h"
#include "train/device.h"
#include "train/gloo.h"
#include "train/nccl.h"

namespace roost {
namespace {

constexpr std::string_view kNcclAdvice =
    " NCCL_DEBUG=INFO makes NCCL say more, and NCCL_SOCKET_IFNAME chooses its network interface.";

std::string environment_text(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): read before any thread starts
  return value == nullptr ? "" : value;
}

std::optional<int> environment_count(const char* name) {
  const std::string text = environment_text(name);
  if (text.empty()) return std::nullopt;
  const std::optional<double> value = parse_number(text);
  if (!value || *value < 0 || *value > 1e6)
    throw Error("{}={} is not a count; correct it", name, excerpt(text));
  return static_cast<int>(*value);
}

bool is_loopback(const std::string& address) { return address == "localhost" || address.starts_with("127."); }

/// Left to itself, the store listens on every interface, even for ranks that share a machine.
int listen_on_loopback(const std::string& address, uint16_t port) {
  sockaddr_in local{.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  inet_pton(AF_INET, address.c_str(), &local.sin_addr);
  const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  const int on = 1;
  setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
  if (bind(listener, reinterpret_cast<const sockaddr*>(&local), sizeof local) != 0 ||
      listen(listener, SOMAXCONN) != 0) {
    close(listener);
    throw Error("cannot listen on {}:{}; set MASTER_PORT to a free port", address, port);
  }
  return listener;
}

c10::intrusive_ptr<c10d::Store> meet(const RankPlace& place, const std::string& address,
                                     std::chrono::seconds patience) {
  const std::optional<int> port = environment_count("MASTER_PORT");
  if (address.empty() || !port || *port > 65535) {
    throw Error(
        "{} ranks need MASTER_ADDR and MASTER_PORT; set them to the first rank's host and a free port",
        place.size);
  }
  c10d::TCPStoreOptions options;
  options.port = static_cast<uint16_t>(*port);
  // torchrun may already serve the store on that port.
  options.isServer = place.rank == 0 && environment_text("TORCHELASTIC_USE_AGENT_STORE") != "True";
  if (options.isServer && is_loopback(address))
    options.masterListenFd = listen_on_loopback(address, options.port);
  options.numWorkers = place.size;
  options.timeout = patience;
  return c10::make_intrusive<c10d::PrefixStore>("roost/" + environment_text("TORCHELASTIC_RESTART_COUNT"),
                                                c10::make_intrusive<c10d::TCPStore>(address, options));
}

}  // namespace

struct Ranks::Group {
  c10::intrusive_ptr<c10d::Backend> backend;

  void sum(const torch::Tensor& values) const {
    std::vector<torch::Tensor> list = {values};
    try {
      backend->allreduce(list)->wait();
    } catch (const std::exception& error) {
      throw Error("lost contact with another rank; start all ranks again with --resume.{} The cause:\n{}",
                  list.front().is_cuda() ? kNcclAdvice : "", without_trace(error));
    }
  }
};

RankPlace RankPlace::from_environment() {
  RankPlace place;
  if (const auto size = environment_count("WORLD_SIZE")) {
    place = {environment_count("RANK").value_or(environment_count("SLURM_PROCID").value_or(0)), *size,
             environment_count("LOCAL_RANK").value_or(environment_count("SLURM_LOCALID").value_or(0))};
  } else if (const auto tasks = environment_count("SLURM_STEP_NUM_TASKS")) {
    // SLURM_NTASKS would be wrong: a batch script has it too, and runs as one process.
    place = {environment_count("SLURM_PROCID").value_or(0), *tasks,
             environment_count("SLURM_LOCALID").value_or(0)};
  }
  if (place.rank >= place.size)
    throw Error("rank {} of {} does not exist; check RANK and WORLD_SIZE", place.rank, place.size);
  return place;
}

Ranks::Ranks() = default;

Ranks::Ranks(const RankPlace& place, torch::Device device) : place_(place), device_(device) {
  if (place.size == 1) return;
  const std::chrono::seconds patience(environment_count("ROOST_RANK_TIMEOUT").value_or(600));
  const std::string address = environment_text("MASTER_ADDR");
  try {
    const auto store = meet(place, address, patience);
    group_ = std::make_unique<Group>();

    group_->backend = device.is_cuda()
                          ? make_nccl_backend(store, place.rank, place.size, patience)
                          : make_gloo_backend(store, place.rank, place.size, patience,
                                              environment_text("GLOO_SOCKET_IFNAME"), is_loopback(address));
  } catch (const Error&) {
    throw;
  } catch (const std::exception& error) {
    throw Error("rank {} could not meet the others at {}; check that all {} have started.{} The cause:\n{}",
                place.rank, address, place.size, device.is_cuda() ? kNcclAdvice : "", without_trace(error));
  }
}

Ranks::~Ranks() = default;

void Ranks::finish() {
  if (!group_) return;
  static_cast<void>(any(false));
  group_->backend->shutdown();
  group_.reset();
}

int training_threads(int jobs) {
  if (jobs > 0) return startable_threads(jobs);
  // It may list a count for each level of nesting.
  const std::vector<std::string> counts = split(environment_text("OMP_NUM_THREADS"), ',');
  const double wanted = counts.empty() ? 0 : parse_number(counts.front()).value_or(0);
  return startable_threads(wanted >= 1 ? static_cast<int>(std::min(wanted, 4096.0)) : available_cores());
}

void Ranks::check_batch(int batch) const {
  if (batch % size() == 0 && batch >= 2 * size()) return;
  throw UsageError("a batch of {} cannot be shared among {} ranks; use a multiple, with at least 2 for each",
                   batch, size());
}

torch::Tensor Ranks::share_of(const torch::Tensor& joint) const {
  const int64_t rows = joint.size(0) / place_.size;
  return joint.narrow(0, rows * place_.rank, rows);
}

void Ranks::average(const std::vector<torch::Tensor>& tensors) const {
  if (!group_) return;
  // One message for all: latency, not size, is what costs.
  std::vector<torch::Tensor> flat;
  flat.reserve(tensors.size());
  for (const torch::Tensor& tensor : tensors) flat.push_back(tensor.flatten());
  const torch::Tensor joined = torch::cat(flat);
  group_->sum(joined);
  joined.div_(place_.size);
  int64_t offset = 0;
  for (size_t i = 0; i < tensors.size(); offset += tensors[i++].numel())
    flat[i] = joined.narrow(0, offset, tensors[i].numel()).view(tensors[i].sizes());
  torch::_foreach_copy_(tensors, flat);
}

bool Ranks::any(bool flag) const {
  if (!group_) return flag;
  const torch::Tensor count = torch::full({1}, flag ? 1.0 : 0.0, torch::TensorOptions(device_));
  group_->sum(count);
  return count.item<float>() > 0;
}

}  // namespace roost
