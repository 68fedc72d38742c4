#include "cli/batch.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "encoding/tensor_file.h"
#include "level/xml.h"

namespace roost::cli {
namespace {

int run_encode(const Arguments& arguments) {
  const Encoding encoding = read_encoding(arguments);
  const std::string out = arguments.text("out");
  const std::vector<InputFile> files = find_inputs(arguments, {".xml"});
  check_outputs(arguments, files, ".npy");
  Path noted;
  for (const InputFile& file : files) {
    const Path folder = output_for(arguments, file, "").parent_path();
    if (std::exchange(noted, folder) != folder) write_encoding_note(folder, encoding, arguments.force());
  }

  size_t left_out = 0;
  FileBatch batch(arguments, "encoding", files);
  batch.run(
      [&](const InputFile& file) {
        const Objects objects = read_level(file.path).objects;
        write_tensor(output_for(arguments, file, ".npy"), encode(objects, encoding));
        return objects.size() - encodable(objects).size();
      },
      [&](const InputFile& /*file*/, size_t skipped) { left_out += skipped; });
  std::string text =
      fmt::format("{} in {}{}\n", counted(batch.done(), "tensor"), out, failure_note(batch.failed()));
  if (left_out > 0) {
    text += fmt::format("{} left out: no encoding holds TNT, platforms, or irregular or tilted blocks\n",
                        counted(left_out, "object"));
  }
  print_summary(arguments,
                {{"tensors", batch.done()},
                 {"failed", batch.failed()},
                 {"objects_left_out", left_out},
                 {"encoding", to_json(encoding)}},
                text);
  return batch.status();
}

}  // namespace

Command encode_command() {
  return {"encode",
          "turn each NAME.xml into a tensor NAME.npy",
          "PATH... --out DIR [--encoding NAME]",
          "roost encode levels --out tensors",
          Options{{"o,out", "DIR", "where the tensors go"}} + encoding_options() + run_options(),
          run_encode};
}

}  // namespace roost::cli
