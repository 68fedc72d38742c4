#include "decoding/sketch.h"

#include <cmath>
#include <opencv2/imgproc.hpp>

#include "decoding/recalibration.h"
#include "decoding/sketch/plot.h"
#include "decoding/stable/brief.h"
#include "encoding/silhouette.h"
#include "physics/stability.h"

namespace roost {
namespace {

/// The shape, cut out of the paper, as 255 on 0.
cv::Mat cut_out(const Grid<uint8_t>& ink) {
  constexpr double kSpeck = 0.002;
  const cv::Mat marked = cv::Mat(ink.cells).reshape(1, std::max(ink.height, 1)) != 0;
  cv::Mat parts;
  cv::Mat_<int> facts;
  cv::Mat centres;
  const int count = cv::connectedComponentsWithStats(marked, parts, facts, centres);
  const double least = kSpeck * cv::countNonZero(marked);
  cv::Rect box;
  for (int i = 1; i < count; ++i) {
    if (facts(i, cv::CC_STAT_AREA) >= least)
      box |= cv::Rect(facts(i, cv::CC_STAT_LEFT), facts(i, cv::CC_STAT_TOP), facts(i, cv::CC_STAT_WIDTH),
                      facts(i, cv::CC_STAT_HEIGHT));
  }
  if (box.empty()) throw Error("the sketch has no shape, or only specks; draw a solid one");
  return marked(box).clone();
}

/// Lines that are thinner than any block are taken for the outline of what is meant.
void fill_outlines(cv::Mat& shape, double pixels_a_unit) {
  const double thinnest = type_info(Type::SquareTiny).width * pixels_a_unit;
  const int side = std::max(static_cast<int>(0.75 * thinnest), 1) | 1;
  const cv::Mat square = cv::Mat::ones(side, side, CV_8U);
  cv::Mat solid;
  cv::morphologyEx(shape, solid, cv::MORPH_OPEN, square, {-1, -1}, 1, cv::BORDER_CONSTANT, 0);
  if (2 * cv::countNonZero(solid) >= cv::countNonZero(shape)) return;
  // Thickening also closes the small gaps that a hand leaves, and the ground closes the shape from below.
  cv::dilate(shape, shape, square);
  cv::Mat paper;
  cv::copyMakeBorder(~shape, paper, 1, 0, 1, 1, cv::BORDER_CONSTANT, 255);
  cv::Mat regions;
  std::vector<bool> is_open(static_cast<size_t>(cv::connectedComponents(paper, regions, 4)));
  const int outside = regions.at<int>(0, 0);
  // A doorway also lies on the ground, but two lines from the outside and not one.
  cv::Mat near_outside;
  cv::dilate(regions == outside, near_outside, cv::Mat::ones(4 * side + 3, 4 * side + 3, CV_8U));
  for (int column = 0; column < regions.cols; ++column)
    is_open[regions.at<int>(regions.rows - 1, column)] = true;
  for (int i = 0; i < static_cast<int>(regions.total()); ++i) {
    if (near_outside.at<uint8_t>(i) != 0) is_open[regions.at<int>(i)] = false;
  }
  is_open[outside] = true;
  is_open[0] = false;
  for (int row = 0; row < shape.rows; ++row) {
    for (int column = 0; column < shape.cols; ++column)
      shape.at<uint8_t>(row, column) = is_open[regions.at<int>(row + 1, column + 1)] ? 0 : 255;
  }
  cv::erode(shape, shape, square);
}

/// The picture's blocks as the confidence decoder finds them, with two solid ones for each hollow one.
Objects solid_draft(const Picture& picture, const ConfidenceOptions& way) {
  Objects draft;
  for (const Object& block : to_objects(select_blocks(picture, way), picture.raster)) {
    if (block.type != Type::SquareHole) {
      draft.push_back(block);
      continue;
    }
    const double offset = type_info(Type::RectFat).height / 2;
    for (const double y : {block.y - offset, block.y + offset})
      draft.push_back({Type::RectFat, block.material, block.x, y});
  }
  return draft;
}

sketch::Plot plot_of(cv::Mat shape, const SketchOptions& options) {
  constexpr double kCell = 0.05375;
  constexpr double kLargestArea = 150;
  const double height = options.width * shape.rows / shape.cols;
  if (height <= kLargestSketch) fill_outlines(shape, shape.cols / options.width);
  const double area = options.width * height * cv::countNonZero(shape) / static_cast<double>(shape.total());
  const double excess = std::max({height / kLargestSketch, std::sqrt(area / kLargestArea)});
  if (excess > 1) {
    throw Error(
        "the shape would be {:.1f} units high, and take too many blocks; use a --width of at most {:.1f}",
        height, std::floor(10 * options.width / excess) / 10);
  }
  const auto cells = [&](double length) {
    return std::max(static_cast<int>(std::lround(length / kCell)), 1);
  };
  cv::Mat scaled;
  cv::resize(shape, scaled, {cells(options.width), cells(height)}, 0, 0, cv::INTER_AREA);
  // Blocks may stick out a little, and that must count against them.
  constexpr int kMargin = 12;
  const int below = cells(std::max(options.bottom - kGroundY, 0.0) + kCell) - 1;
  const Raster raster{kCell, kCell, scaled.cols + 2 * kMargin, scaled.rows + kMargin + below};
  // The search keeps out of the room of pigs, so with that all round, the result keeps to the size that was
  // asked for.
  sketch::Plot plot{raster, Labels(raster.height, raster.width, kVisualPig),
                    static_cast<uint8_t>(block_label(Family::Visual, 0, options.material))};
  cv::Mat sheet = cv::Mat(raster.height, raster.width, CV_8U,
                          plot.labels.cells.data())({kMargin, kMargin, scaled.cols, scaled.rows + below});
  sheet.setTo(0);
  sheet.rowRange(0, scaled.rows).setTo(plot.ink, scaled >= 128);
  return plot;
}

Picture picture_of(const sketch::Plot& plot) {
  const Encoding encoding{"visual-air", plot.raster};
  return read_picture(to_tensor(plot.labels, encoding.form()), encoding);
}

/// Spread evenly over the rooms.
Objects pigs_for(const std::vector<sketch::Room>& rooms, size_t wanted) {
  Objects pigs(std::min(wanted, rooms.size()));
  for (size_t i = 0; i < pigs.size(); ++i) {
    const Box& box = rooms[(2 * i + 1) * rooms.size() / (2 * pigs.size())].box;
    pigs[i] = make_pig(box.centre().x, box.bottom + type_info(Type::BasicSmall).height / 2);
  }
  return pigs;
}

Objects both(Objects first, const Objects& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

Decoded decode_sketch(const Grid<uint8_t>& ink, const SketchOptions& options) {
  if (!(options.width > 0 && options.width <= kLargestSketch))
    throw UsageError("the width is {}; use up to {} units", options.width, kLargestSketch);
  if (ink.cells.empty()) throw Error("the sketch is empty");
  if (!(options.bottom <= kGroundY + kLargestSketch))
    throw UsageError("a sketch begins up to {} units above the ground", kLargestSketch);
  sketch::Plot plot = plot_of(cut_out(ink), options);
  const Objects footings = sketch::set_on_terrain(plot, options.terrain);
  const Level surroundings = make_level(both(options.terrain, footings));
  std::vector<sketch::Room> rooms;
  if (options.hollow) rooms = sketch::hollow_out(plot, options.material);
  const Objects pigs = pigs_for(rooms, static_cast<size_t>(std::max(options.pigs, 0)));
  const Picture picture = picture_of(plot);
  Objects framework;
  for (const sketch::Room& room : rooms) {
    framework = both(std::move(framework), room.blocks);
    plot.paint(room.box, 0);
  }
  const Picture solid = picture_of(plot);
  const Silhouette drawn(picture.labels, picture.family);
  stable::Target target(picture);
  target.forbid_holes();
  // A sketch is farther from any real blocks than what a GAN draws, so it needs more drafts and longer
  // searches.
  constexpr std::array<ConfidenceOptions, 3> kWays = {{{.cutoff = 0.75},
                                                       {.minus_one_border = true, .cutoff = 0.9},
                                                       {.block_scaling = false, .cutoff = 0.97}}};
  constexpr double kManyBlocks = 150;
  Decoded best{{}, 0.0, "nothing could be built; draw a solid shape, or give a larger --width"};
  for (const ConfidenceOptions& way : kWays) {
    const Objects draft = both(framework, solid_draft(solid, way));
    const double patience = std::clamp(kManyBlocks / static_cast<double>(draft.size() + 1), 1.0, 4.0);
    const stable::Built built =
        stable::build_standing({target, draft, pigs, surroundings, patience * options.effort});
    const double overlap = match_of(built.blocks, drawn, picture.raster);
    const Objects objects = both(built.blocks, built.ornaments);
    if (overlap > *best.overlap && simulate(make_level(both(objects, surroundings.objects))).stands)
      best = {both(objects, footings), overlap,
              options.hollow && rooms.empty() ? "no room fits the shape" : ""};
    if (patience == 1 && !best.objects.empty()) break;
  }
  return best;
}

}  // namespace roost
