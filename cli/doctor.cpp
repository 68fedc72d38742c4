#include "cli/command.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "core/version.h"

namespace roost::cli {
namespace {

int run_doctor(const Arguments& arguments) {
  Json report = {{"roost", kVersion}};
  report.update(diagnose_machine());
  std::string text;
  for (const auto& item : report.items()) {
    for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()})) {
      text +=
          fmt::format("{:<18}{}\n", item.key(), value.is_string() ? value.get<std::string>() : value.dump());
    }
  }
  print_summary(arguments, report, text);
  return report.at("works") == true ? kDone : kFailed;
}

}  // namespace

Command doctor_command() {
  return {"doctor",
          "show the LibTorch build and the drivers, and try each device",
          "[--json]",
          "roost doctor",
          {{"json", "", "print one JSON object"}},
          run_doctor};
}

Command setup_command() {
  // Where LibTorch can be missing, roost-neural is a script that installs it for this command.
  const auto run = [](const Arguments& /*arguments*/) {
    need_libtorch();
    fmt::print("LibTorch is installed, so Roost can train.\n");
    return kDone;
  };
  return {"setup",
          "install LibTorch, which training needs, in Roost's cache",
          "",
          "roost setup",
          {},
          run,
          "It leaves any PyTorch of yours as it is. ROOST_CACHE names another folder than ~/.cache/roost.\n"};
}

}  // namespace roost::cli
