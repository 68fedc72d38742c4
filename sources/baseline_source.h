#pragma once

#include <memory>

#include "generators/generator.h"
#include "generators/scenes/scenes.h"
#include "sources/source.h"

namespace roost::sources {

/// The `working` of a classical generator: the best fitness in each generation of each run of its genetic
/// algorithm, if it has one.
using Fitness = std::vector<std::vector<double>>;

/// A classical generator as a source. Its draws stand and keep to the request; if many attempts give none
/// that does, it throws. The request takes the place of the controls and materials of `options`.
std::unique_ptr<Source> baseline_source(const Baseline& baseline, BaselineOptions options);

/// Scenes as a source. Its structures are whole scenes that nobody has played.
std::unique_ptr<Source> scenes_source(SceneOptions options);

/// `plain` with what it knows nothing of: materials, TNT and irregular blocks.
std::unique_ptr<Source> furnished_source(std::unique_ptr<Source> plain);

}  // namespace roost::sources
