#pragma once

#include "jobs/parts/plan.h"
#include "search/quality.h"

namespace roost::jobs {

/// Visits the files that `write_finds` would replace.
void visit_finds(const Path& folder, const Visit& visit);

/// Writes a search's best levels, best first, if there are any. Their stability is measured here.
void write_finds(const Path& folder, const std::vector<Find>& finds);
class EarlierFiles;
void write_finds(const Path& folder, const std::vector<Find>& finds, EarlierFiles& files);

/// Throws if there are none.
std::vector<double> scores_of(const std::vector<Find>& finds);

/// A sample that a journal has kept as XML, without its stability.
Sample recorded_sample(const Json& xml);

}  // namespace roost::jobs
