#pragma once

#include "jobs/job.h"
#include "level/xml.h"

namespace roost::jobs {

struct ConvertJob {
  /// Level files, answers to the LLMs4PCG competition (.txt, or .md if named), and folders that are searched
  /// for both.
  std::vector<std::string> paths;
  Path out;
  ReadOptions reading = {};
  bool settle = false;
  bool lenient = false;
  Path csv = {};

  Fields fields() {
    return Fields{
               field::output_folder(out, "o,out", "gets NAME.xml for each NAME.xml or NAME.txt").required(),
               settle_field(settle),
               field::output_file(csv, "csv", "with --settle: write how far each level moved")
                   .needs({"settle"}),
               field::flag(lenient, "lenient",
                           "read answers as they may be meant, not as the competition does")} +
           fields_of(reading);
  }
};

/// Writes each as NAME.xml, in the form that the game is sure to load.
Report run(const ConvertJob& job, const Context& context = {});

}  // namespace roost::jobs
