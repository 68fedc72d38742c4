// The commands that run a job. Their options are the job's fields.

#include "cli/command.h"
#include "cli/neural.h"
#include "cli/running.h"
#include "jobs/baseline.h"
#include "jobs/compare.h"
#include "jobs/convert.h"
#include "jobs/dataset.h"
#include "jobs/decode.h"
#include "jobs/encode.h"
#include "jobs/evaluate.h"
#include "jobs/generate.h"
#include "jobs/merge.h"
#include "jobs/play.h"
#include "jobs/playtest.h"
#include "jobs/publish.h"
#include "jobs/render.h"
#include "jobs/repair.h"
#include "jobs/roundtrip.h"
#include "jobs/search_grid.h"
#include "jobs/search_latent.h"
#include "jobs/search_quality.h"
#include "jobs/train.h"

namespace roost::cli {
namespace {

/// `besides` are the options of its Context.
template <class Job>
Command job_command(const std::string& name, const std::string& summary, const std::string& usage,
                    const std::string& example, const Options& besides, const std::string& notes = "") {
  const auto run = [name](const Arguments& arguments) {
    Job job = read<Job>(arguments);
    const std::vector<std::string>& operands = arguments.operands();
    if constexpr (requires { job.paths; }) job.paths = operands;
    if constexpr (requires { job.shards; }) job.shards = {operands.begin(), operands.end()};
    if constexpr (requires { job.generator; }) {
      if (operands.size() != 1) throw UsageError("name one generator: {}", list_names(jobs::generators()));
      job.generator = operands.front();
    }
    for (const Field& field : job.fields()) {
      if (field.is_required) static_cast<void>(arguments.text(field.long_name()));
    }
    if constexpr (std::is_same_v<Job, jobs::TrainJob>) need_libtorch();
    return run_job(arguments, name, job);
  };
  return {name, summary, usage, "roost " + name + " " + example, options_of<Job>() + besides, run, notes};
}

Options simulating() { return Options{engine_option()} + batch_options(); }
Options sampling() { return Options{device_option()} + simulating(); }

template <class Table>
std::string summaries(const std::string& title, const Table& table, int width = 10) {
  std::string notes = title + ":\n";
  for (const auto& row : table) notes += fmt::format("  {:<{}}{}\n", row.name, width, row.summary);
  return notes;
}

}  // namespace

Command generate_command() {
  return job_command<jobs::GenerateJob>(
      "generate", "sample a model, simulate the structures and write them as levels",
      "-n N --out DIR [--model FILE|NAME] [--decoder NAME] [--keep all|standing] [--tensors DIR]",
      "-n 100 --out levels --height 4:5 --pigs 3", sampling());
}

Command baseline_command() {
  return job_command<jobs::BaselineJob>(
      "baseline", "make levels with a classical generator", "NAME -n N --out DIR [--full-level]",
      "rows -n 5000 --out rows", simulating(),
      summaries("Generators", jobs::generators()) + summaries("Themes", scene_themes()) +
          summaries("Puzzles", scene_puzzles()));
}

Command dataset_command() {
  return job_command<jobs::DatasetJob>("dataset", "split, filter, balance and encode levels for training",
                                       "PATH... --out FILE.npz [--encoding NAME]",
                                       "rows --no-split --out rows.npz", simulating());
}

Command train_command() {
  return job_command<jobs::TrainJob>(
      "train", "train a model on a dataset",
      "--dataset FILE --out RUN [--preset NAME] [--minutes M [--fit]] [--resume] [--device D]",
      "--dataset rows.npz --out run --minutes 10 --fit",
      run_options() +
          Options{{"resume", "", "continue from RUN's checkpoint, if it has one; needs no other option"}},
      summaries("Presets (numbers are the thesis's sections)", all_presets(), 21));
}

Command encode_command() {
  return job_command<jobs::EncodeJob>("encode", "turn each NAME.xml into a tensor NAME.npy",
                                      "PATH... --out DIR [--encoding NAME]", "levels --out tensors",
                                      batch_options());
}

Command decode_command() {
  return job_command<jobs::DecodeJob>("decode",
                                      "turn each tensor NAME.npy or sketch NAME.png into a level NAME.xml",
                                      "PATH... --out DIR [--encoding NAME] [--decoder NAME]",
                                      "tensors --out decoded --decoder confidence", simulating());
}

Command convert_command() {
  return job_command<jobs::ConvertJob>(
      "convert", "write levels and LLMs4PCG answers as clean level files", "PATH... --out DIR",
      "answers --out levels", batch_options(),
      "An answer is read as the competition reads it: only exact calls such as drop_block('b31', 4) in its "
      "last\nfenced code block count. Each near miss gets a warning. No code is ever run.\n");
}

Command evaluate_command() {
  return job_command<jobs::EvaluateJob>("evaluate", "simulate levels and score their stability",
                                        "PATH... [--csv FILE] [--fast]", "levels --csv scores.csv",
                                        simulating());
}

Command repair_command() {
  return job_command<jobs::RepairJob>("repair", "make levels stand, changing them as little as possible",
                                      "PATH... --out DIR", "levels --out repaired --csv changes.csv",
                                      simulating());
}

Command compare_command() {
  return job_command<jobs::CompareJob>(
      "compare", "show the stability, variety and novelty of level sets side by side",
      "PATH... [--training PATH] [--csv FILE] [--plot FILE]", "levels rows --training rows --plot range.png",
      Options{engine_option()} + run_options(),
      "Each PATH is one set: a folder of levels or a dataset.\n"
      "told apart: how often a classifier names the right one of two sets; 0.5 means that they are alike.\n");
}

Command play_command() {
  return job_command<jobs::PlayJob>("play", "let an agent play levels, and rate their difficulty",
                                    "PATH... [--csv FILE]", "levels --csv games.csv", simulating(),
                                    summaries("Agents", agents()));
}

Command playtest_command() {
  return job_command<jobs::PlaytestJob>(
      "playtest", "measure how hard levels are, and find solutions that hold",
      "PATH... [--csv FILE] [--out DIR]", "levels --out report", simulating(),
      summaries("Agents", agents()) +
          "holds: the share of a solution's replays that win, with the same noise.\n");
}

Command publish_command() {
  return job_command<jobs::PublishJob>(
      "publish", "write one web page on which anyone can play the levels",
      "PATH... --out FILE.html [--study]", "levels --out pack.html", run_options(),
      "The page makes no request. `roost playtest PATH... --logs PATH` reads the logs of a study.\n");
}

Command render_command() {
  return job_command<jobs::RenderJob>("render",
                                      "draw levels and tensors as PNG files, or film levels as GIFs",
                                      "PATH... --out DIR", "levels --out pictures", simulating());
}

Command roundtrip_command() {
  return job_command<jobs::RoundTripJob>(
      "roundtrip", "encode and decode levels, and report what comes back",
      "[PATH...] [--encoding NAME] [--decoder NAME]", "rows --encoding visual-air", simulating(),
      "Without --encoding and --decoder, every pairing is tried. The all-blocks test level is always "
      "included.\n"
      "blocks, pigs: the share that came back. error, max_cells: how far off, in units and at most in "
      "cells.\n"
      "complete: the decoder reported no shortfall. stood, stands: before and after.\n"
      "told_apart: the decodings from untouched levels. With stands, it is the best that a model can do.\n");
}

Command search_grid_command() {
  return job_command<jobs::GridSearchJob>(
      "search grid", "try sets of confidence-decoding parameters on fixed tensors",
      "[PATH...] --out DIR [--model FILE] [-n N] [--grid FILE]", "-n 200 --out grid", sampling(),
      "An unfinished search always goes on; --resume also accepts one that has finished.\n");
}

Command search_quality_command() {
  return job_command<jobs::QualitySearchJob>(
      "search quality", "pick the best standing structures from many samples",
      "--out DIR [--goal NAME] [-n N] [--top K]", "--goal height -n 1000 --out tallest", sampling());
}

Command search_latent_command() {
  return job_command<jobs::LatentSearchJob>(
      "search latent", "steer the GAN's input toward a goal with CMA-ES",
      "--out DIR [--goal NAME] [--simulations N] [--runs K]", "--goal pigs --out crowded", sampling());
}

Command merge_command() {
  return job_command<jobs::MergeJob>("merge", "join the results of --shard runs", "PATH... --out PATH",
                                     "part-0 part-1 --out levels", batch_options(),
                                     "Each PATH is one shard's --out folder, or its --csv file.\n");
}

}  // namespace roost::cli
