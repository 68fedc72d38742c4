// The part of the package that needs LibTorch. It is a library of its own, so that the rest loads without.
#include "builder/architect/architect_model.h"
#include "jobs/job.h"
#include "models/load_sampler.h"

extern "C" void roost_networks(roost::jobs::Networks* networks, const char* device) {
  const std::string place = device;
  networks->load_sampler = [place](const roost::Path& path) { return roost::load_sampler_on(path, place); };
  networks->load_builder = [place](const roost::Path& path) { return roost::load_builder_on(path, place); };
  networks->load_architect = [place](const roost::Path& path) {
    return roost::load_architect_on(path, place);
  };
}
