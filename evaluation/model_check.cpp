#include "evaluation/model_check.h"

#include "core/parallel.h"
#include "decoding/decoder.h"
#include "decoding/decoder_part.h"
#include "render/level_picture.h"
#include "render/tensor_picture.h"

namespace roost {
namespace {

bool is_playable(const Objects& objects) {
  return describe(objects).pigs > 0 && is_standing_structure(objects);
}

struct CheckedSample {
  Decoded plain{{}, 0.0, ""};
  bool plain_stands = false;
  bool stands = false;
  std::optional<double> overlap = 0;
};

CheckedSample check_sample(const Tensor& tensor, const Encoding& encoding) {
  const bool elements = encoding.form().family == Family::Element;
  CheckedSample sample;
  try {
    sample.plain = decode(tensor, encoding, plain_decoder(encoding));
  } catch (const Error&) {
    // On a large canvas, noise can hold more blocks than a level may.
    return sample;
  }
  sample.stands = sample.plain_stands = is_playable(sample.plain.objects);
  sample.overlap = sample.plain.overlap;
  if (!elements && sample.plain.objects.size() <= kMostObjectsTried) {
    const Decoded repaired = decode(tensor, encoding);
    sample.stands = is_playable(repaired.objects);
    sample.overlap = repaired.overlap;
  }
  return sample;
}

}  // namespace

std::vector<std::pair<std::string_view, double>> ModelCheck::figures() const {
  return {{"plain_stands", plain_stands},
          {"plain_overlap", plain_overlap},
          {"blocks", blocks},
          {"height", height},
          {"divergence", divergence},
          {"score", score()},
          {"stands", stands},
          {"overlap", overlap}};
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
  interleaved_in_order(
      count, jobs, [&](size_t i) { return check_sample(tensors[i], encoding); },
      [&](size_t i, const CheckedSample& sample) {
        const Metadata metadata = describe(sample.plain.objects);
        check.stands += sample.stands ? 1 : 0;
        check.plain_stands += sample.plain_stands ? 1 : 0;
        check.overlap += sample.overlap.value_or(NAN);
        check.plain_overlap += sample.plain.overlap.value_or(NAN);
        check.blocks += metadata.blocks;
        check.height += metadata.height();
        patterns.add(flatten(tensors[i], encoding.form()).labels, encoding.form().family);
        if (i >= kShown) return;
        images.push_back(render_tensor(tensors[i], encoding, kPixels));
        images.push_back(render_objects(sample.plain.objects, canvas,
                                        std::max(images.back().width, images.back().height)));
      });
  for (double* sum : {&check.stands, &check.plain_stands, &check.overlap, &check.plain_overlap, &check.blocks,
                      &check.height}) {
    *sum /= static_cast<double>(count);
  }
  double usual_blocks = 0;
  for (size_t i = 0; i < count; ++i)
    usual_blocks += sampler.latent(kCheckSeed, i, {}).condition[2] / static_cast<double>(count);
  check.fullness = std::min(check.blocks / std::max(usual_blocks, 1.0), 1.0);
  check.divergence = patterns.divergence(training_patterns);
  check.sheet = tile(images, 8);
  return check;
}

}  // namespace roost
