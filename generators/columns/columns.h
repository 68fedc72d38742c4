#pragma once

#include "generators/generator.h"

namespace roost {

/// The mean of the three terms that the genetic algorithm minimises. The second is the distance from the
/// wanted block count, as a share of that count.
double columns_fitness(double mean_speed, int blocks, int wanted_blocks, int pigs);

/// One run of Ferreira and Toledo's genetic algorithm, which evolves a row of columns. It reports the best
/// fitness of each generation to `options.trace`, and stops after 10 generations without gain.
Objects columns_structure(const BaselineOptions& options, Random& random);

}  // namespace roost
