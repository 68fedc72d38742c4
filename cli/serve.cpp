#include <cstdio>

#include "cli/command.h"
#include "cli/running.h"
#include "core/text.h"
#include "serve/server.h"

namespace roost::cli {
namespace {

int run_serve(const Arguments& arguments) {
  auto job = read<jobs::ServeJob>(arguments);
  job.paths = arguments.operands();
  const auto ready = [&](const std::string& address, size_t levels) {
    std::FILE* out = arguments.has("json") ? stderr : stdout;
    fmt::print(out, "Serving {} on {}\nCtrl-C stops it.\n", counted(levels, "level"), address);
    std::fflush(out);
  };
  return carry_out(arguments, "serve",
                   [&](const jobs::Context& context) { return serve::run(job, context, ready); });
}

}  // namespace

Command serve_command() {
  return {
      "serve",
      "serve levels to the competition's agents, over their socket protocol",
      "PATH... [--port 2004] [--csv FILE]",
      "roost serve levels --game phy-q --attempts 5 --csv attempts.csv",
      options_of<jobs::ServeJob>() + Options{engine_option()} + run_options(),
      run_serve,
      "A PATH may be a competition's config.xml, which gives the levels, their order and their attempts.\n"
      "Each connection has a game of its own. `roost play --replay FILE` replays the table.\n"};
}

}  // namespace roost::cli
