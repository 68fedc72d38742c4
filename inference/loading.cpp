#include "inference/loading.h"

#include "models/families.h"

namespace roost::inference {

std::unique_ptr<Sampler> load_sampler(const Path& path) {
  const ModelFamily family = ModelFamily::of_file(path);
  if (family.takes("latent")) return load_gan(path);
  if (family.takes("steps")) return load_diffusion(path);
  if (family.takes("decoder")) return nullptr;
  throw Error("{}: is {}, which draws no tensors; this needs a GAN", path.string(), family.one());
}

}  // namespace roost::inference
