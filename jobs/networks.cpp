#include "jobs/networks.h"

#include "builder/architect/architect_model.h"
#include "jobs/parts/models.h"
#include "models/load_sampler.h"
#include "train/device.h"

namespace roost::jobs {

Networks libtorch_networks(const Path& bundled) {
  Networks networks = on_the_cpu({load_sampler, load_builder, roost::train, roost::search_latent, bundled});
  networks.on_device = [bundled](const std::string& wanted) {
    Networks moved = libtorch_networks(bundled);
    const std::string device = choose_device(wanted);
    if (device == "cpu") return moved;
    moved.load_sampler = [device](const Path& path) { return load_sampler_on(path, device); };
    moved.load_builder = [device](const Path& path) { return load_builder_on(path, device); };
    moved.load_architect = [device](const Path& path) { return load_architect_on(path, device); };
    return moved;
  };
  return networks;
}

}  // namespace roost::jobs
