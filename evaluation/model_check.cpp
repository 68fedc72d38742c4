#include "evaluation/model_check.h"

#include "core/parallel.h"
#include "decoding/decoder.h"
#include "physics/stability.h"
#include "render/level_picture.h"
#include "render/tensor_picture.h"

namespace roost {
namespace {

/// An untrained network draws noise, which decodes to hundreds of blocks that take seconds to fall.
constexpr size_t kMostObjectsChecked = 200;

bool is_standing(const Objects& objects) {
  return objects.size() <= kMostObjectsChecked && describe(objects).blocks > 0 &&
         stands_fast(make_level(objects));
}

struct CheckedSample {
  Decoded decoded;
  bool stands = false;
  bool plain_stands = false;
};

CheckedSample check_sample(const Tensor& tensor, const Encoding& encoding) {
  const bool elements = encoding.form().family == Family::Element;
  CheckedSample sample{{{}, 0.0, ""}};
  try {
    sample.decoded = decode(tensor, encoding, elements ? "element" : "confidence");
  } catch (const Error&) {
    // On a large canvas, noise can hold more blocks than a level may.
    return sample;
  }
  sample.stands = sample.plain_stands = is_standing(sample.decoded.objects);
  if (!elements && sample.decoded.objects.size() <= kMostObjectsChecked) {
    sample.decoded = decode(tensor, encoding);
    sample.stands = is_standing(sample.decoded.objects);
  }
  return sample;
}

}  // namespace

std::vector<std::pair<std::string_view, double>> ModelCheck::figures() const {
  return {{"stands", stands}, {"plain_stands", plain_stands}, {"overlap", overlap}, {"blocks", blocks},
          {"height", height}, {"divergence", divergence},     {"score", score()}};
}

ModelCheck check_model(const Sampler& sampler, const PatternCounts& training_patterns, size_t count,
                       int jobs) {
  constexpr uint64_t kCheckSeed = 0xC4EC;
  constexpr size_t kShown = 32;
  constexpr int kPixels = 128;
  const Encoding& encoding = sampler.encoding();
  std::vector<Tensor> tensors;
  for (size_t batch = 0; tensors.size() < count; ++batch) {
    for (Tensor& tensor : sampler.draw_batch(kCheckSeed, batch)) tensors.push_back(std::move(tensor));
  }

  ModelCheck check;
  PatternCounts patterns;
  std::vector<Image> images;
  const Raster& raster = encoding.raster;
  const Box canvas{raster.x_at(0), kGroundY, raster.x_at(raster.width), raster.y_at(0)};
  parallel_in_order(
      count, jobs, [&](size_t i) { return check_sample(tensors[i], encoding); },
      [&](size_t i, const CheckedSample& sample) {
        const Metadata metadata = describe(sample.decoded.objects);
        check.stands += sample.stands ? 1 : 0;
        check.plain_stands += sample.plain_stands ? 1 : 0;
        check.overlap += sample.decoded.overlap.value_or(1);
        check.blocks += metadata.blocks;
        check.height += metadata.height();
        patterns.add(flatten(tensors[i], encoding.form()).labels, encoding.form().family);
        if (i >= kShown) return;
        images.push_back(render_tensor(tensors[i], encoding, kPixels));
        images.push_back(render_objects(sample.decoded.objects, canvas,
                                        std::max(images.back().width, images.back().height)));
      });
  for (double* sum : {&check.stands, &check.plain_stands, &check.overlap, &check.blocks, &check.height}) {
    *sum /= static_cast<double>(count);
  }
  check.divergence = patterns.divergence(training_patterns);
  check.sheet = tile(images, 8);
  return check;
}

}  // namespace roost
