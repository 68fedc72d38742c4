#include "jobs/networks.h"

#include "models/load_sampler.h"

namespace roost::jobs {

Networks libtorch_networks(const Path& bundled) {
  return {load_sampler, load_builder, roost::train, roost::search_latent, bundled};
}

}  // namespace roost::jobs
