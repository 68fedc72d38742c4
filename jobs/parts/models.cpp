#include "jobs/parts/models.h"

#include "builder/architect/architect_model.h"
#include "models/families.h"

namespace roost::jobs {
namespace {

template <class Result>
std::function<Result(const Path&)> or_lacking(const std::function<Result(const Path&)>& load) {
  if (load) return load;
  return [](const Path&) -> Result {
    throw Error("models need LibTorch; give the job's context libtorch_networks()");
  };
}

}  // namespace

sources::Loaders Networks::loaders() const {
  return {or_lacking(load_sampler), or_lacking(load_builder), bundled, or_lacking(load_architect)};
}

std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks,
                                        std::string_view purpose) {
  const ModelFamily family = ModelFamily::of_file(file);
  if (!family.takes("latent"))
    throw UsageError("{} needs a GAN, and this model is {}", purpose, family.one());
  return networks.loaders().sampler(file);
}

}  // namespace roost::jobs
