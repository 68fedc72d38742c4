#include "jobs/encode.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_encode(const Arguments& arguments) {
  return run_job(arguments, "encode",
                 jobs::EncodeJob{arguments.operands(), arguments.text("out"), read_encoding(arguments),
                                 read_reading(arguments)});
}

}  // namespace

Command encode_command() {
  return {"encode",
          "turn each NAME.xml into a tensor NAME.npy",
          "PATH... --out DIR [--encoding NAME]",
          "roost encode levels --out tensors",
          Options{{"o,out", "DIR", "where the tensors go"}} + encoding_options() + reading_options() +
              batch_options(),
          run_encode};
}

}  // namespace roost::cli
