#pragma once

#include "builder/architect/architect_model.h"
#include "builder/builder_model.h"
#include "core/files.h"
#include "encoding/sampler.h"

// Models that run on the CPU without LibTorch. models/ has the same networks for training and for GPUs, and
// tells why they are built so. Each function throws if its file is damaged, of another kind, or too new.
namespace roost::inference {

/// A compact or distilled GAN, or a diffusion model. Null for a GAN of the thesis's networks, which need
/// LibTorch.
std::unique_ptr<Sampler> load_sampler(const Path& path);
/// Null if the file is not marked as a builder.
std::unique_ptr<BuilderModel> load_builder(const Path& path);
std::unique_ptr<ArchitectModel> load_architect(const Path& path);

std::unique_ptr<Sampler> load_gan(const Path& path);
/// Also a GAN that was distilled from one.
std::unique_ptr<Sampler> load_diffusion(const Path& path);

}  // namespace roost::inference
