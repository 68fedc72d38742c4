#pragma once

#include <cstdio>
#include <functional>
#include <string>

#include "cli/common_options.h"
#include "jobs/job.h"

// Between a command's options and its job: signals, progress, messages and the summary.
namespace roost::cli {

/// Unlike fmt::print, it does not throw if nobody is listening any more.
void print_text(std::FILE* stream, std::string_view text);

/// Prints `json` under --json, and else `text`.
void print_summary(const Arguments& arguments, const Json& json, const std::string& text);

/// What the jobs get. It starts with the functions of cli/neural.h.
jobs::Networks& networks();

/// The context that the options ask for, without a way to stop it or show its progress.
jobs::Context read_context(const Arguments& arguments, const std::string& command);

/// Shows the job's progress and report, and returns the exit status. The signals of cli/signals.h stop it.
int carry_out(const Arguments& arguments, const std::string& command,
              const std::function<jobs::Report(const jobs::Context&)>& job);

template <class Job>
int run_job(const Arguments& arguments, const std::string& command, const Job& job) {
  return carry_out(arguments, command, [&](const jobs::Context& context) { return run(job, context); });
}

}  // namespace roost::cli
