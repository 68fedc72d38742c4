#include "generators/scenes/ideas.h"

#include <algorithm>

#include "generators/scenes/themes.h"

namespace roost::scenes {

const std::vector<Theme>& themes() {
  static const std::vector<Theme> kThemes = {
      // The puzzles take the materials of the first.
      {"house",
       "a house, a village, or terraces up a cliff",
       {house_scene, village_scene, terraces_scene},
       {"s", "wwws", "w", "wws", "i", "wi", "w", "s"}},
      {"castle",
       "a castle on a cliff, or a fort between twin towers",
       {castle_scene, fort_scene},
       {"s", "sssw", "ssw", "wsi", "si", "wi", "w", "s"}},
      {"tower",
       "a tower that falls on its neighbours, or a row of them",
       {tower_scene, skyline_scene},
       {"s", "sswi", "wws", "ws", "i", "wi", "w", "s"}},
      {"bridge",
       "piers and a road across a gorge, or a trestle",
       {bridge_scene, scaffold_scene},
       {"s", "sw", "wws", "wwi", "i", "wi", "w", "s"}},
      {"vehicle",
       "a train, a lorry or a tank",
       {vehicle_scene},
       {"s", "wws", "w", "ws", "i", "wi", "w", "s"}},
      {"mine",
       "a gallery in a hill, or a cellar under a load",
       {mine_scene, cellar_scene},
       {"s", "wws", "w", "wws", "i", "i", "w", "s"}},
      {"harbour", "a ship on water of ice", {harbour_scene}, {"s", "wws", "wws", "ws", "i", "wi", "w", "s"}},
      {"quarry",
       "masonry wedged into a valley, or a silo of balls",
       {valley_scene, silo_scene},
       {"s", "wwsi", "wws", "ws", "i", "wi", "w", "s"}},
      {"temple",
       "a stepped pyramid, or a house of cards",
       {pyramid_scene, cards_scene},
       {"sw", "wwsi", "wws", "wsi", "i", "wi", "w", "s"}},
      {"islands",
       "rocks in the sky, above a herd",
       {islands_scene},
       {"s", "wsi", "ws", "ws", "i", "wi", "w", "s"}},
      {"avalanche",
       "boulders above pigs that a hill hides",
       {avalanche_scene},
       {"s", "wwsi", "wws", "ws", "i", "wi", "w", "s"}},
  };
  return kThemes;
}

std::vector<Idea> ideas_in_turn(std::string_view theme, uint64_t seed) {
  std::vector<Idea> ideas;
  for (const Theme& each : themes()) {
    if (!theme.empty() && each.name != theme) continue;
    for (const auto compose : each.sites) ideas.push_back({&each, compose});
  }
  Random(seed).shuffle(ideas);
  return ideas;
}

Palette palette_for(const Theme& theme, const std::vector<Material>& allowed, Random& random) {
  std::array<Material, kMaterialCount> stand_ins = {Material::Wood, Material::Stone, Material::Ice};
  for (Material& material : stand_ins) {
    if (!allowed.empty() && std::ranges::count(allowed, material) == 0) material = random.pick(allowed);
  }
  Palette palette{};
  for (size_t role = 0; role < palette.size(); ++role)
    palette[role] = stand_ins[std::string_view("wsi").find(random.pick(theme.materials[role]))];
  return palette;
}

}  // namespace roost::scenes
