#include "cli/command.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "cli/running.h"
#include "core/error.h"
#include "core/text.h"
#include "core/version.h"

namespace roost::cli {
namespace {

std::string overview(const std::vector<Command>& all, const std::string& prefix) {
  std::string text =
      "Roost generates Science Birds levels, with trained models or by rule, and simulates and plays "
      "them.\n\nUsage: roost COMMAND [OPTIONS]\n\n";
  std::string example;
  for (const Command& command : all) {
    if (!command.name.starts_with(prefix)) continue;
    text += fmt::format("  {:<20}{}\n", command.name, command.summary);
    if (example.empty()) example = command.example;
  }
  return text + "\nExample: " + example + "\n`roost COMMAND --help` lists a command's options.\n";
}

int run_command(Command command, const std::vector<std::string>& words) {
  command.options.push_back({"h,help", "", "show this help"});
  const Arguments arguments(command.options, words);
  if (arguments.has("help")) {
    fmt::print("roost {}: {}\n\nUsage: roost {} {}\n\n{}{}\nExample:\n  {}\n", command.name, command.summary,
               command.name, command.usage, describe_options(command.options),
               command.notes.empty() ? "" : "\n" + command.notes, command.example);
    return kDone;
  }
  const bool takes_operands =
      command.usage.find("PATH") != std::string::npos || command.usage.starts_with("NAME");
  if (!takes_operands && !arguments.operands().empty()) {
    throw UsageError("unexpected argument '{}'", excerpt(arguments.operands().front()));
  }
  return command.run(arguments);
}

/// `chosen` is set as soon as the command is known, for error messages.
int dispatch(const std::vector<std::string>& words, std::string& chosen) {
  const std::vector<Command> all = commands();
  const auto is_help = [](const std::string& word) {
    return word == "--help" || word == "-h" || word == "help";
  };
  if (words.empty()) {
    fmt::print(stderr, "{}", overview(all, ""));
    return kWrongUsage;
  }
  if (words[0] == "--version" || is_help(words[0])) {
    fmt::print("{}", is_help(words[0]) ? overview(all, "") : fmt::format("roost {}\n", kVersion));
    return kDone;
  }
  for (const Command& command : all) {
    const std::vector<std::string> name = split(command.name, ' ');
    if (name.size() > words.size() || !std::equal(name.begin(), name.end(), words.begin())) continue;
    chosen = " " + command.name;
    return run_command(command, {words.begin() + std::ssize(name), words.end()});
  }
  const std::string group = words[0] + " ";
  if (std::none_of(all.begin(), all.end(),
                   [&](const Command& command) { return command.name.starts_with(group); })) {
    throw UsageError("unknown command '{}'", excerpt(words[0]));
  }
  const bool asked = words.size() > 1 && is_help(words[1]);
  fmt::print(asked ? stdout : stderr, "{}", overview(all, group));
  return asked ? kDone : kWrongUsage;
}

}  // namespace

std::vector<Command> commands() {
  std::vector<Command> all = {
      generate_command(),    baseline_command(),       dataset_command(),       train_command(),
      encode_command(),      decode_command(),         convert_command(),       evaluate_command(),
      repair_command(),      compare_command(),        play_command(),          playtest_command(),
      serve_command(),       publish_command(),        render_command(),        roundtrip_command(),
      search_grid_command(), search_quality_command(), search_latent_command(), studio_command(),
      merge_command(),       setup_command(),          doctor_command()};
  for (Command& command : map_commands()) all.push_back(std::move(command));
  return all;
}

int run(const std::vector<std::string>& words) {
  std::string chosen;
  try {
    const int status = dispatch(words, chosen);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    // Nobody reads a pipe, so nobody misses it.
    if (is_stream("/dev/stdout") && errno != ENOSPC) return kFailed;
    throw Error("cannot write to standard output; check the free space");
  } catch (const UsageError& error) {
    print_text(stderr, fmt::format("roost{0}: {1}\nSee `roost{0} --help`.\n", chosen, error.what()));
    return kWrongUsage;
  } catch (const std::bad_alloc&) {
    print_text(stderr,
               "roost" + chosen + ": out of memory; use fewer threads, or raise the limit on memory\n");
  } catch (const std::exception& error) {
    // LibTorch appends a stack trace.
    const std::string_view message = error.what();
    print_text(stderr, fmt::format("roost{}: {}\n", chosen,
                                   message.substr(0, message.find("\nException raised from"))));
  }
  return kFailed;
}

}  // namespace roost::cli
