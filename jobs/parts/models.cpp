#include "jobs/parts/models.h"

#include "models/families.h"

namespace roost::jobs {

sources::Loaders Networks::loaders() const {
  if (load_sampler && load_builder) return {load_sampler, load_builder, bundled};
  const Error lacking("models need LibTorch; give the job's context libtorch_networks()");
  return {[=](const Path&) -> std::unique_ptr<Sampler> { throw Error(lacking); },
          [=](const Path&) -> std::unique_ptr<BuilderModel> { throw Error(lacking); }, bundled};
}

std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks,
                                        std::string_view purpose) {
  const ModelFamily family = ModelFamily::of_file(file);
  if (!family.takes("latent"))
    throw UsageError("{} needs a GAN, and this model is a {}", purpose, family.name());
  return networks.loaders().sampler(file);
}

}  // namespace roost::jobs
