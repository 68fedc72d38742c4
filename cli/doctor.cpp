#include "cli/command.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "core/version.h"

namespace roost::cli {
namespace {

std::string rehearsal_line(const std::string& name, const Rehearsal& result) {
  if (!result.fault.empty() && result.steps_a_second == 0)
    return fmt::format("{:<18}FAILED: {}\n", name, result.fault);
  return fmt::format(
      "{:<18}{}{:.3g} steps/s, {:.0f} MB{}; losses differ by {:.2g}% after resuming{}\n", name,
      result.fault.empty() ? "" : "FAILED: " + result.fault + "; ", result.steps_a_second,
      result.host_memory / 1e6,
      result.device_memory ? fmt::format(" and {:.0f} MB on the GPU", *result.device_memory / 1e6) : "",
      100 * result.gap_after_resuming,
      result.gap_to_cpu ? fmt::format(", and by {:.2g}% from the CPU's", 100 * *result.gap_to_cpu) : "");
}

Json rehearsal_json(const Rehearsal& result) {
  const auto or_null = [](const std::optional<double>& value) { return value ? Json(*value) : Json(); };
  return {{"fault", result.fault.empty() ? Json() : Json(result.fault)},
          {"steps_a_second", result.steps_a_second},
          {"host_memory", result.host_memory},
          {"device_memory", or_null(result.device_memory)},
          {"gap_after_resuming", result.gap_after_resuming},
          {"gap_to_cpu", or_null(result.gap_to_cpu)}};
}

int run_doctor(const Arguments& arguments) {
  const std::string preset = arguments.text_if_given("preset");
  if (!preset.empty() && !arguments.has("train")) throw UsageError("--preset needs --train");
  if (!preset.empty()) preset_config(preset);
  // A driver can hang or crash the program, so each line is shown as soon as it is known.
  const auto show = [&](const std::string& text) {
    if (arguments.has("json")) return;
    print_text(stdout, text);
    std::fflush(stdout);
  };
  Json report = {{"roost", kVersion}};
  report.update(diagnose_machine());
  for (const auto& item : report.items()) {
    for (const Json& value : item.value().is_array() ? item.value() : Json::array({item.value()}))
      show(
          fmt::format("{:<18}{}\n", item.key(), value.is_string() ? value.get<std::string>() : value.dump()));
  }
  if (arguments.has("train")) {
    show(fmt::format("\ntraining on {}\n", report["device"].get<std::string>()));
    rehearse_training(preset, [&](const std::string& name, const Rehearsal& result) {
      report["training"][name] = rehearsal_json(result);
      if (!result.fault.empty()) report["works"] = false;
      show(rehearsal_line(name, result));
    });
  }
  print_summary(arguments, report, "");
  return report.at("works") == true ? kDone : kFailed;
}

}  // namespace

Command doctor_command() {
  return {
      "doctor",
      "show the LibTorch build and the drivers, and try each device",
      "[--train] [--json]",
      "roost doctor --train",
      {{"train", "", "also train each family for a few steps, resume and sample; takes up to three minutes"},
       {"preset", "NAME", "with --train: only this preset of `roost train`"},
       {"json", "", "print one JSON object"}},
      run_doctor};
}

Command setup_command() {
  // Where LibTorch can be missing, roost-neural is a script that installs it for this command.
  const auto run = [](const Arguments& arguments) {
    if (arguments.has("cuda") && arguments.has("cpu")) throw UsageError("give either --cuda or --cpu");
    need_libtorch();
    if (arguments.has("cuda") && diagnose_machine().at("libtorch_cuda") == "none")
      throw Error(
          "this program was built with a LibTorch that has no CUDA; in its checkout, run scripts/roost setup "
          "--cuda");
    fmt::print("LibTorch is installed, so Roost can train.\n");
    return kDone;
  };
  return {"setup",
          "install LibTorch, which training needs, in Roost's cache",
          "[--cuda | --cpu]",
          "roost setup --cuda",
          {{"cuda", "", "the build for GPUs, as on a login node (default: if this machine has one)"},
           {"cpu", "", "the smaller build for CPUs only"}},
          run,
          "It leaves any PyTorch of yours as it is. ROOST_CACHE names another folder than ~/.cache/roost.\n"};
}

}  // namespace roost::cli
