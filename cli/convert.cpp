#include "jobs/convert.h"

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/running.h"

namespace roost::cli {
namespace {

int run_convert(const Arguments& arguments) {
  return run_job(arguments, "convert",
                 jobs::ConvertJob{arguments.paths(), arguments.text("out"), read_reading(arguments)});
}

}  // namespace

Command convert_command() {
  return {"convert",
          "write levels and LLMs4PCG answers as clean level files",
          "PATH... --out DIR",
          "roost convert answers --out levels",
          Options{{"o,out", "DIR", "gets NAME.xml for each NAME.xml or NAME.txt"}} + reading_options() +
              batch_options(),
          run_convert,
          "An answer's last fenced code block is read for calls such as drop_block('b31', 4). It is never "
          "run.\n"};
}

}  // namespace roost::cli
