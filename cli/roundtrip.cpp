#include "jobs/roundtrip.h"
#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_roundtrip(const Arguments& arguments) {
  return run_job(
      arguments, "roundtrip",
      jobs::RoundTripJob{arguments.operands(), arguments.text_if_given("csv"), read_encoding(arguments),
                         !arguments.has("encoding"), read_decoder(arguments), read_decode_options(arguments),
                         read_reading(arguments)});
}

}  // namespace

Command roundtrip_command() {
  return {"roundtrip",
          "encode and decode levels, and report what comes back",
          "[PATH...] [--encoding NAME] [--decoder NAME]",
          "roost roundtrip rows --encoding visual-air",
          Options{{"csv", "FILE", "also write the table there"}} + encoding_options() + decoder_options() +
              reading_options() + Options{engine_option()} + batch_options(),
          run_roundtrip,
          "Without --encoding and --decoder, every pairing is tried. The all-blocks test level is always "
          "included.\n"
          "blocks, pigs: the share that came back. error, max_cells: how far off, in units and at most in "
          "cells.\n"
          "complete: the decoder reported no shortfall. stood, stands: before and after.\n"};
}

}  // namespace roost::cli
