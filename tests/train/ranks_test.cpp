#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include "tests/support.h"
#include "train/gan.h"

namespace roost {
namespace {

int free_loopback_port() {
  const int probe = socket(AF_INET, SOCK_STREAM, 0);
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  socklen_t size = sizeof address;
  EXPECT_EQ(bind(probe, reinterpret_cast<sockaddr*>(&address), size), 0);
  getsockname(probe, reinterpret_cast<sockaddr*>(&address), &size);
  close(probe);
  return ntohs(address.sin_port);
}

/// One rank, in a process of its own: it trains, and saves all its weights and optimiser state.
[[noreturn]] void run_rank(int rank, const Path& file) {
  {
    const Ranks ranks({rank, 2, 0}, torch::kCPU);
    const TrainConfig config = changed_config(
        preset_config("compact"),
        {{"network", {{"channels", 2}}}, {"training", {{"batch", 4}, {"warm_steps", 2}}}}, "test");
    TrainingSet data({{}, {{gate(), "gate"}, {{resting(Type::RectBig, 0, 0)}, "beam"}}}, config, torch::kCPU);
    Gan gan(config, torch::kCPU, ranks);
    for (int step = 0; step < 8; ++step) gan.train_step(data, step);
    TensorFile weights;
    gan.store(weights);
    write_safetensors(file, weights);
    static_cast<void>(ranks.any(false));
  }
  _exit(0);
}

// A death test, because those run before any other test has started threads.
TEST(RanksDeathTest, KeepIdenticalWeights) {
  const Scratch scratch;
  // NOLINTBEGIN(concurrency-mt-unsafe): there is one thread
  setenv("MASTER_ADDR", "127.0.0.1", 1);
  setenv("MASTER_PORT", std::to_string(free_loopback_port()).c_str(), 1);
  // NOLINTEND(concurrency-mt-unsafe)
  std::array<pid_t, 2> children{};
  for (int rank = 0; rank < 2; ++rank) {
    children[rank] = fork();
    if (children[rank] == 0) run_rank(rank, scratch / std::to_string(rank));
  }
  for (const pid_t child : children) {
    int status = -1;
    waitpid(child, &status, 0);
    ASSERT_EQ(status, 0);
  }
  EXPECT_TRUE(read_file(scratch / "0", SIZE_MAX) == read_file(scratch / "1", SIZE_MAX));
}

}  // namespace
}  // namespace roost
