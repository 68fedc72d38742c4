#include "inference/loading.h"

#include "inference/families.h"

namespace roost::inference {

std::unique_ptr<Sampler> load_sampler(const Path& path) {
  const ModelFamily& family = family_of_file(path);
  if (family.bundled == "compact") return load_gan(path);
  if (family.bundled == "diffusion" || family.bundled == "distilled") return load_diffusion(path);
  throw Error("{}: is {}, which draws no tensors; this needs a GAN", path.string(), family.noun);
}

}  // namespace roost::inference
