#include "jobs/decode.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_decode(const Arguments& arguments) {
  return run_job(arguments, "decode",
                 jobs::DecodeJob{arguments.operands(), arguments.text("out"), arguments.text_if_given("csv"),
                                 read_tensor_hints(arguments), read_decode_options(arguments),
                                 read_game(arguments), read_sketch_width(arguments)});
}

}  // namespace

Command decode_command() {
  return {"decode",
          "turn each tensor NAME.npy or sketch NAME.png into a level NAME.xml",
          "PATH... --out DIR [--encoding NAME] [--decoder NAME]",
          "roost decode tensors --out decoded --decoder confidence",
          Options{{"o,out", "DIR", "where the levels go"},
                  {"csv", "FILE", "write each level's size and overlap with its tensor"},
                  sketch_width_option()} +
              tensor_options() + decoder_options() + Options{game_option(), engine_option()} +
              batch_options(),
          run_decode};
}

}  // namespace roost::cli
