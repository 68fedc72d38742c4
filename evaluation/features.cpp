#include "evaluation/features.h"

#include <algorithm>
#include <cmath>

#include "core/statistics.h"
#include "level/metadata.h"
#include "level/request.h"

namespace roost {
namespace {

struct Part {
  Box box;
  /// An index in `shapes()`, or the next one for any other block.
  int shape;
};

/// Blocks and pigs, around x = 0 and from y = 0 up.
struct Parts {
  std::vector<Part> blocks;
  std::vector<Box> pigs;
  Box extent;
};

Parts parts_of(const Objects& objects) {
  Box extent;
  for (const Object& object : objects) {
    if (object.kind() == Kind::Block) extent.include(bounds(object));
  }
  Parts parts{.extent = extent};
  if (extent.empty()) return parts;
  for (const Object& object : translated(objects, {-extent.centre().x, -extent.bottom})) {
    if (object.kind() == Kind::Pig) parts.pigs.push_back(bounds(object));
    if (object.kind() == Kind::Block)
      parts.blocks.push_back({bounds(object), shape_of(object).value_or(static_cast<int>(shapes().size()))});
  }
  std::ranges::sort(parts.blocks, {},
                    [](const Part& part) { return std::pair(part.box.bottom, part.box.left); });
  return parts;
}

double in_steps(double value, double step) { return std::round(value / step) * step; }
bool same_length(double a, double b) { return std::abs(a - b) <= kFeatureGrain; }
double shared_width(const Box& a, const Box& b) {
  return std::min(a.right, b.right) - std::max(a.left, b.left);
}
double shared_height(const Box& a, const Box& b) {
  return std::min(a.top, b.top) - std::max(a.bottom, b.bottom);
}
bool rests_on(const Box& upper, const Box& lower) {
  return same_length(upper.bottom, lower.top) && shared_width(upper, lower) > 0;
}

void add_sizes(Features& features, const Metadata& metadata, const Parts& parts) {
  features.insert(features.end(), {{"blocks", metadata.blocks},
                                   {"pigs", metadata.pigs},
                                   {"tnt", metadata.tnt},
                                   {"width", in_steps(metadata.width(), kFeatureGrain)},
                                   {"height", in_steps(metadata.height(), kFeatureGrain)},
                                   {"density", in_steps(metadata.density, 0.02)}});
  std::vector<Share> shares(shapes().size() + 1);
  for (const Part& block : parts.blocks) {
    for (int shape = 0; shape < std::ssize(shares); ++shape) shares[shape].add(block.shape == shape);
  }
  for (size_t shape = 0; shape < shapes().size(); ++shape) {
    const Object block = make_block(static_cast<int>(shape), Material::Wood, 0, 0);
    features.emplace_back(std::string(name_of(block.type)) + (block.rotation == 0 ? "" : "_upright"),
                          shares[shape].value());
  }
  features.emplace_back("other_shapes", shares.back().value());
  features.emplace_back("shapes_used",
                        std::ranges::count_if(shares, [](const Share& share) { return share.hits > 0; }));
}

void add_mirroring(Features& features, const Parts& parts) {
  Share mirrored;
  Share central;
  for (const Part& block : parts.blocks) {
    mirrored.add(std::ranges::any_of(parts.blocks, [&](const Part& twin) {
      return twin.shape == block.shape && same_length(twin.box.centre().x, -block.box.centre().x) &&
             same_length(twin.box.bottom, block.box.bottom);
    }));
    central.add(same_length(block.box.centre().x, 0));
  }
  features.insert(features.end(), {{"mirrored", mirrored.value()}, {"on_the_axis", central.value()}});
}

void add_rows(Features& features, const Parts& parts) {
  Moments lengths;
  Share of_one_shape;
  Share widening;
  double longest = 0;
  double last = 0;
  double width_below = 0;
  for (auto first = parts.blocks.begin(); first != parts.blocks.end();) {
    const auto end = std::find_if(first, parts.blocks.end(), [&](const Part& part) {
      return !same_length(part.box.bottom, first->box.bottom);
    });
    Box row;
    std::for_each(first, end, [&](const Part& part) { row.include(part.box); });
    if (lengths.count() > 0) widening.add(row.width() > width_below + kFeatureGrain);
    width_below = row.width();
    last = static_cast<double>(end - first);
    longest = std::max(longest, last);
    lengths.add(last);
    of_one_shape.add(std::all_of(first, end, [&](const Part& part) { return part.shape == first->shape; }));
    first = end;
  }
  features.insert(features.end(), {{"rows", lengths.count()},
                                   {"row_length", in_steps(lengths.mean(), 1e-3)},
                                   {"longest_row", longest},
                                   {"top_row", last},
                                   {"rows_of_one_shape", of_one_shape.value()},
                                   {"rows_that_widen", widening.value()}});
}

void add_resting(Features& features, const Parts& parts) {
  std::array<Share, 4> by_supports;
  Share centred;
  Share overhanging;
  Share idle;
  Share side_by_side;
  double on_ground = 0;
  for (const Part& block : parts.blocks) {
    const Box& box = block.box;
    Box below;
    size_t supports = 0;
    bool carries = false;
    bool touches = false;
    for (const Part& other : parts.blocks) {
      carries = carries || rests_on(other.box, box);
      touches = touches || (same_length(shared_width(box, other.box), 0) &&
                            shared_height(box, other.box) > kFeatureGrain);
      if (!rests_on(box, other.box)) continue;
      below.include(other.box);
      ++supports;
    }
    idle.add(!carries);
    side_by_side.add(touches);
    if (same_length(box.bottom, 0)) {
      ++on_ground;
      continue;
    }
    for (size_t k = 0; k < by_supports.size(); ++k)
      by_supports[k].add(k == std::min(supports, by_supports.size() - 1));
    if (supports == 0) continue;
    centred.add(same_length(below.centre().x, box.centre().x));
    overhanging.add(std::max(below.left - box.left, box.right - below.right) > kFeatureGrain);
  }
  features.insert(features.end(), {{"on_the_ground", on_ground},
                                   {"on_no_block", by_supports[0].value()},
                                   {"on_one_block", by_supports[1].value()},
                                   {"on_two_blocks", by_supports[2].value()},
                                   {"on_more_blocks", by_supports[3].value()},
                                   {"centred_on_supports", centred.value()},
                                   {"overhanging", overhanging.value()},
                                   {"carrying_nothing", idle.value()},
                                   {"touching_a_neighbour", side_by_side.value()}});
}

void add_shelter(Features& features, const Parts& parts) {
  Share grounded;
  Share roofed;
  Share walled;
  Moments height;
  Moments aside;
  for (const Box& pig : parts.pigs) {
    const auto some_block = [&](const auto& test) {
      return std::ranges::any_of(parts.blocks, test, &Part::box);
    };
    const auto wall = [&](double side) {
      return some_block([&](const Box& box) {
        return shared_height(box, pig) > kFeatureGrain && side * (box.centre().x - pig.centre().x) > 0;
      });
    };
    grounded.add(pig.bottom <= kFeatureGrain);
    roofed.add(some_block([&](const Box& box) {
      return box.bottom > pig.centre().y && shared_width(box, pig) > kFeatureGrain;
    }));
    walled.add(wall(-1) && wall(1));
    height.add(pig.centre().y / parts.extent.height());
    aside.add(std::abs(pig.centre().x) / parts.extent.width());
  }
  features.insert(features.end(), {{"pigs_on_the_ground", grounded.value()},
                                   {"pigs_under_a_roof", roofed.value()},
                                   {"pigs_between_walls", walled.value()},
                                   {"pig_height", in_steps(height.mean(), 0.1)},
                                   {"pigs_off_the_axis", in_steps(aside.mean(), 0.1)}});
}

}  // namespace

bool is_symmetric(const Objects& objects) {
  Features features;
  add_mirroring(features, parts_of(objects));
  return features.front().second >= 0.9;
}

Features geometric_features(const Objects& objects) {
  const Parts parts = parts_of(objects);
  Features features;
  add_sizes(features, describe(objects), parts);
  add_mirroring(features, parts);
  add_rows(features, parts);
  add_resting(features, parts);
  add_shelter(features, parts);
  return features;
}

}  // namespace roost
