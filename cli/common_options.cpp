#include "cli/common_options.h"

namespace roost::cli {

Options run_options() {
  return {{"j,jobs", "N", "threads to use (default: all cores)"},
          {"json", "", "print the summary as one JSON object"},
          {"q,quiet", "", "show no progress"},
          {"force", "", "replace earlier results"}};
}

Option seed_option() { return {"seed", "N", "the same seed gives the same files", "0"}; }

Option shard_option() { return {"shard", "I/N", "do only part I of N; `roost merge` joins the parts"}; }

Shard read_shard(const Arguments& arguments) {
  return arguments.has("shard") ? parse_shard(arguments.text("shard")) : Shard();
}

Options control_options() {
  return {{"height", "RANGE", "in units, such as 3:5, 4: or :2; one number means within 0.25 of it"},
          {"width", "RANGE", "likewise"},
          {"blocks", "RANGE", "the number of blocks, such as 20:40"},
          {"pigs", "RANGE", "the number of pigs, such as 2 or 1:3"}};
}

Controls read_controls(const Arguments& arguments) {
  constexpr double kSlack = 0.25;
  return {arguments.range("height", kSlack), arguments.range("width", kSlack), arguments.range("blocks"),
          arguments.range("pigs")};
}

Option model_option() { return {"model", "FILE", "a model file or run folder (default: the bundled model)"}; }

Path model_path(const Arguments& arguments) {
  if (!arguments.has("model")) {
    return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() /
           "share/roost/compact.safetensors";
  }
  const Path path = arguments.text("model");
  return std::filesystem::is_directory(path) ? path / "model.safetensors" : path;
}

}  // namespace roost::cli
