#pragma once

#include <functional>

#include "search/grid_findings.h"

namespace roost {

/// One web page that needs no other file. `decoded` gives the structure of a tensor under a set.
std::string grid_report(const GridResults& results,
                        const std::function<Objects(size_t tensor, size_t set)>& decoded);

}  // namespace roost
