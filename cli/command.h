#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/common_options.h"

namespace roost::cli {

inline constexpr int kDone = 0;
/// Some input failed, or the run could not finish.
inline constexpr int kFailed = 1;
inline constexpr int kWrongUsage = 2;

struct Command {
  /// One word, or two for the searches and maps.
  std::string name;
  std::string summary;
  /// What follows the name. Without PATH or NAME in it, the command takes options only.
  std::string usage;
  std::string example;
  Options options;
  /// Returns the exit status.
  std::function<int(const Arguments&)> run;
  /// More help, such as the names that an option accepts.
  std::string notes = {};
};

std::vector<Command> commands();

/// Runs a command line, without the program's name, and turns errors into messages and exit statuses.
int run(const std::vector<std::string>& words);

Command baseline_command();
Command compare_command();
Command dataset_command();
Command decode_command();
Command doctor_command();
Command encode_command();
Command convert_command();
Command evaluate_command();
Command generate_command();
std::vector<Command> map_commands();
Command merge_command();
Command play_command();
Command playtest_command();
Command publish_command();
Command render_command();
Command repair_command();
Command roundtrip_command();
Command search_grid_command();
Command search_latent_command();
Command search_quality_command();
Command serve_command();
Command setup_command();
Command studio_command();
Command train_command();

}  // namespace roost::cli
