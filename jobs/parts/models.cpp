#include "jobs/parts/models.h"

#include "inference/families.h"
#include "inference/loading.h"
#include "inference/safetensors_header.h"
#include "jobs/parts/settings.h"
#include "sources/kinds.h"

namespace roost::jobs {

void check_decoding(const ModelChoice& choice, const sources::Source& source, const Context& context) {
  if (source.encoding() != nullptr || !choice.structures.empty()) return;
  const Json usual = settings_of("", {});
  const Json given = settings_of(choice.decoder, choice.decoding);
  for (const auto& [option, value] : given.items()) {
    if (value != usual.at(option))
      context.on_message(Message::Warning,
                         option + " has no effect, as this source draws no tensors to decode");
  }
}

bool needs_libtorch(const Path& model) {
  return stored_format(model) == kModelFamilies.front().format && !inference::load_gan(model);
}

Networks on_the_cpu(Networks networks) {
  networks.load_sampler = [libtorch = networks.load_sampler](const Path& path) {
    if (std::unique_ptr<Sampler> sampler = inference::load_sampler(path)) return sampler;
    if (!libtorch)
      throw Error("{}: its networks need LibTorch; give the job's context libtorch_networks()",
                  path.string());
    return libtorch(path);
  };
  networks.load_builder = inference::load_builder;
  networks.load_architect = inference::load_architect;
  return networks;
}

sources::Loaders Networks::loaders() const {
  const Networks usual = on_the_cpu({});
  return {load_sampler ? load_sampler : usual.load_sampler, load_builder ? load_builder : usual.load_builder,
          bundled, load_architect ? load_architect : usual.load_architect, own};
}

std::shared_ptr<const Sampler> open_gan(const Path& file, const Networks& networks,
                                        std::string_view purpose) {
  const sources::Loaders loaders = networks.loaders();
  const sources::SourceKind& kind = sources::kind_of({file}, loaders);
  if (!kind.takes("latent")) throw UsageError("{} needs a GAN, and this model is {}", purpose, kind.noun);
  return sources::open_sampler(file, loaders);
}

}  // namespace roost::jobs
