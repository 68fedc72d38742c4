#pragma once

#include "core/shard.h"
#include "jobs/parts/model_source.h"
#include "level/metadata.h"
#include "level/xml.h"
#include "options/arguments.h"
#include "options/decoder_options.h"
#include "options/encoding_options.h"

// Groups of options that several commands share, each beside the function that reads it.
namespace roost::options {

/// --jobs, --json, --quiet and --force.
Options run_options();
/// Those and --resume.
Options batch_options();

Option game_option();
GameBuild read_game(const Arguments& arguments);
Option engine_option();
/// --game and --skip-unknown.
Options reading_options();
ReadOptions read_reading(const Arguments& arguments);
Option seed_option();

Option shard_option();
Shard read_shard(const Arguments& arguments);

Options control_options();
Controls read_controls(const Arguments& arguments);

/// Those and --materials, --tnt and --irregular.
Options wish_options();
Wishes read_wishes(const Arguments& arguments);

/// --model, --device, the builder's options and the decoders'.
Options source_options();
jobs::ModelChoice read_source(const Arguments& arguments);

Option model_option();
Option device_option();

}  // namespace roost::options
