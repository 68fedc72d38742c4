#pragma once

#include "jobs/baseline.h"
#include "jobs/dataset.h"
#include "jobs/generate.h"
#include "jobs/search_grid.h"
#include "jobs/train.h"
#include "options/arguments.h"

// The options of the jobs that more than one front starts, each beside the function that reads them.
namespace roost::options {

/// The readers leave out --out and --game-dir, which `read_levels_wanted` has.
Options generate_options();
jobs::GenerateJob read_generate_job(const Arguments& arguments);
Options baseline_options();
jobs::BaselineJob read_baseline_job(const Arguments& arguments, const std::string& generator);

/// Those of either that remain if the levels stay in memory.
Options in_memory(Options options);

Options dataset_options();
jobs::DatasetJob read_dataset_job(const Arguments& arguments);
Options train_options();
jobs::TrainJob read_train_job(const Arguments& arguments);
Options grid_options();
jobs::GridSearchJob read_grid_job(const Arguments& arguments);

}  // namespace roost::options
