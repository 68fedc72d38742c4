#pragma once

#include "jobs/compare.h"

// Training runs among the sets of a comparison.
namespace roost::jobs {

/// Whether it is a model file, or a run's folder without levels.
bool is_to_be_sampled(const Path& path);

/// Every draw is kept, so that the model's failures count.
std::vector<Level> samples_of(const Path& model, const CompareJob& job, const Context& context);

/// A run's "seed", the "steps" that it has taken, and the "settings" that it shares with its repetitions.
/// Null for anything else.
Json run_facts(const Path& path);

/// The columns of a comparison's `figures`: runs that differ only in their seed share one, and every other
/// set has its own. Each has a "name", its "sets", and for each measure their "mean" and the "margin" of its
/// 95% interval across them. `runs` has each set's facts.
Json grouped_sets(const Json& figures, const std::vector<Json>& runs);

/// Says so if the runs have taken different numbers of steps; empty otherwise.
std::string unequal_steps(const Json& figures);

}  // namespace roost::jobs
