#include "physics/wide/solver.h"

#include "physics/wide/batch.h"
#include "physics/wide/islands.h"

namespace roost::wide {

void solve_together(std::span<void* const> requests) {
  std::vector<Islands> islands(requests.size());
  std::vector<void*> worlds;
  for (size_t i = 0; i < requests.size(); ++i) {
    const Request& request = *static_cast<const Request*>(requests[i]);
    for (int seed = static_cast<int>(request.state.bodies.size()); seed-- > 0;)
      islands[i].add(request.state, seed);
    worlds.push_back(&islands[i].pack(request.state, request.options, request.warmth));
  }
  solve_packed(worlds);
  for (size_t i = 0; i < requests.size(); ++i)
    islands[i].unpack(static_cast<const Request*>(requests[i])->state);
}

}  // namespace roost::wide
