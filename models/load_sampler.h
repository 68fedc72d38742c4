#pragma once

#include <memory>

#include "builder/builder_model.h"
#include "core/files.h"
#include "encoding/sampler.h"

// Includes no LibTorch header.
namespace roost {

class ArchitectModel;
struct Model;

/// Samples a model on the device where its networks are. It shares them, and they must be set for inference.
std::unique_ptr<Sampler> make_sampler(const Model& model);

/// Samples a model file on the CPU. Each call uses its caller's thread only, so that results do not depend on
/// the number of cores; to that end this sets LibTorch's thread count to one.
std::unique_ptr<Sampler> load_sampler(const Path& path);

/// The same for a builder's file. Null if the file is not marked as one.
std::unique_ptr<BuilderModel> load_builder(const Path& path);

/// These load onto a device such as "cuda:0". The last bits of what a model draws depend on the device.
std::unique_ptr<Sampler> load_sampler_on(const Path& path, const std::string& device);
std::unique_ptr<BuilderModel> load_builder_on(const Path& path, const std::string& device);
std::unique_ptr<ArchitectModel> load_architect_on(const Path& path, const std::string& device);

}  // namespace roost
