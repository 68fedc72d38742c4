#pragma once

#include <string>

#include "core/random.h"
#include "level/birds.h"
#include "render/image.h"
#include "serve/screen.h"

// What an agent sees of a scene. Its next bird sits on the sling, and the others queue on the ground.
namespace roost::serve {

/// The ground truth, as GeoJSON in ASCII. With `noise`, each object but the birds moves by up to two pixels.
std::string truth_of(const Scene& scene, const Screen& screen, Random* noise = nullptr);

Image screenshot_of(Scene scene, const Screen& screen);

}  // namespace roost::serve
