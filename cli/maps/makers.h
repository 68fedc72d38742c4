#pragma once

// The rows of `map_makers()`, and what they share.

#include <memory>

#include "cli/map_makers.h"
#include "level/maps.h"

namespace roost::cli {

MapMaker stack_maker();
MapMaker lsystem_maker();
MapMaker diamond_square_maker();
MapMaker wfc_maker();
MapMaker treasure_maker();
MapMaker dungeon_maker();
MapMaker platformer_maker();
MapMaker world_maker();

/// Changes `value` only if the option is given.
template <class Number>
void read_option(const Arguments& arguments, const std::string& name, Number& value, double low,
                 double high) {
  if (!arguments.has(name)) return;
  if constexpr (std::is_integral_v<Number>) {
    value =
        static_cast<Number>(arguments.count(name, static_cast<uint64_t>(low), static_cast<uint64_t>(high)));
  } else {
    value = arguments.number(name, low, high);
  }
}

int whole(const Arguments& arguments, const std::string& name, uint64_t low, uint64_t high);

/// --width and --height, with these defaults.
MapOutput described(MapOutput output, std::string description);
void add_file(MapOutput& output, const std::string& ending, std::string caption,
              std::function<std::string()> content);

Options size_options(const std::string& width, const std::string& height);

/// A tile map's picture, and its files for Tiled.
MapOutput tile_output(const std::string& name, const std::shared_ptr<TileMap>& map, Json facts);
MapOutput tile_output(const std::string& name, TileMap map, Json facts);

}  // namespace roost::cli
