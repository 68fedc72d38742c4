#pragma once

#include <array>
#include <string_view>

#include "core/files.h"

// The table of model families. sources/kinds.cpp opens them, and train/ trains them.
namespace roost {

struct ModelFamily {
  /// The "format" in its files' metadata.
  std::string_view format;
  /// The newest of that format that Roost reads.
  int version;
  /// For messages.
  std::string_view noun;
  /// The name of its bundled model, of the preset that made that, and of its rows in other tables.
  std::string_view bundled;
  /// Its first steps train another loss.
  bool has_warm_start = false;
  /// It learns from whole levels, and not from structures.
  bool is_for_levels = false;
  /// The family from one of whose models it is made, if any.
  std::string_view teacher = {};
};

inline constexpr std::array kModelFamilies = {
    ModelFamily{"roost-model", 3, "a GAN", "compact", true},
    ModelFamily{"roost-builder", 1, "a builder", "builder"},
    ModelFamily{"roost-diffusion", 1, "a diffusion model", "diffusion"},
    ModelFamily{"roost-architect", 1, "an architect", "architect", false, true},
    ModelFamily{"roost-distilled", 1, "a distilled GAN", "distilled", true, false, "diffusion"},
};

/// These give the GANs if they find none; their reader then says what is wrong.
const ModelFamily& family_of_file(const Path& model);
const ModelFamily& family_of_network(std::string_view architecture);

/// The file of the bundled model of that name in `folder`; empty if there is none.
Path bundled_model(std::string_view name, const Path& folder);

}  // namespace roost
