#pragma once

#include <map>

#include "datasets/dataset.h"
#include "jobs/job.h"

namespace roost::jobs {

/// Win rates, by the canonical path of each level's file.
using Labels = std::map<Path, double>;

/// A row names a level from the table's own folder, or else from the current one. Warns of rows that name
/// none of the `inputs`, and throws if all are such.
Labels read_labels(const Path& table, const std::vector<InputFile>& inputs, const Context& context);

/// `dataset` has whole levels, made from `inputs` in their order.
void add_labels(Dataset& dataset, const Labels& labels, const std::vector<InputFile>& inputs);

}  // namespace roost::jobs
